using System.Buffers.Binary;
using SmcRobot.Core.Encoding;
using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Records;

/// <summary>A piece of the lidar's whole stream, in the record of a tour over Wi-Fi: its period, and then its bytes.</summary>
internal static class LidarChunk
{
    public const int Kind = 'P';

    public static byte[] BytesOf(LidarPiece piece)
    {
        byte[] body = [.. new byte[sizeof(int)], .. piece.Bytes];
        BinaryPrimitives.WriteInt32LittleEndian(body, piece.Period);
        return Chunk.BytesOf(Kind, body);
    }

    public static LidarPiece Read(ByteReader body) => new(body.ReadInt32(), body.ReadBytes(body.Remaining));
}
