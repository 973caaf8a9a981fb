using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Failsafes;

/// <summary>Ends what a host started once that host falls silent.</summary>
internal sealed class DeadMan
{
    // Where silence leaves nothing moving, a busy PC is given longer.
    private const int HarmlessMicroseconds = 2000000;
    private const long Never = long.MaxValue;

    private readonly int _longestSilence;
    private int _patience;

    /// <summary>The time from which the host counts as lost.</summary>
    internal long ExpiresAt = Never;

    /// <param name="longestSilence">How long the motors may run with no word from the host, in microseconds.</param>
    internal DeadMan(int longestSilence) => _longestSilence = longestSilence;

    /// <summary>A request can wait a period to be read, and half a tick allows for the period's jitter.</summary>
    internal void ArmForMotors(long now, int period) => Arm(now, _longestSilence - period - (Protocol.TickMicroseconds / 2));

    /// <summary>For a simulated robot, and for one that takes commands, which brakes by itself when they stop.</summary>
    internal void ArmPatiently(long now) => Arm(now, HarmlessMicroseconds);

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
