using System.IO.Compression;
using SmcRobot.Core;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>
/// A trace as a saved record holds it: named columns, compressed. A reader skips a column that it does not know, and
/// leaves out one that it does not find, so columns can be added without a new version.
/// </summary>
internal static class StoredTrace
{
    // The bits of a NaN that no arithmetic gives.
    private const long Unknown = -1;

    private static readonly TraceColumn[] Columns =
    [
        .. TraceColumn.All.Where(column => column.Restore is not null),
        TraceColumn.Of("outcome", sample => (int)sample.Outcome, (sample, outcome) => sample with { Outcome = (Outcome)outcome }),
        TraceColumn.Of("fault", sample => (int)sample.Fault, (sample, fault) => sample with { Fault = (Fault)fault }),
        TraceColumn.Of("finished", sample => sample.IsFinished ? 1 : 0, (sample, flag) => sample with { IsFinished = flag != 0 }),
    ];

    /// <param name="columns">By default, all that a record stores.</param>
    public static void Write(IReadOnlyList<TraceRow> trace, Stream compressed, IReadOnlyList<TraceColumn>? columns = null)
    {
        columns ??= Columns;
        using var writer = new BinaryWriter(new BrotliStream(compressed, CompressionLevel.Optimal, leaveOpen: true));
        writer.Write(trace.Count);
        writer.Write((byte)columns.Count);
        var bytes = new byte[sizeof(long) * trace.Count];
        foreach (TraceColumn column in columns)
        {
            writer.Write((byte)column.Name.Length);
            writer.Write(column.Name.AsSpan());
            Fill(bytes, trace.Select(column.Value));
            writer.Write(bytes);
        }
    }

    /// <summary>The trace, or null when the bytes do not hold one of this many rows.</summary>
    public static TraceRow[]? Read(byte[] compressed, int rows)
    {
        using var reader = new BinaryReader(new BrotliStream(new MemoryStream(compressed), CompressionMode.Decompress));
        try
        {
            return reader.ReadInt32() == rows ? ReadColumns(reader, rows) : null;
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static TraceRow[] ReadColumns(BinaryReader reader, int rows)
    {
        var trace = new TraceRow[rows];
        var bytes = new byte[sizeof(long) * rows];
        for (int left = reader.ReadByte(); left > 0; left--)
        {
            string name = new(reader.ReadChars(reader.ReadByte()));
            reader.ReadExactly(bytes);
            if (Array.Find(Columns, column => column.Name == name)?.Restore is not { } restore)
            {
                continue;
            }

            for (int row = 0; row < rows; row++)
            {
                trace[row] = ValueAt(bytes, row, rows) is { } value ? restore(trace[row], value) : trace[row];
            }
        }

        return trace;
    }

    // Every value's lowest byte comes first, then every value's next, and so on. Like bytes then lie together, and compress well.
    private static void Fill(byte[] bytes, IEnumerable<double?> values)
    {
        int rows = bytes.Length / sizeof(long);
        foreach ((int row, double? value) in values.Index())
        {
            long bits = value is { } known ? BitConverter.DoubleToInt64Bits(known) : Unknown;
            for (int place = 0; place < sizeof(long); place++)
            {
                bytes[(place * rows) + row] = (byte)(bits >> (8 * place));
            }
        }
    }

    private static double? ValueAt(byte[] bytes, int row, int rows)
    {
        long bits = 0;
        for (int place = 0; place < sizeof(long); place++)
        {
            bits |= (long)bytes[(place * rows) + row] << (8 * place);
        }

        return bits == Unknown ? null : BitConverter.Int64BitsToDouble(bits);
    }
}
