using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Failsafes;

/// <summary>Ends what a host started once that host falls silent.</summary>
internal sealed class DeadMan
{
    // Where silence leaves nothing moving, a busy PC is given longer.
    private const int HarmlessMicroseconds = 2000000;
    private const long Never = long.MaxValue;

    private int _patience;

    /// <summary>The time from which the host counts as lost.</summary>
    internal long ExpiresAt = Never;

    /// <summary>A request can wait a period to be read, and half a tick allows for the period's jitter.</summary>
    internal void ArmForMotors(long now, int period, int longestSilence) =>
        Arm(now, longestSilence - period - (Protocol.TickMicroseconds / 2));

    /// <summary>For a robot that takes commands, which brakes by itself when they stop.</summary>
    internal void ArmPatiently(long now) => Arm(now, HarmlessMicroseconds);

    /// <summary>Allows only what the motors would, from the host's last word.</summary>
    internal void Hasten(int period) => ArmForMotors(ExpiresAt - _patience, period, Uart.LongestSilenceMicroseconds);

    /// <summary>Each reading waits for the reply to the last, so a slow line needs room for several lost round trips.</summary>
    internal void ArmForSimulation(long now, Transport transport) =>
        Arm(now, transport.IsCable ? HarmlessMicroseconds : 3 * transport.LongestSilence);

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
