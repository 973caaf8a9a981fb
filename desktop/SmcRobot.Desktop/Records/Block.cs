using SmcRobot.Core;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Records;

/// <summary>Where a record begins that has lost the start of its run.</summary>
internal sealed record LateStart(long Microseconds, float[] State);

/// <summary>A stretch of a run: the time, period and counts at its start, and its entries.</summary>
/// <param name="State">Empty where the record does not hold it. Releases 1 and 2 stored it in every block.</param>
/// <param name="Packed">The entries stay packed until they are asked for, since they would take five times the memory.</param>
internal sealed record Block(long Microseconds, int Period, int LeftCount, int RightCount, float[] State, byte[] Packed, bool HasSensors)
{
    /// <summary>Those that are whole, up to any that no board writes.</summary>
    public IEnumerable<Entry> Entries => Unpack(new ByteReader(Packed, 0, Packed.Length));

    /// <summary>True when the entries end at a value that no board writes, and not for want of bytes.</summary>
    public bool IsDamaged()
    {
        var bytes = new ByteReader(Packed, 0, Packed.Length);
        _ = Unpack(bytes).Count();
        return !bytes.RanOut;
    }

    private IEnumerable<Entry> Unpack(ByteReader bytes)
    {
        var reader = new EntryReader(HasSensors, Period, LeftCount, RightCount);
        while (reader.Read(bytes) is { } entry)
        {
            yield return entry;
        }
    }
}

/// <param name="Value">By kind: the elapsed microseconds, the checksum, or the new period.</param>
/// <param name="Sensors">A period's other inputs, in <see cref="SensorFormat"/>; null where the run has none.</param>
internal readonly record struct Entry(EntryKind Kind, int Value, int LeftCount = 0, int RightCount = 0, byte[]? Sensors = null)
{
    /// <summary>Puts a period's inputs back as the step was given them.</summary>
    public void Fill(Readings readings)
    {
        readings.Begin(LeftCount, RightCount, Value);
        if (Sensors is not null)
        {
            SensorFormat.Read(Sensors, readings);
        }
    }
}

internal enum EntryKind
{
    Period,
    Checksum,
    Slowed,
}
