using System;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Failsafes;

/// <summary>Holds a fault until it is cleared. The first one stands, since later ones tend to follow from it.</summary>
internal sealed class FaultLatch
{
    private readonly ExceptionLog _exceptions;

    internal FaultLatch(ExceptionLog exceptions) => _exceptions = exceptions;

    internal Fault Fault { get; private set; }

    internal void Raise(Fault fault)
    {
        if (Fault == Fault.None)
        {
            Fault = fault;
        }
    }

    internal void RaiseFor(Exception error)
    {
        if (Fault != Fault.Exception)
        {
            _exceptions.Note(error);
        }

        Raise(Fault.Exception);
    }

    internal void Clear() => Fault = Fault.None;
}
