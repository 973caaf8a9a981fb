using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Reads the places of a scenario file, and the things that stand at them.</summary>
internal static class Places
{
    private const float Farthest = Mission.MaximumCoordinate;

    public static Pose ReadPose(YamlValue value, Pose fallback, Action<string>? warn)
    {
        (Point place, YamlMap? keys) = Read(value, ["heading"], fallback.Position);
        return new Pose(place.X, place.Y, ReadHeading(keys, warn) ?? fallback.Heading);
    }

    public static double? ReadHeading(YamlMap? place, Action<string>? warn)
    {
        if (place?["heading"] is not { } heading)
        {
            return null;
        }

        double radians = heading.Number(-360, 360, "rad");
        if (Math.Abs(radians) > 6.3)
        {
            warn?.Invoke(heading.Error(FormattableString.Invariant(
                $"heading is {radians:G6} radians; if that is degrees, write {double.DegreesToRadians(radians):G5}")).Message);
        }

        return radians;
    }

    public static double? ReadTolerance(YamlMap? place) => place?["tolerance"]?.Number(Mission.MinimumTolerance, Farthest, "m");

    public static (Point Place, Visit Visit) ReadWaypoint(YamlValue value)
    {
        (Point place, YamlMap? keys) = Read(value, ["tolerance", "pause"]);
        return (place, new Visit(ReadTolerance(keys), keys?["pause"]?.Number(0, Mission.MaximumTimeLimit, "s") ?? 0));
    }

    public static Disc ReadDisc(YamlValue value)
    {
        YamlMap keys = value.Map("x", "y", "radius", "hidden", "path", "speed");
        bool isHidden = keys["hidden"]?.Flag() ?? false;
        Walk? walk = ReadWalk(keys, isHidden);
        Point place = ReadCoordinates(keys, walk?.Path[0]);
        return new Disc(place.X, place.Y, keys.Required("radius").Number(0, Farthest, "m")) { Hidden = isHidden, Walk = walk };
    }

    public static Wall ReadWall(YamlValue value)
    {
        YamlMap wall = value.Map("from", "to", "hidden");
        return new Wall(ReadPoint(wall.Required("from")), ReadPoint(wall.Required("to"))) { Hidden = wall["hidden"]?.Flag() ?? false };
    }

    /// <summary>A place as [x, y] or as {x, y}. The second form may hold more keys.</summary>
    /// <param name="fallback">Gives a coordinate that is left out. Without it both are required.</param>
    public static (Point Place, YamlMap? Keys) Read(YamlValue value, string[] extraKeys, Point? fallback = null)
    {
        if (value.IsList)
        {
            return value.List() is [var x, var y]
                ? (new Point(Coordinate(x), Coordinate(y)), null)
                : throw value.Error($"{value.Name} must be two numbers, [x, y], but has {value.List().Count}");
        }

        YamlMap keys = value.Map(["x", "y", .. extraKeys]);
        return (ReadCoordinates(keys, fallback), keys);
    }

    public static T[] ReadList<T>(YamlValue? value, int most, Func<YamlValue, T> read) =>
        value?.List().Count > most
            ? throw value.Error($"{value.Name} has {value.List().Count} items, more than the limit of {most}")
            : [.. (value?.List() ?? []).Select(read)];

    private static Walk? ReadWalk(YamlMap disc, bool isHidden)
    {
        if (disc["path"] is not { } path)
        {
            return disc["speed"] is { } speed ? throw speed.Error("speed needs a path for the disc to walk") : null;
        }

        if (!isHidden)
        {
            throw path.Error("a disc with a path needs `hidden: true`, since the robot can be told only of what stands still");
        }

        return ReadList(path, Walk.MostPlaces, ReadPoint) is [_, ..] places
            ? new Walk(places, disc["speed"]?.Number(Walk.Slowest, Walk.Fastest, "m/s") ?? Walk.UsualSpeed)
            : throw path.Error("path needs at least one place, as in [[1, 2], [3, 2]]");
    }

    private static Point ReadPoint(YamlValue value) => Read(value, []).Place;

    private static Point ReadCoordinates(YamlMap keys, Point? fallback)
    {
        double Read(string key, double? usual) => keys[key] is null && usual is not null ? usual.Value : Coordinate(keys.Required(key));
        return new Point(Read("x", fallback?.X), Read("y", fallback?.Y));
    }

    private static double Coordinate(YamlValue value) => value.Number(-Farthest, Farthest, "m");
}
