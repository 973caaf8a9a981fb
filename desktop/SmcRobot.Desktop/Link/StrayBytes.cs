namespace SmcRobot.Desktop.Link;

/// <summary>What arrives while the first hello goes unanswered. It tells a board that is starting from a wrong port.</summary>
internal sealed class StrayBytes
{
    private const string WhichPort =
        "The link is the USB-UART adapter, not the port for flashing, unless the board was flashed with `link: usb`";

    private byte[] _last = [];

    /// <summary>Whether an ESP32 has said that it was reset. It does so on its own USB socket, which opening that port may cause.</summary>
    public bool ShowAReset { get; private set; }

    // Its boot ROM prints the cause of each reset after this, at the link's speed.
    private static ReadOnlySpan<byte> ResetText => "rst:0x"u8;

    public string Diagnosis => this switch
    {
        { ShowAReset: true } => $"an ESP32 started, but the robot's firmware does not answer there. {WhichPort}",
        { _last: [_, ..] } => $"something answers, but not the robot's firmware. {WhichPort}",
        _ => $"no answer from a board. Is it on and flashed, with TX and RX crossed? {WhichPort}",
    };

    public void Add(byte[] arrived)
    {
        byte[] joined = [.. _last, .. arrived];
        ShowAReset |= joined.AsSpan().IndexOf(ResetText) >= 0;
        _last = joined[Math.Max(joined.Length - ResetText.Length, 0)..];
    }
}
