namespace SmcRobot.Desktop.Scenarios;

/// <summary>Reads Netpbm's grey and colour images, as text or binary, with 8 or 16 bits a sample.</summary>
internal sealed class PgmReader(byte[] file)
{
    private readonly bool _isText = file[1] is (byte)'2' or (byte)'3';
    private readonly int _channels = file[1] is (byte)'3' or (byte)'6' ? 3 : 1;
    private int _at = 2;

    /// <exception cref="InvalidDataException">It is damaged or too large.</exception>
    public MapImage Read()
    {
        long columns = NextNumber();
        long rows = NextNumber();
        long white = NextNumber();
        MapImage.RequireSize(columns, rows);
        if (white is < 1 or > ushort.MaxValue)
        {
            throw new InvalidDataException($"the image is damaged: it claims that white is {white}");
        }

        int count = (int)(columns * rows * _channels);
        int sampleBytes = white > byte.MaxValue && !_isText ? 2 : 1;
        PassEndOfHeader(count * sampleBytes);
        ReadOnlyMemory<byte> samples = !_isText && white == byte.MaxValue ? file.AsMemory(_at, count) : Scaled(count, white);
        return new MapImage(samples, (int)columns, (int)rows, _channels);
    }

    // One space ends the header. A line end from Windows is two, which the file's length then shows.
    private void PassEndOfHeader(int leastBytesAfter)
    {
        bool isTwoBytes = file.AsSpan(_at).StartsWith("\r\n"u8) && file.Length - _at - 2 >= leastBytesAfter;
        _at += isTwoBytes ? 2 : 1;
        if (file.Length - _at < leastBytesAfter)
        {
            throw new InvalidDataException(
                $"the image is cut short: its pixels need {leastBytesAfter} bytes, and it has {Math.Max(0, file.Length - _at)}");
        }
    }

    private byte[] Scaled(int count, long white)
    {
        var samples = new byte[count];
        for (int i = 0; i < count; i++)
        {
            long sample = _isText ? NextNumber() : white > byte.MaxValue ? (file[_at++] << 8) | file[_at++] : file[_at++];
            samples[i] = sample <= white
                ? (byte)(((sample * byte.MaxValue) + (white / 2)) / white)
                : throw new InvalidDataException($"the image is damaged: a pixel is {sample}, but white is {white}");
        }

        return samples;
    }

    private long NextNumber()
    {
        for (bool isComment = false; _at < file.Length && (isComment || file[_at] is (byte)'#' or <= (byte)' '); _at++)
        {
            isComment = file[_at] == '#' || (isComment && file[_at] is not ((byte)'\n' or (byte)'\r'));
        }

        if (_at == file.Length)
        {
            throw new InvalidDataException("the image is cut short");
        }

        if (!System.Buffers.Text.Utf8Parser.TryParse(file.AsSpan(_at), out long number, out int length) || number < 0)
        {
            throw new InvalidDataException($"the image is damaged: byte {_at} should begin a number");
        }

        _at += length;
        return number;
    }
}
