using SmcRobot.Core.Encoding;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Records;

/// <summary>One chunk of a record: a kind, a length, a body, and the CRC of those.</summary>
/// <param name="Body">As much of it as there is.</param>
internal readonly record struct Chunk(int Kind, ArraySegment<byte> Body, int End, bool IsCutOff, bool IsDamaged)
{
    /// <summary>The length of the chunk that ends every complete record.</summary>
    public const int TotalsBytes = RecordFormat.ChunkHeaderBytes + RunTotals.Length + RecordFormat.ChunkCrcBytes;

    /// <summary>The same for a run of over 71 minutes.</summary>
    public const int LongTotalsBytes = TotalsBytes - RunTotals.Length + RunTotals.LongLength;

    public const int LongestBody = ushort.MaxValue;

    public static Chunk At(byte[] bytes, int offset)
    {
        offset = Math.Clamp(offset, 0, bytes.Length);
        var header = new ByteReader(bytes, offset, bytes.Length - offset);
        (int kind, int length) = (header.ReadByte(), header.ReadUInt16());
        int start = Math.Min(offset + RecordFormat.ChunkHeaderBytes, bytes.Length);
        int end = offset + RecordFormat.ChunkHeaderBytes + length + RecordFormat.ChunkCrcBytes;
        bool isCutOff = end > bytes.Length;
        var crc = new ByteReader(bytes, start + length, RecordFormat.ChunkCrcBytes);
        bool isDamaged = !isCutOff && Crc32.Compute(bytes, offset, start + length - offset) != (uint)crc.ReadInt32();
        var body = new ArraySegment<byte>(bytes, start, Math.Min(length, bytes.Length - start));
        return new Chunk(kind, body, end, isCutOff, isDamaged);
    }

    /// <summary>The offset of the sound chunk of totals with which these bytes end; null if they end otherwise.</summary>
    public static int? TotalsAt(byte[] bytes)
    {
        foreach (int offset in (int[])[bytes.Length - TotalsBytes, bytes.Length - LongTotalsBytes])
        {
            if (At(bytes, offset) is { Kind: RecordFormat.TotalsChunk, IsDamaged: false } chunk && chunk.End == bytes.Length)
            {
                return offset;
            }
        }

        return null;
    }

    public static byte[] BytesOf(int kind, byte[] body)
    {
        var bytes = new byte[RecordFormat.ChunkHeaderBytes + body.Length + RecordFormat.ChunkCrcBytes];
        var writer = new ByteWriter(bytes);
        writer.WriteByte(kind);
        writer.WriteUInt16(body.Length);
        writer.WriteBytes(body);
        writer.WriteInt32((int)Crc32.Compute(bytes, 0, writer.Position));
        return bytes;
    }

    public ByteReader ReadBody() => new(Body.Array!, Body.Offset, Body.Count);
}
