using System;

namespace SmcRobot.Core.Lidar;

/// <summary>
/// The lidar's newest frames, side by side in one array. Moving bytes is native and nearly free, but looking at one is not.
/// So no CRC is checked: a header at each end of the window, a whole number of frames apart, shows that no byte was lost.
/// </summary>
internal sealed class FrameWindow
{
    /// <summary>
    /// Two of the longest periods at 5,000 points a second, and two frames that were left over. It is still less than a turn.
    /// If more than this is waiting, most of it is too old to steer by.
    /// </summary>
    internal const int MostFrames = 36;

    // Fewer would not hold a whole sector, nor show how far apart the points lie.
    private const int FewestFrames = 4;
    private const int HeaderBytes = 2;
    private const int Capacity = MostFrames * Ld19.FrameBytes;

    private readonly ILidarPort _port;

    internal readonly byte[] Bytes = new byte[Capacity];

    /// <summary>How many bytes it holds. The last of them are the start of a frame that is still arriving.</summary>
    internal int Length;

    internal FrameWindow(ILidarPort port) => _port = port;

    /// <summary>Takes what has arrived, and says how many unbroken frames the window now starts with.</summary>
    internal int Fill()
    {
        // One byte stays behind, because emptying the runtime's buffer can lose what arrives at that moment.
        int waiting = _port.Waiting() - 1;
        if (waiting <= 0)
        {
            return 0;
        }

        int length = Length + waiting;
        if (length > Capacity)
        {
            Discard(waiting);
            return 0;
        }

        byte[] bytes = Bytes;
        _port.Read(bytes, Length, waiting);
        Length = length;
        int frames = (length - HeaderBytes) / Ld19.FrameBytes;
        if (frames < FewestFrames)
        {
            return 0;
        }

        int end = frames * Ld19.FrameBytes;
        if (bytes[0] == Ld19.FirstHeaderByte && bytes[end] == Ld19.FirstHeaderByte && bytes[end + 1] == Ld19.SecondHeaderByte)
        {
            return frames;
        }

        Drop(FindNewestHeaders());
        return 0;
    }

    /// <summary>Forgets the oldest bytes.</summary>
    internal void Drop(int count)
    {
        Length -= count;
        Array.Copy(Bytes, count, Bytes, 0, Length);
    }

    private void Discard(int waiting)
    {
        Length = 0;
        for (int left = waiting; left > 0; left -= Capacity)
        {
            _port.Read(Bytes, 0, left < Capacity ? left : Capacity);
        }
    }

    // The header's bytes also occur among the ranges, so only two headers a frame apart are believed. With none, all is dropped.
    private int FindNewestHeaders()
    {
        byte[] bytes = Bytes;
        int end = Length - Ld19.FrameBytes - 1;
        for (int at = end - Ld19.FrameBytes; at < end; at++)
        {
            if (bytes[at] == Ld19.FirstHeaderByte && bytes[at + 1] == Ld19.SecondHeaderByte
                && bytes[at + Ld19.FrameBytes] == Ld19.FirstHeaderByte && bytes[at + Ld19.FrameBytes + 1] == Ld19.SecondHeaderByte)
            {
                return at;
            }
        }

        return Length;
    }
}
