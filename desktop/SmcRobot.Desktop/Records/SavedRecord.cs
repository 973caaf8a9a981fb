using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>Makes a record fit to keep. Only the core that made it can rerun its inputs, but any release can show its trace.</summary>
public static class SavedRecord
{
    /// <summary>
    /// The record with its trace added. A record that this tool cannot replay as identical comes back unchanged, since
    /// its trace would not be what the robot did.
    /// </summary>
    /// <param name="record">From a board, or from <see cref="RecordingLoop"/>.</param>
    public static byte[] Of(byte[] record)
    {
        if (TraceOf(record) is not { } trace || Chunk.TotalsAt(record) is not { } totals)
        {
            return record;
        }

        using var saved = new MemoryStream();
        int version = record[RecordFormat.PreambleBytes - 1];
        saved.Write(RecordFormat.Preamble(Math.Max(version, RecordFormat.SensingVersion)));
        saved.Write(record.AsSpan()[RecordFormat.PreambleBytes..totals]);
        foreach (byte[] piece in StoredTrace.Write(trace).Chunk(Chunk.LongestBody))
        {
            saved.Write(Chunk.BytesOf(RecordFormat.TraceChunk, piece));
        }

        saved.Write(record.AsSpan()[totals..]);
        return saved.ToArray();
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
