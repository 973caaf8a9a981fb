using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Scenarios;

/// <summary>Small maps for tests.</summary>
internal static class Floors
{
    /// <summary>A map from its picture, top row first: '#' is occupied, '.' free and '?' unknown.</summary>
    public static OccupancyMap Drawn(double resolution, params string[] rows) => new(
        [.. rows.Reverse().SelectMany(row => row).Select(OccupancyOf)], rows[0].Length, resolution, default);

    /// <summary>A map of 5 cm pixels, free wherever the function says so of a pixel's middle and otherwise occupied.</summary>
    public static OccupancyMap Where(double width, double height, Func<Point, bool> isFree, Pose origin = default)
    {
        (int columns, int rows) = ((int)Math.Round(width / 0.05), (int)Math.Round(height / 0.05));
        IEnumerable<Point> middles =
            Enumerable.Range(0, columns * rows).Select(i => 0.05 * new Point((i % columns) + 0.5, (i / columns) + 0.5));
        return new OccupancyMap([.. middles.Select(middle => isFree(middle) ? Occupancy.Free : Occupancy.Occupied)], columns, 0.05, origin);
    }

    /// <summary>Two rooms of 2 by 3 m, side by side. The door between them is from y = 2 to 2.8.</summary>
    public static OccupancyMap TwoRooms(Pose origin = default) =>
        Where(4.3, 3.2, at => at is { X: > 0.1 and < 4.2, Y: > 0.1 and < 3.1 } and not { X: > 2.1 and < 2.2, Y: < 2 or > 2.8 }, origin);

    public static string[] PictureOf(OccupancyMap map) =>
    [
        .. from row in Enumerable.Range(0, map.Rows).Reverse()
           let pixels = Enumerable.Range(0, map.Columns).Select(column => map[column, row])
           select string.Concat(pixels.Select(pixel => "#.?".First(each => OccupancyOf(each) == pixel))),
    ];

    private static Occupancy OccupancyOf(char pixel) =>
        pixel == '#' ? Occupancy.Occupied : pixel == '.' ? Occupancy.Free : Occupancy.Unknown;
}
