using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Drivers;

/// <summary>What carries the link's frames: an adapter's cable, the board's own USB socket, or Wi-Fi. Nothing here waits.</summary>
internal abstract class Transport
{
    /// <summary>Whether the last frame came by a line that delays nothing.</summary>
    internal abstract bool IsCable { get; }

    /// <summary>How long the motors may run with no word from the host that sent the last frame, in microseconds.</summary>
    internal abstract int LongestSilence { get; }

    /// <summary>Says whether a frame has come, which the reader then holds. The limits are those of its search.</summary>
    internal abstract bool TryReceive(FrameReader reader, int longestPayload, int effort);

    /// <summary>Takes as much of one frame as it has room for, and says how many bytes that was.</summary>
    internal abstract int Write(byte[] buffer, int offset, int count);

    /// <summary>The link has written all that it will in this period.</summary>
    internal abstract void Flush();
}
