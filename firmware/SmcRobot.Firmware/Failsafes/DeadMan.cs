using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Failsafes;

/// <summary>Ends what a host started once that host falls silent.</summary>
internal sealed class DeadMan
{
    private const int MotorsOnMicroseconds = 300000;

    // With the PC as the plant nothing moves, so a busy PC is given longer.
    private const int MotorsOffMicroseconds = 2000000;
    private const long Never = long.MaxValue;

    private int _patience;

    /// <summary>The time from which the host counts as lost.</summary>
    internal long ExpiresAt = Never;

    /// <summary>A request can wait a period to be read, and half a tick allows for the period's jitter.</summary>
    internal void ArmForMotors(long now, int period) => Arm(now, MotorsOnMicroseconds - period - (Protocol.TickMicroseconds / 2));

    internal void ArmForSimulation(long now) => Arm(now, MotorsOffMicroseconds);

    /// <summary>Allows only what the motors would, from the host's last word.</summary>
    internal void Hasten(int period) => ArmForMotors(ExpiresAt - _patience, period);

    internal void Disarm() => ExpiresAt = Never;

    internal void Feed(long now)
    {
        if (ExpiresAt != Never)
        {
            ExpiresAt = now + _patience;
        }
    }

    private void Arm(long now, int patience)
    {
        _patience = patience;
        ExpiresAt = now + patience;
    }
}
