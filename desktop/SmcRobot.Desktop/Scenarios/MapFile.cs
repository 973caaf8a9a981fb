using System.Text;
using System.Text.Json;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using static System.FormattableString;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Reads and writes the maps of ROS's map_server: a YAML file, and the image that it names.</summary>
internal static class MapFile
{
    private const int LargestImageBytes = 128 * InputFile.Megabyte;
    private const float FinestResolution = 0.001f;
    private const float CoarsestResolution = 1;

    // What map_saver writes.
    private const byte OccupiedGrey = 0;
    private const byte UnknownGrey = 205;
    private const byte FreeGrey = 254;
    private const double UsualOccupied = 0.65;
    private const double UsualFree = 0.196;

    private static readonly string[] Keys = ["image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode"];

    // The robot keeps off all that is not free, so the grades that Scale gives between the thresholds are one to it.
    private enum Mode
    {
        Trinary,
        Scale,
        Raw,
    }

    /// <exception cref="InputException">The file or its image is missing, damaged or too large.</exception>
    public static OccupancyMap Read(string path, Action<string>? warn = null) =>
        Parse(YamlFile.Read(path), image => ReadImage(PathBeside(path, image)), warn);

    /// <param name="imageOf">Gives the bytes of the image with this name.</param>
    public static OccupancyMap Parse(YamlValue document, Func<string, byte[]> imageOf, Action<string>? warn)
    {
        YamlMap file = WithoutOtherKeys(document, warn).Map(Keys);
        YamlValue name = file.Required("image");
        double resolution = file.Required("resolution").Number(FinestResolution, CoarsestResolution, "m");
        Pose origin = ReadOrigin(file.Required("origin"));
        Occupancy[] meanings = MeaningsOfGreys(file);
        MapImage image = Decode(name, imageOf);

        var pixels = new Occupancy[image.Columns * image.Rows];
        bool hasUnknownGrey = false;
        for (int row = 0; row < image.Rows; row++)
        {
            for (int column = 0; column < image.Columns; column++)
            {
                int? grey = image.GreyAt(((image.Rows - 1 - row) * image.Columns) + column);
                pixels[(row * image.Columns) + column] = grey is null ? Occupancy.Unknown : meanings[grey.Value];
                hasUnknownGrey |= grey == UnknownGrey;
            }
        }

        if (hasUnknownGrey && meanings[UnknownGrey] == Occupancy.Free)
        {
            warn?.Invoke((file["free_thresh"] ?? name).Error(Invariant($"grey {UnknownGrey} usually means unknown, but this free_thresh ")
                + Invariant($"makes it free floor, so a route may cross what was never seen. To block it, write {UsualFree}")).Message);
        }

        return new OccupancyMap(pixels, image.Columns, resolution, origin);
    }

    /// <summary>The path of a file that another names: relative to that one's folder, unless it is absolute.</summary>
    public static string PathBeside(string namingFile, string name) =>
        Path.Combine(Path.GetDirectoryName(namingFile) ?? "", name.Replace('\\', Path.DirectorySeparatorChar));

    public static string ImagePathOf(string path) => Path.ChangeExtension(path, ".pgm");

    /// <summary>Writes the YAML file, and a binary PGM of the same name.</summary>
    /// <exception cref="InputException">One could not be written.</exception>
    public static void Write(string path, OccupancyMap map)
    {
        string image = ImagePathOf(path);
        OutputFile.Check(path);
        OutputFile.Write(image, stream => stream.Write(PgmOf(map)));
        OutputFile.WriteText(path, YamlOf(map, Path.GetFileName(image)));
    }

    public static string YamlOf(OccupancyMap map, string imageName) => Invariant($"""
        image: {(imageName.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_') ? imageName : Quoted(imageName))}
        mode: trinary
        resolution: {map.Resolution}
        origin: [{map.Origin.X:0.0#####}, {map.Origin.Y:0.0#####}, {map.Origin.Heading:0.0#####}]
        negate: 0
        occupied_thresh: {UsualOccupied}
        free_thresh: {UsualFree}

        """);

    public static byte[] PgmOf(OccupancyMap map) =>
    [
        .. Encoding.ASCII.GetBytes($"P5\n{map.Columns} {map.Rows}\n255\n"),
        .. from row in Enumerable.Range(0, map.Rows).Reverse()
           from column in Enumerable.Range(0, map.Columns)
           select map[column, row] switch { Occupancy.Free => FreeGrey, Occupancy.Occupied => OccupiedGrey, _ => UnknownGrey },
    ];

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    // Other tools keep notes of their own in this file, and map_server passes over them.
    private static YamlValue WithoutOtherKeys(YamlValue document, Action<string>? warn)
    {
        static bool IsKnown(YamlValue key) => Names.Match(key.Text(), Keys) is not null;
        foreach ((YamlValue key, _) in (document.Entries ?? []).Where(entry => !IsKnown(entry.Key)))
        {
            warn?.Invoke(key.Error($"ignoring an {Names.Unknown("key", key.Text(), Keys)}").Message);
        }

        return document with { Entries = document.Entries?.Where(entry => IsKnown(entry.Key)).ToList() };
    }

    private static Pose ReadOrigin(YamlValue value)
    {
        const float Farthest = 10 * Mission.MaximumCoordinate;
        if (value.List() is not [var x, var y, var yaw])
        {
            throw value.Error($"origin must be three numbers, [x, y, yaw], but has {value.List().Count}");
        }

        // ROS 1's map_saver writes this for a map that states no rotation.
        bool isUnset = yaw.Scalar is "nan" or "-nan";
        return new Pose(x.Number(-Farthest, Farthest, "m"), y.Number(-Farthest, Farthest, "m"), isUnset ? 0 : yaw.Number(-7, 7, "rad"));
    }

    private static Occupancy[] MeaningsOfGreys(YamlMap file)
    {
        double occupied = file["occupied_thresh"]?.Number(0, 1, "") ?? UsualOccupied;
        double free = file["free_thresh"]?.Number(0, 1, "") ?? UsualFree;
        bool isNegated = file["negate"]?.Flag() ?? false;
        bool isRaw = file["mode"]?.Choice<Mode>() == Mode.Raw;
        if (free > occupied)
        {
            throw (file["free_thresh"] ?? file.Required("occupied_thresh"))
                .Error(Invariant($"free_thresh is {free}, but must not be above occupied_thresh, {occupied}"));
        }

        return
        [
            .. from grey in Enumerable.Range(0, 256)
               let chance = isRaw ? grey / 100.0 : (isNegated ? grey : 255 - grey) / 255.0
               select chance switch
               {
                   > 1 => Occupancy.Unknown,
                   _ when chance >= occupied => Occupancy.Occupied,
                   _ => chance <= free ? Occupancy.Free : Occupancy.Unknown,
               },
        ];
    }

    private static MapImage Decode(YamlValue name, Func<string, byte[]> imageOf)
    {
        string text = name.Text();
        try
        {
            return MapImage.Decode(imageOf(text));
        }
        catch (InvalidDataException error)
        {
            throw name.Error($"{text}: {error.Message}");
        }
        catch (InputException error)
        {
            throw name.Error($"cannot read the map's image, {error.Message}");
        }
    }

    private static byte[] ReadImage(string path) => InputFile.ReadBytes(path, LargestImageBytes);
}
