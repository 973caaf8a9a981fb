using SmcRobot.Core.Recording;

namespace SmcRobot.Tests.Records;

internal static class BoardRecord
{
    /// <summary>An ended run's record, as a board writes it to flash.</summary>
    public static byte[] BytesOf(RecordedRun run)
    {
        using var bytes = new MemoryStream();
        for (var writer = new RecordWriter(run); writer.Next() is { } piece;)
        {
            bytes.Write(piece);
        }

        return bytes.ToArray();
    }
}
