using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>Moves things too long for a frame, a piece at a time.</summary>
internal sealed class Transfer(Exchange exchange)
{
    // The board's whole flash partition.
    private const int LongestItem = 256 * 1024;

    public void Upload(byte[] bytes)
    {
        foreach (int[] offsets in Offsets(0, bytes.Length).Chunk(exchange.Line.MostRequests))
        {
            exchange.AskTogether(Request.Upload, [.. offsets.Select(offset => PieceOf(bytes, offset))]);
        }
    }

    public byte[] Download(StoredItem item, Action<double>? progress = null)
    {
        // The board lets go of the lidar's bytes as it sends their last piece, so it could not repeat several.
        int together = item == StoredItem.LidarBytes ? 1 : exchange.Line.MostRequests;
        List<byte> bytes = [];
        for (int? length = null; bytes.Count != length;)
        {
            IEnumerable<int> offsets = length is null ? [0] : Offsets(bytes.Count, length.Value).Take(together);
            foreach (ByteReader reply in exchange.AskTogether(Request.Download, [.. offsets.Select(offset => Wish(item, offset))]))
            {
                int stated = reply.ReadInt32();
                length ??= stated;
                if (stated != length || stated > LongestItem || reply.Remaining != Math.Min(stated - bytes.Count, Protocol.PieceBytes))
                {
                    throw new LinkException("the download changed on the way; try again with the robot at rest");
                }

                bytes.AddRange(reply.ReadBytes(reply.Remaining));
            }

            progress?.Invoke((double)bytes.Count / Math.Max(length ?? 0, 1));
        }

        return [.. bytes];
    }

    private static IEnumerable<int> Offsets(int first, int length)
    {
        for (int offset = first; offset < length; offset += Protocol.PieceBytes)
        {
            yield return offset;
        }
    }

    private static Action<FrameWriter> PieceOf(byte[] bytes, int offset) => request =>
    {
        request.WriteUInt16(bytes.Length);
        request.WriteUInt16(offset);
        request.WriteBytes(bytes, offset, Math.Min(Protocol.PieceBytes, bytes.Length - offset));
    };

    private static Action<FrameWriter> Wish(StoredItem item, int offset) => request =>
    {
        request.WriteByte((int)item);
        request.WriteInt32(offset);
    };
}
