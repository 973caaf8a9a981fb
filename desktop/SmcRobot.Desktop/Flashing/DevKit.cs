namespace SmcRobot.Desktop.Flashing;

/// <summary>An ESP32 board whose USB socket can reset the chip: RTS without DTR holds its EN pin low.</summary>
internal static class DevKit
{
    // The capacitor on EN must have time to empty.
    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(100);

    // Allowed for the runtime to start. Nobody has timed one.
    private static readonly TimeSpan BootTime = TimeSpan.FromSeconds(3);

    /// <param name="setLines">Sets DTR, and then RTS. With DTR on as the reset ended, the chip would start its bootloader instead.</param>
    public static void Reset(Action<bool, bool> setLines, Action<TimeSpan> wait)
    {
        setLines(false, true);
        wait(Pulse);
        setLines(false, false);
        wait(BootTime);
    }
}
