using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Records;

/// <summary>Undoes the packing of a record's entries, from the start of a block on.</summary>
/// <param name="hasSensors">Whether each period is followed by bytes in <see cref="SensorFormat"/>.</param>
internal sealed class EntryReader(bool hasSensors, int period, int leftCount, int rightCount)
{
    private const int LongestElapsedMicroseconds = 60_000_000;

    private int _period = period;
    private int _leftCount = leftCount;
    private int _rightCount = rightCount;
    private int _leftChange;
    private int _rightChange;

    /// <summary>Whether a board could fall back from one period to the other.</summary>
    public static bool IsFallBack(int from, int to) =>
        to > from && to <= Protocol.LongestPeriodMicroseconds && to % Protocol.TickMicroseconds == 0;

    /// <summary>Null at a value that no board writes, and where the bytes run out. Such an entry changes nothing here.</summary>
    public Entry? Read(ByteReader bytes)
    {
        if (Unpack(bytes) is not { } entry || bytes.RanOut)
        {
            return null;
        }

        if (entry.Kind == EntryKind.Period)
        {
            (_leftChange, _rightChange) = (entry.LeftCount - _leftCount, entry.RightCount - _rightCount);
            (_leftCount, _rightCount) = (entry.LeftCount, entry.RightCount);
        }
        else if (entry.Kind == EntryKind.Slowed)
        {
            _period = entry.Value;
        }

        return entry;
    }

    private Entry? Unpack(ByteReader body) => body.ReadByte() switch
    {
        RecordFormat.ChecksumEntry => new Entry(EntryKind.Checksum, body.ReadInt32()),
        RecordFormat.SlowedEntry => FallBack(body.ReadInt32()),
        RecordFormat.WideEntry => Period(body, leftCount: body.ReadInt32(), rightCount: body.ReadInt32(), elapsed: body.ReadInt32()),
        int first => Period(
            body,
            leftCount: _leftCount + _leftChange + first - RecordFormat.Bias,
            rightCount: _rightCount + _rightChange + body.ReadByte() - RecordFormat.Bias,
            elapsed: _period + ((body.ReadByte() - RecordFormat.Bias) * RecordFormat.TimeUnitMicroseconds)),
    };

    private Entry? FallBack(int longer) => IsFallBack(_period, longer) ? new Entry(EntryKind.Slowed, longer) : null;

    private Entry? Period(ByteReader body, int leftCount, int rightCount, int elapsed)
    {
        byte[]? sensors = hasSensors ? ReadSensors(body) : null;
        bool isSound = elapsed is >= 0 and <= LongestElapsedMicroseconds && sensors is not [];
        return isSound ? new Entry(EntryKind.Period, elapsed, leftCount, rightCount, sensors) : null;
    }

    // Empty when no readings begin with the next byte.
    private static byte[] ReadSensors(ByteReader body)
    {
        int header = body.ReadByte();
        var bytes = new byte[SensorFormat.LengthOf(header)];
        for (int at = 0; at < bytes.Length; at++)
        {
            bytes[at] = (byte)(at == 0 ? header : body.ReadByte());
        }

        return bytes;
    }
}
