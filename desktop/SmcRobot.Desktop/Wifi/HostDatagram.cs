using System.Security.Cryptography;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>A datagram at the PC's end.</summary>
internal sealed class HostDatagram(byte[] key) : Datagram
{
    /// <summary>Null unless the bytes are a datagram that was signed with the key.</summary>
    public static HostDatagram? Read(byte[] bytes, byte[] key)
    {
        var datagram = new HostDatagram(key);
        return bytes.AsSpan().TryCopyTo(datagram.Buffer) && datagram.Take(bytes.Length) && datagram.Verify() ? datagram : null;
    }

    public byte[] Signed(DatagramKind kind)
    {
        Sign(kind);
        return Buffer[..Length];
    }

    public byte[] LidarBytes() => Buffer[HeaderBytes..(HeaderBytes + Lidar)];

    public List<byte[]> ReadFrames()
    {
        List<byte[]> frames = [];
        byte[] frame = new byte[byte.MaxValue];
        while (HasFrame)
        {
            frames.Add(frame[..ReadFrame(frame, 0)]);
        }

        return frames;
    }

    public override byte[] Hash(byte[] bytes) => HMACSHA256.HashData(key, bytes);
}
