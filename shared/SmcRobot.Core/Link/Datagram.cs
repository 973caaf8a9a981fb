using System;

namespace SmcRobot.Core.Link;

/// <summary>
/// One signed datagram at a time, in a buffer of its own: a header, any of the lidar's bytes, and then frames, each after its length.
/// The runtime can hash only a whole array, so what is signed is the whole buffer, with zeros for the signature and after the end.
/// </summary>
internal abstract class Datagram
{
    internal const int Version = 1;
    internal const int BufferBytes = 1024;
    internal const int HeaderBytes = 50;

    /// <summary>One less than the buffer, so that a datagram which was cut to fit the buffer shows as too long.</summary>
    internal const int MostBytes = BufferBytes - 1;

    /// <summary>How many frames of any length fit.</summary>
    internal const int MostLongFrames = (MostBytes - HeaderBytes) / (1 + Protocol.LongestFrame);

    private const int KindAt = 1;
    private const int LengthAt = 2;
    private const int LidarAt = 4;
    private const int TicketAt = 6;
    private const int NonceAt = 14;
    private const int CounterAt = 22;
    private const int ClockAt = 26;
    private const int PeriodAt = 30;
    private const int SignatureAt = 34;
    private const int SignatureBytes = 16;

    private int _next = HeaderBytes;

    /// <summary>Receive into this, and then call <see cref="Take"/>. Or call <see cref="Sign"/>, and send from it.</summary>
    internal byte[] Buffer { get; } = new byte[BufferBytes];

    internal int Length { get; private set; } = HeaderBytes;

    internal int Room => MostBytes - Length;

    internal bool IsEmpty => Length == HeaderBytes;

    internal DatagramKind Kind => (DatagramKind)Buffer[KindAt];

    /// <summary>From the robot, how many of the lidar's bytes follow the header. To the robot, 1 to ask for them.</summary>
    internal int Lidar { get => ReadUInt16(LidarAt); set => WriteUInt16(LidarAt, value); }

    /// <summary>The robot's half of the session's name. Each opens one session.</summary>
    internal long Ticket { get => BitConverter.ToInt64(Buffer, TicketAt); set => WriteInt64(TicketAt, value); }

    /// <summary>The host's half of the session's name.</summary>
    internal long Nonce { get => BitConverter.ToInt64(Buffer, NonceAt); set => WriteInt64(NonceAt, value); }

    /// <summary>Rises with each datagram that an end sends. A welcome has its knock's.</summary>
    internal int Counter { get => BitConverter.ToInt32(Buffer, CounterAt); set => WriteInt32(CounterAt, value); }

    /// <summary>The robot's milliseconds since boot. A host sends the newest that it has heard.</summary>
    internal int Clock { get => BitConverter.ToInt32(Buffer, ClockAt); set => WriteInt32(ClockAt, value); }

    /// <summary>With the lidar's bytes, the period of the run that read the last of them. The first is 0.</summary>
    internal int Period { get => BitConverter.ToInt32(Buffer, PeriodAt); set => WriteInt32(PeriodAt, value); }

    /// <summary>Whether a frame is left to read. A length that runs past the end finishes the datagram.</summary>
    internal bool HasFrame => _next < Length && _next + Buffer[_next] < Length;

    /// <summary>Empties it for sending. The ticket and the nonce stay.</summary>
    internal void Begin()
    {
        Length = HeaderBytes;
        Lidar = 0;
    }

    /// <summary>Only while it has no frame, and only as many as there is <see cref="Room"/> for.</summary>
    internal void AddLidarBytes(byte[] bytes, int offset, int count)
    {
        Array.Copy(bytes, offset, Buffer, Length, count);
        Length += count;
        Lidar = Length - HeaderBytes;
    }

    /// <summary>It takes one byte more of <see cref="Room"/> than the frame's length.</summary>
    internal void AddFrame(byte[] bytes, int offset, int count)
    {
        Buffer[Length] = (byte)count;
        Array.Copy(bytes, offset, Buffer, Length + 1, count);
        Length += 1 + count;
    }

    internal void Sign(DatagramKind kind)
    {
        Buffer[0] = Version;
        Buffer[KindAt] = (byte)kind;
        WriteUInt16(LengthAt, Length);
        Array.Copy(HashOfContent(), 0, Buffer, SignatureAt, SignatureBytes);
    }

    /// <summary>Takes so many bytes of the buffer as a datagram. False if they cannot be one. It has yet to be verified.</summary>
    internal bool Take(int count)
    {
        bool isWhole = count >= HeaderBytes && count <= MostBytes && Buffer[0] == Version && ReadUInt16(LengthAt) == count;
        Length = isWhole ? count : HeaderBytes;
        _next = Kind == DatagramKind.FromRobot ? HeaderBytes + Lidar : HeaderBytes;
        return isWhole && _next <= count;
    }

    /// <summary>Whether the datagram that was taken was signed with the key. This rubs out the signature, so ask once.</summary>
    internal bool Verify()
    {
        long first = BitConverter.ToInt64(Buffer, SignatureAt);
        long second = BitConverter.ToInt64(Buffer, SignatureAt + 8);
        byte[] hash = HashOfContent();

        // With no early way out, the time taken tells a forger nothing.
        return ((first ^ BitConverter.ToInt64(hash, 0)) | (second ^ BitConverter.ToInt64(hash, 8))) == 0;
    }

    /// <summary>Copies the next frame, which is at most 255 bytes, and says how many.</summary>
    internal int ReadFrame(byte[] target, int offset)
    {
        int count = Buffer[_next];
        Array.Copy(Buffer, _next + 1, target, offset, count);
        _next += 1 + count;
        return count;
    }

    /// <summary>HMAC-SHA-256 under the robot's key. Each runtime has its own library for it.</summary>
    public abstract byte[] Hash(byte[] bytes);

    private byte[] HashOfContent()
    {
        Array.Clear(Buffer, SignatureAt, SignatureBytes);
        Array.Clear(Buffer, Length, BufferBytes - Length);
        return Hash(Buffer);
    }

    private int ReadUInt16(int at) => Buffer[at] | (Buffer[at + 1] << 8);

    private void WriteUInt16(int at, int value)
    {
        Buffer[at] = (byte)value;
        Buffer[at + 1] = (byte)(value >> 8);
    }

    private void WriteInt32(int at, int value)
    {
        WriteUInt16(at, value);
        WriteUInt16(at + 2, value >> 16);
    }

    private void WriteInt64(int at, long value)
    {
        WriteInt32(at, (int)value);
        WriteInt32(at + 4, (int)(value >> 32));
    }
}
