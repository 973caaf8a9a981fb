namespace SmcRobot.Desktop.Link;

/// <summary>What arrives while the first hello goes unanswered. It tells a board that is starting from a wrong port.</summary>
internal sealed class StrayBytes
{
    private const string WhichPort =
        "The link is the USB-UART adapter, not the port for flashing, unless the board was flashed with `link: usb`";

    // Opening a port may pulse each of its two lines. A board that resets more often than this will never start.
    private const int MostResets = 2;

    private byte[] _last = [];
    private int _resets;

    /// <summary>Whether an ESP32 has said that it was reset. It does so on its own USB socket, which opening that port may cause.</summary>
    public bool ShowAStartingBoard => _resets is > 0 and <= MostResets;

    // Its boot ROM prints the cause of each reset after this, at the link's speed.
    private static ReadOnlySpan<byte> ResetText => "rst:0x"u8;

    public string Diagnosis => this switch
    {
        { _resets: > 0 } => $"an ESP32 started, but the robot's firmware does not answer there. {WhichPort}",
        { _last: [_, ..] } => $"something answers, but not the robot's firmware. {WhichPort}",
        _ => $"no answer from a board. Is it on and flashed, with TX and RX crossed? {WhichPort}",
    };

    public void Add(byte[] arrived)
    {
        byte[] joined = [.. _last, .. arrived];
        _resets += joined.AsSpan().Count(ResetText);
        _last = joined[Math.Max(joined.Length - ResetText.Length + 1, 0)..];
    }
}
