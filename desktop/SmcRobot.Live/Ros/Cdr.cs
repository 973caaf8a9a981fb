using System.Runtime.InteropServices;
using System.Text;

namespace SmcRobot.Live.Ros;

/// <summary>Writes a message in CDR, ROS 2's binary form: little-endian fields, each aligned to its own size.</summary>
internal static class Cdr
{
    // It says "CDR, little-endian". Alignment is counted from its end.
    private static readonly byte[] Preamble = [0, 1, 0, 0];

    public static byte[] Of(object message)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Preamble);
        Write(writer, message);
        return stream.ToArray();
    }

    private static void Write(BinaryWriter writer, object value)
    {
        switch (value)
        {
            case bool flag: writer.Write(flag); break;
            case byte number: writer.Write(number); break;
            case int number: Aligned(writer, sizeof(int)).Write(number); break;
            case uint number: Aligned(writer, sizeof(uint)).Write(number); break;
            case float number: Aligned(writer, sizeof(float)).Write(number); break;
            case double number: Aligned(writer, sizeof(double)).Write(number); break;
            case string text: WriteText(writer, text); break;
            case sbyte[] cells: writer.Write(MemoryMarshal.AsBytes(cells.AsSpan())); break;
            case Array items: WriteItems(writer, items); break;
            default: WriteFields(writer, value); break;
        }
    }

    private static void WriteFields(BinaryWriter writer, object message)
    {
        foreach (RosField field in RosType.Of(message.GetType()).Fields)
        {
            object value = field.Property.GetValue(message)!;
            if (value is Array items && field.FixedLength is null)
            {
                Write(writer, items.Length);
            }

            Write(writer, value);
        }
    }

    private static void WriteItems(BinaryWriter writer, Array items)
    {
        foreach (object item in items)
        {
            Write(writer, item);
        }
    }

    private static void WriteText(BinaryWriter writer, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text + '\0');
        Write(writer, bytes.Length);
        writer.Write(bytes);
    }

    private static BinaryWriter Aligned(BinaryWriter writer, int size)
    {
        while ((writer.BaseStream.Position - Preamble.Length) % size != 0)
        {
            writer.Write((byte)0);
        }

        return writer;
    }
}
