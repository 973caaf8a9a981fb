using SmcRobot.Core.Configuration;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;

namespace SmcRobot.Firmware.Loop;

/// <summary>Holds a host to the deadline that suits what it started, and the line that it uses.</summary>
internal sealed class HostWatch
{
    private readonly DeadMan _deadMan = new();
    private readonly Pacer _pacer;
    private readonly Transport _transport;

    internal HostWatch(Pacer pacer, Transport transport)
    {
        _pacer = pacer;
        _transport = transport;
    }

    internal bool IsLost(long now) => now >= _deadMan.ExpiresAt;

    internal void BeginDrive(Mission mission)
    {
        if (mission.TakesCommands)
        {
            _deadMan.ArmPatiently(_pacer.Now);
        }
        else
        {
            BeginWithMotorsOn();
        }
    }

    internal void BeginWithMotorsOn() => _deadMan.ArmForMotors(_pacer.Now, _pacer.Period, _transport.LongestSilence);

    internal void BeginSimulation() => _deadMan.ArmForSimulation(_pacer.Now, _transport);

    /// <summary>The host that started this activity is still there.</summary>
    internal void Hear() => _deadMan.Feed(_pacer.Now);

    /// <summary>The PC acts out a lost link, so the host of this simulated run is held to a drive's deadline.</summary>
    internal void Miss() => _deadMan.Hasten(_pacer.Period);

    internal void End() => _deadMan.Disarm();
}
