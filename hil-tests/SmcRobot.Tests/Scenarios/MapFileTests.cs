using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Scenarios;

public sealed class MapFileTests : IDisposable
{
    private const string Usual = "resolution: 0.5\norigin: [1, 2, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";

    private static readonly byte[] Greys = [0, 254, 205, 254, 254, 0];
    private static readonly string[] Picture = ["#.?", "..#"];

    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _warnings = [];

    public static TheoryData<byte[]> Encodings =>
    [
        Pgm("P5\n# CREATOR: map_saver.cpp 0.500 m/pix\n3 2\n255\n", Greys),
        Pgm("P5\r\n3 2\r\n255\r\n", Greys),
        Pgm("P5 3 2 65535 ", [.. Greys.SelectMany(grey => new[] { grey, grey })]),
        Pgm("P6 3 2 255\n", [.. Greys.SelectMany(grey => new[] { grey, grey, grey })]),
        Pgm("P2\n3 2 # the size\n15\n0 15 9\n15 15 0", []),
        Png(colourType: 0, Greys),
        Png(colourType: 4, [0, 255, 254, 255, 254, 128, 254, 255, 254, 255, 0, 255]),
        Png(colourType: 0, [0, 254, 255, 254, 254, 0], Chunk("tRNS", [0, 255])),
        Png(colourType: 3, [0, 1, 2, 1, 1, 0], Chunk("PLTE", [90, 0, 0, 255, 255, 250, 255, 255, 255]), Chunk("tRNS", [255, 255, 0])),
    ];

    public static TheoryData<byte[], string> BadImages => new()
    {
        { [], "is empty" },
        { "GIF89a"u8.ToArray(), "neither a PGM nor a PNG" },
        { Pgm("P5 3 2 255\n", Greys[..5]), "cut short" },
        { Pgm("P5 3", []), "cut short" },
        { Pgm("P5 3 two 255\n", Greys), "damaged" },
        { Pgm("P5 0 2 255\n", Greys), "damaged" },
        { Pgm("P5 3 2 100\n", Greys), "damaged" },
        { Pgm("P5 4000000000 4000000000 255\n", Greys), "too large" },
        { Png(colourType: 0, Greys)[..^15], "cut short" },
        { [.. Png(colourType: 0, Greys).Select((each, at) => at == 45 ? (byte)~each : each)], "damaged" },
        { Png(colourType: 5, Greys), "damaged" },
        { Png(colourType: 0, Greys, width: 30_000_000), "too large" },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Encodings))]
    public void EveryEncodingGivesTheSameMap(byte[] image)
    {
        OccupancyMap map = Read(image, Usual);

        Assert.Equal(Picture, Floors.PictureOf(map));
        Assert.Equal(Occupancy.Occupied, map.At(new(1.2, 2.7)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [MemberData(nameof(BadImages))]
    public void ABadImageIsRefusedWithItsNameAndCause(byte[] image, string cause) =>
        Assert.Matches($"map.yaml:1: floor.img: the image .*{cause}", Assert.Throws<InputException>(() => Read(image, Usual)).Message);

    [Theory]
    [InlineData("negate: true", ".## ##.")]
    [InlineData("mode: raw", ".?? ??.")]
    [InlineData("mode: scale", "#.? ..#")]
    [InlineData("occupied_thresh: 0.1\nfree_thresh: 0.05", "#.# ..#")]
    public void TheFilesKeysSayWhatAGreyMeans(string keys, string expected) =>
        Assert.Equal(expected.Split(' '), Floors.PictureOf(Read(Png(0, Greys), $"resolution: 1\norigin: [0, 0, -nan]\n{keys}")));

    [Theory]
    [InlineData("free_thresh: 0.25", "4: grey 205 usually means unknown")]
    [InlineData("negat: 1", "4: ignoring an unknown key 'negat'; did you mean 'negate'?")]
    public void WhatIsProbablyAMistakeIsWarnedOf(string key, string expected)
    {
        Read(Png(0, Greys), $"resolution: 1\norigin: [0, 0, 0]\n{key}");

        Assert.Contains(expected, Assert.Single(_warnings));
    }

    [Fact]
    public void TheOriginsYawTurnsTheMapAboutItsCorner() =>
        Assert.Equal(Occupancy.Occupied, Read(Png(0, Greys), "resolution: 1\norigin: [1, 2, 1.5708]").At(new(0.5, 4.5)));

    [Fact]
    public void AMissingImageIsNamed() => Assert.Matches(
        "map.yaml:1: .*gone.pgm: no such file",
        Assert.Throws<InputException>(() => MapFile.Read(_folder.Write("map.yaml", "image: gone.pgm\n" + Usual))).Message);

    [Fact]
    public void AWrittenMapReadsBack()
    {
        string path = _folder.PathOf("[my] flat #1.yaml");
        MapFile.Write(path, Floors.Drawn(0.05, Picture));

        Assert.Equal(Picture, Floors.PictureOf(MapFile.Read(path)));
    }

    [Theory]
    [InlineData("start: [1.2, 2.7]", "The start (1.2, 2.7) is not in the map's free space: it lies on an occupied pixel")]
    [InlineData("start: [2.2, 2.7]", "is not in the map's free space: it lies where the map is unknown")]
    [InlineData("start: [9, 9]", "is not in the map's free space")]
    [InlineData("start: [1.05, 2.2]", "is 0.05 m from the edge of the map's free space")]
    public void AStartOutsideTheFreeSpaceIsRefused(string start, string expected)
    {
        Read(Png(0, Greys), Usual);
        string scenario = _folder.Write("course.yaml", $"map: map.yaml\ngoal: [1.75, 2.25]\n{start}");

        Assert.Contains(expected, Assert.Throws<InputException>(() => ScenarioFile.Load(scenario, new Settings())).Message);
    }

    [SkippableTheory]
    [InlineData("avz/avz.yaml", 10_668, 150_467, 22.245, 14.718)]
    [InlineData("stata_basement/stata_basement.yaml", 1_939_279, 309_721, 17.929, 16.905)]
    [InlineData("depot/depot.yaml", 5_947, 179_481, 16.646, 7.162)]
    public void RealMapsAreReadAsNav2ReadsThem(string name, int occupied, int free, double x, double y)
    {
        OccupancyMap map = MapFile.Read(Repository.Data($"maps/{name}"));
        IEnumerable<Point> Of(Occupancy kind) => Enumerable.Range(0, map.Columns * map.Rows)
            .Where(pixel => map[pixel % map.Columns, pixel / map.Columns] == kind)
            .Select(pixel => map.PlaceOf((pixel % map.Columns) + 0.5, (pixel / map.Columns) + 0.5));

        Assert.Equal((occupied, free), (Of(Occupancy.Occupied).Count(), Of(Occupancy.Free).Count()));
        Assert.InRange((1.0 / occupied * Of(Occupancy.Occupied).Aggregate((sum, place) => sum + place)).DistanceTo(new(x, y)), 0, 0.001);
    }

    private static byte[] Pgm(string header, byte[] pixels) => [.. Encoding.ASCII.GetBytes(header), .. pixels];

    private static byte[] Png(byte colourType, byte[] samples, byte[] palette = null, byte[] transparency = null, uint width = 3)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write([0, .. samples[..(samples.Length / 2)], 0, .. samples[(samples.Length / 2)..]]);
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk("IHDR", [.. BigEndian(width), .. BigEndian(2), 8, colourType, 0, 0, 0]),
            .. palette ?? [], .. transparency ?? [], .. Chunk("IDAT", packed.ToArray()), .. Chunk("IEND", []),
        ];
    }

    private static byte[] Chunk(string name, byte[] data)
    {
        byte[] named = Pgm(name, data);
        return [.. BigEndian((uint)data.Length), .. named, .. BigEndian(Crc32.Compute(named, 0, named.Length))];
    }

    private static byte[] BigEndian(uint number) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(number));

    private OccupancyMap Read(byte[] image, string keys)
    {
        _folder.Write("floor.img", image);
        return MapFile.Read(_folder.Write("map.yaml", "image: floor.img\n" + keys), _warnings.Add);
    }
}
