using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Failsafes;

/// <summary>
/// A drive's guards for the battery and the link, on the simulated robot's clock. In lockstep the board's own clock says
/// nothing of the run, and a failsafe must act in the same period however slow the cable is.
/// </summary>
internal sealed class LockstepFailsafes
{
    private readonly BatteryGuard _battery = new(new Battery(Setting.NoPin));
    private readonly DeadMan _deadMan = new();
    private long _now;

    internal LockstepFailsafes(float lowVolts, int periodMicroseconds)
    {
        _battery.BeginSimulated(lowVolts);
        _deadMan.ArmForMotors(0, periodMicroseconds, Uart.LongestSilenceMicroseconds);
    }

    /// <summary>Call it once a period. It gives the fault that ends the run, if any.</summary>
    internal Fault Check(int elapsedMicroseconds, float volts, bool isHostHeard)
    {
        _now += elapsedMicroseconds;
        _battery.Supply(volts);
        if (_now >= _battery.NextReadingAt)
        {
            _battery.TakeReading(_now);
        }

        if (isHostHeard)
        {
            _deadMan.Feed(_now);
        }

        return _battery.IsFlat ? Fault.LowBattery : _now >= _deadMan.ExpiresAt ? Fault.LinkLost : Fault.None;
    }
}
