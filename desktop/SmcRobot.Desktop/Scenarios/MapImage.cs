using System.Buffers.Binary;
using SmcRobot.Core.Encoding;
using StbImageSharp;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>A map's picture, from a PGM or PNG file.</summary>
/// <param name="Samples">Row after row from the top, each from 0 to 255.</param>
/// <param name="Channels">The samples of a pixel: grey; grey and alpha; red, green and blue; or those and alpha.</param>
internal sealed record MapImage(ReadOnlyMemory<byte> Samples, int Columns, int Rows, int Channels)
{
    /// <summary>At the usual 5 cm, a square of 350 m.</summary>
    public const int MostPixels = 50_000_000;

    private const int ChunkOverhead = 12;

    private static ReadOnlySpan<byte> PngSignature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <exception cref="InvalidDataException">It is of another kind, damaged or too large.</exception>
    public static MapImage Decode(byte[] file) => file switch
    {
        [(byte)'P', (byte)'2' or (byte)'3' or (byte)'5' or (byte)'6', ..] => new PgmReader(file).Read(),
        _ when file.AsSpan().StartsWith(PngSignature) => DecodePng(file),
        [] => throw new InvalidDataException("the image is empty"),
        _ => throw new InvalidDataException("the image is neither a PGM nor a PNG file"),
    };

    /// <summary>Call this before allocating anything of the size that a file states.</summary>
    public static void RequireSize(long columns, long rows)
    {
        if (columns < 1 || rows < 1)
        {
            throw new InvalidDataException($"the image is damaged: it claims {columns} by {rows} pixels");
        }

        if ((double)columns * rows > MostPixels)
        {
            throw new InvalidDataException(
                $"the image is too large: {columns} by {rows} pixels, and the limit is {MostPixels / 1_000_000} million. Crop it");
        }
    }

    /// <summary>The mean of a pixel's colours, or null where it is at all transparent.</summary>
    public int? GreyAt(int pixel)
    {
        ReadOnlySpan<byte> samples = Samples.Span.Slice(pixel * Channels, Channels);
        bool isTransparent = Channels % 2 == 0 && samples[^1] < byte.MaxValue;
        return isTransparent ? null : Channels < 3 ? samples[0] : (samples[0] + samples[1] + samples[2]) / 3;
    }

    private static MapImage DecodePng(byte[] file)
    {
        RequireWholeChunks(file);
        RequireSize(NumberAt(file, 16), NumberAt(file, 20));
        try
        {
            var image = ImageResult.FromMemory(file);
            return new MapImage(image.Data, image.Width, image.Height, (int)image.Comp);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException($"the image is damaged: {error.Message}", error);
        }
    }

    // The decoder checks no CRC, and could turn a damaged file into a map with a wall missing.
    private static void RequireWholeChunks(byte[] file)
    {
        int at = PngSignature.Length;
        for (bool hasEnded = false; !hasEnded;)
        {
            if (file.Length - at < ChunkOverhead || NumberAt(file, at) > file.Length - at - ChunkOverhead)
            {
                throw new InvalidDataException("the image is cut short");
            }

            int length = (int)NumberAt(file, at);
            bool isInPlace = at > PngSignature.Length || (length == 13 && file.AsSpan(at + 4).StartsWith("IHDR"u8));
            if (!isInPlace || Crc32.Compute(file, at + 4, length + 4) != NumberAt(file, at + 8 + length))
            {
                throw new InvalidDataException("the image is damaged: a checksum is wrong");
            }

            hasEnded = file.AsSpan(at + 4).StartsWith("IEND"u8);
            at += length + ChunkOverhead;
        }
    }

    private static uint NumberAt(byte[] file, int at) => BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(at));
}
