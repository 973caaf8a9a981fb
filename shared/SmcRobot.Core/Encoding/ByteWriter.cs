using System;

namespace SmcRobot.Core.Encoding;

/// <summary>Writes little-endian values into a buffer that the caller has sized.</summary>
public sealed class ByteWriter
{
    private readonly byte[] _bytes;
    private int _position;

    /// <summary>Writes into an array, from a position.</summary>
    public ByteWriter(byte[] bytes, int position = 0)
    {
        _bytes = bytes;
        _position = position;
    }

    /// <summary>Where the next byte goes.</summary>
    public int Position => _position;

    /// <summary>Writes the lowest 8 bits.</summary>
    public void WriteByte(int value) => _bytes[_position++] = (byte)value;

    /// <summary>Writes two bytes, lowest first.</summary>
    public void WriteUInt16(int value)
    {
        WriteByte(value);
        WriteByte(value >> 8);
    }

    /// <summary>Writes four bytes, lowest first.</summary>
    public void WriteInt32(int value)
    {
        WriteUInt16(value);
        WriteUInt16(value >> 16);
    }

    /// <summary>Allocates, as nanoFramework has no other way to a float's bits: not for the running loop.</summary>
    public void WriteSingle(float value) => WriteBytes(BitConverter.GetBytes(value));

    /// <summary>Writes each float32 as four bytes.</summary>
    public void WriteSingles(float[] values)
    {
        foreach (float value in values)
        {
            WriteSingle(value);
        }
    }

    /// <summary>Writes the whole array.</summary>
    public void WriteBytes(byte[] bytes) => WriteBytes(bytes, 0, bytes.Length);

    internal void WriteBytes(byte[] bytes, int offset, int count)
    {
        Array.Copy(bytes, offset, _bytes, _position, count);
        _position += count;
    }

    internal void WriteInt64(long value)
    {
        WriteInt32((int)value);
        WriteInt32((int)(value >> 32));
    }

    /// <summary>Writes a 16-bit count, and that many float32 values.</summary>
    internal void WriteList(float[] values)
    {
        WriteUInt16(values.Length);
        WriteSingles(values);
    }
}
