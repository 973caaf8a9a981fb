using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>Makes a record fit to keep. Only the core that made it can rerun its inputs, but any release can show its trace.</summary>
public static class SavedRecord
{
    // About 4 MB of stored trace.
    private const int MostRowsInMemory = 100_000;

    /// <summary>
    /// The record with its trace added. A record that this tool cannot replay as identical comes back unchanged, since
    /// its trace would not be what the robot did.
    /// </summary>
    /// <param name="record">From a board, or from <see cref="RecordingLoop"/>.</param>
    public static byte[] Of(byte[] record)
    {
        using var saved = new MemoryStream();
        Write(record, saved);
        return saved.Length == record.Length ? record : saved.ToArray();
    }

    /// <summary>Writes what <see cref="Of"/> gives, without holding it in memory.</summary>
    internal static void Write(byte[] record, Stream saved)
    {
        if (TraceOf(record) is not { } trace || Chunk.TotalsAt(record) is not { } totals)
        {
            saved.Write(record);
            return;
        }

        using Stream stored = trace.Count > MostRowsInMemory ? ScratchFile.Create() : new MemoryStream();
        StoredTrace.Write(trace, stored);
        stored.Position = 0;

        int version = record[RecordFormat.PreambleBytes - 1];
        saved.Write(RecordFormat.Preamble(Math.Max(version, RecordFormat.SensingVersion)));
        saved.Write(record.AsSpan()[RecordFormat.PreambleBytes..totals]);
        while (stored.Position < stored.Length)
        {
            var piece = new byte[Math.Min(Chunk.LongestBody, stored.Length - stored.Position)];
            stored.ReadExactly(piece);
            saved.Write(Chunk.BytesOf(RecordFormat.TraceChunk, piece));
        }

        saved.Write(record.AsSpan()[totals..]);
    }

    private static IReadOnlyList<TraceRow>? TraceOf(byte[] bytes)
    {
        if (RecordReader.TryRead(bytes, out _) is not { IsComplete: true, HasTrace: false } record)
        {
            return null;
        }

        try
        {
            return new Replay(record) is { IsIdentical: true } replay ? replay.Trace : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
