using System.Collections;

namespace SmcRobot.Core.Encoding;

/// <summary>Arrays of bytes that follow one another. A board can store them one by one, where their copy would not fit its heap.</summary>
internal sealed class ByteParts
{
    private readonly ArrayList _parts = new();

    internal int Count => _parts.Count;

    /// <summary>The bytes of all the parts together.</summary>
    internal int Length { get; private set; }

    internal byte[] this[int index] => (byte[])_parts[index]!;

    /// <summary>Makes a part of this length, to be filled through the writer.</summary>
    internal ByteWriter AddNew(int length)
    {
        var part = new byte[length];
        Add(part);
        return new ByteWriter(part);
    }

    internal void Add(byte[] part)
    {
        _parts.Add(part);
        Length += part.Length;
    }

    /// <summary>Begins a section: a letter, and the 16-bit length of the body that the caller adds next.</summary>
    internal void BeginSection(int letter, int length)
    {
        ByteWriter header = AddNew(3);
        header.WriteByte(letter);
        header.WriteUInt16(length);
    }

    /// <summary>Adds a section, whose body is to be filled through the writer.</summary>
    internal ByteWriter AddSection(int letter, int length)
    {
        BeginSection(letter, length);
        return AddNew(length);
    }

    internal byte[] Join()
    {
        var bytes = new byte[Length];
        var writer = new ByteWriter(bytes);
        for (int index = 0; index < Count; index++)
        {
            writer.WriteBytes(this[index]);
        }

        return bytes;
    }
}
