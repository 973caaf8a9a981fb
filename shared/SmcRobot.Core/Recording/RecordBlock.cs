using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Recording;

/// <summary>A stretch of a run that can be replayed by itself: a full state, and the entries that followed it.</summary>
internal sealed class RecordBlock
{
    internal const int Capacity = 3072;

    /// <summary>Empty where the record never loses its beginning, and so needs no state.</summary>
    internal readonly float[] State;
    internal readonly byte[] Entries = new byte[Capacity];
    internal int Length;

    /// <summary>The bytes of entries before it. The count may wrap, so compare only differences.</summary>
    internal int Position;

    /// <summary>The sum of the elapsed times before it, in microseconds; 0 in a run's first block.</summary>
    internal long Time;
    internal int Period;
    internal int LeftCount;
    internal int RightCount;

    internal RecordBlock(int stateLength) => State = new float[stateLength];

    /// <summary>The body of its chunk. It has no state: a replay needs only the first, and the setup holds that.</summary>
    internal ByteParts ToParts()
    {
        var parts = new ByteParts();
        ByteWriter writer = parts.AddNew((4 * 4) + 1 + Length);
        writer.WriteInt32((int)Time);
        writer.WriteInt32(Period);
        writer.WriteInt32(LeftCount);
        writer.WriteInt32(RightCount);
        writer.WriteByte(0);
        writer.WriteBytes(Entries, 0, Length);
        return parts;
    }
}
