using System;

namespace SmcRobot.Core.Encoding;

/// <summary>
/// Reads little-endian values from bytes that may be cut short. Past the end it gives zeros and sets
/// <see cref="RanOut"/>, so a parser checks once, when it has finished.
/// </summary>
public sealed class ByteReader
{
    private readonly byte[] _bytes;
    private readonly int _end;
    private int _position;

    /// <summary>Reads this many bytes of an array, from an offset.</summary>
    public ByteReader(byte[] bytes, int offset, int count)
    {
        _bytes = bytes;
        _position = offset;
        _end = offset + count;
    }

    /// <summary>Whether a read has gone past the end.</summary>
    public bool RanOut { get; private set; }

    /// <summary>The bytes not yet read.</summary>
    public int Remaining => _end - _position;

    /// <summary>The next byte, or 0 past the end.</summary>
    public int ReadByte() => Take(1) ? _bytes[_position - 1] : 0;

    /// <summary>The next two bytes, lowest first.</summary>
    public int ReadUInt16() => ReadByte() | (ReadByte() << 8);

    /// <summary>The next four bytes, lowest first.</summary>
    public int ReadInt32() => ReadUInt16() | (ReadUInt16() << 16);

    /// <summary>The next four bytes as a float32, or 0 past the end.</summary>
    public float ReadSingle() => Take(4) ? BitConverter.ToSingle(_bytes, _position - 4) : 0f;

    /// <summary>A damaged count cannot make this allocate more than the bytes that are there.</summary>
    public float[] ReadSingles(int count)
    {
        if (count < 0 || count > Remaining / 4)
        {
            RanOut = true;
            count = 0;
        }

        var values = new float[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = ReadSingle();
        }

        return values;
    }

    /// <summary>Reads a 16-bit count, and that many float32 values.</summary>
    internal float[] ReadList() => ReadSingles(ReadUInt16());

    internal byte[] ReadBytes(int count)
    {
        var bytes = new byte[count];
        if (Take(count))
        {
            Array.Copy(_bytes, _position - count, bytes, 0, count);
        }

        return bytes;
    }

    /// <summary>The next byte, which is left unread; 0 at the end.</summary>
    internal int Peek() => Remaining > 0 ? _bytes[_position] : 0;

    internal int ReadInt16() => (short)ReadUInt16();

    internal long ReadInt64() => (ReadInt32() & 0xFFFFFFFFL) | ((long)ReadInt32() << 32);

    /// <summary>A reader of the next bytes alone, which this one passes over. It is empty if they are not all there.</summary>
    internal ByteReader ReadPart(int count) => Take(count) ? new(_bytes, _position - count, count) : new(_bytes, _position, 0);

    private bool Take(int count)
    {
        if (count > _end - _position)
        {
            RanOut = true;
            return false;
        }

        _position += count;
        return true;
    }
}
