using SmcRobot.Desktop.Link;

namespace SmcRobot.Tests.Link;

/// <summary>A host that knows version 1 of the link and no more. It shares no code with the product, so it cannot change with it.</summary>
internal sealed class ReleaseOneHost(IChannel cable)
{
    private const int Piece = 112;

    private byte _sequence = 200;

    public byte[] Ask(byte kind, params byte[] payload)
    {
        _sequence++;
        byte[] covered = [kind, _sequence, .. payload];
        cable.Write([.. covered, .. BitConverter.GetBytes(Crc(covered)), (byte)payload.Length, 0xC5]);
        List<byte> frame = [];
        while (frame is not [.., var length, 0xC5] || frame.Count != length + 8)
        {
            byte[] arrived = cable.Read(TimeSpan.FromSeconds(1));
            Assert.NotEmpty(arrived);
            frame.AddRange(arrived);
        }

        byte[] reply = [.. frame];
        Assert.Equal(Crc(reply[..^6]), BitConverter.ToUInt32(reply, reply.Length - 6));
        Assert.Equal((kind + 0x80, _sequence), (reply[0], reply[1]));
        return reply[2..^6];
    }

    public void Upload(byte[] bytes)
    {
        foreach ((int index, byte[] piece) in bytes.Chunk(Piece).Index())
        {
            Ask(6, [.. BitConverter.GetBytes((ushort)bytes.Length), .. BitConverter.GetBytes((ushort)(index * Piece)), .. piece]);
        }
    }

    public byte[] Download(byte item)
    {
        List<byte> bytes = [];
        for (int length = -1; bytes.Count != length;)
        {
            byte[] reply = Ask(7, [item, .. BitConverter.GetBytes(bytes.Count)]);
            length = BitConverter.ToInt32(reply);
            bytes.AddRange(reply[4..]);
        }

        return [.. bytes];
    }

    /// <summary>Reads a record by release 1's rules, and counts its periods.</summary>
    public static int PeriodsIn(byte[] record)
    {
        Assert.Equal([.. "SMCR"u8, 1], record[..5]);
        List<byte[]> bodies = BodiesIn(record);
        byte[] setup = bodies[0];
        Assert.Equal((1, 35, 1), (setup[5], setup[6], setup[7 + (4 * 35)]));
        return bodies[1..^1].Sum(block => PeriodsInBlock(block, sensorBytes: null));
    }

    /// <summary>The setup, the blocks and the totals of a record from a board.</summary>
    public static List<byte[]> BodiesIn(byte[] record)
    {
        List<(char Kind, byte[] Body)> chunks = [];
        for (int at = 5; at < record.Length; at += 3 + chunks[^1].Body.Length + 4)
        {
            int end = at + 3 + BitConverter.ToUInt16(record, at + 1);
            Assert.Equal(Crc(record[at..end]), BitConverter.ToUInt32(record, end));
            chunks.Add(((char)record[at], record[(at + 3)..end]));
        }

        Assert.Matches("^SB+T$", string.Concat(chunks.Select(chunk => chunk.Kind)));
        return [.. chunks.Select(chunk => chunk.Body)];
    }

    /// <param name="sensorBytes">From version 2: the length of the readings that begin with a byte.</param>
    public static int PeriodsInBlock(byte[] block, Func<byte, int> sensorBytes)
    {
        int periods = 0;
        int at = 17 + (4 * block[16]);
        while (at < block.Length)
        {
            bool isPeriod = block[at] <= 253;
            periods += isPeriod ? 1 : 0;
            at += block[at] switch { < 253 => 3, 253 => 13, _ => 5 };
            at += isPeriod ? sensorBytes?.Invoke(block[at]) ?? 0 : 0;
        }

        Assert.Equal(block.Length, at);
        return periods;
    }

    private static uint Crc(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }
}
