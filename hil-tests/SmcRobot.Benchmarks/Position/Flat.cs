using System.Text.Json;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Position;

/// <summary>A furnished flat, in metres. Its lower left corner is the origin.</summary>
/// <param name="Walls">Their centre lines, with the doorways left out. Only these are on the map.</param>
/// <param name="Furniture">Bins, seats and the legs of tables.</param>
/// <param name="Cupboards">Boxes against the walls, whose fronts look like walls.</param>
/// <param name="Places">One in each room. The reference robot can drive between them and keep 0.08 m clear of everything.</param>
internal sealed record Flat(int Seed, Point Size, Box[] Walls, Disc[] Furniture, Box[] Cupboards, Point[] Places)
{
    public const double WallThickness = 0.1;
    public const double Pixel = 0.05;

    /// <summary>Reads one JSON object a line, with seed, size, walls, furniture, cupboards and places as lists of numbers.</summary>
    public static Flat[] ReadAll(string path) =>
    [
        .. from line in TextFile.Read(path, 64 * InputFile.Megabyte).Split('\n', StringSplitOptions.RemoveEmptyEntries)
           let flat = JsonSerializer.Deserialize<Lists>(line, JsonSerializerOptions.Web)!
           select new Flat(
               flat.Seed,
               new Point(flat.Size[0], flat.Size[1]),
               [.. flat.Walls.Select(Box.Of)],
               [.. flat.Furniture.Select(disc => new Disc(disc[0], disc[1], disc[2]))],
               [.. flat.Cupboards.Select(Box.Of)],
               [.. flat.Places.Select(place => new Point(place[0], place[1]))]),
    ];

    /// <summary>The walls at their thickness, as a floor plan's pixels.</summary>
    public OccupancyMap ToMap()
    {
        var corner = new Point(-2 * Pixel, -2 * Pixel);
        int columns = (int)Math.Round(Size.X / Pixel) + 4;
        IEnumerable<Occupancy> pixels =
            from row in Enumerable.Range(0, (int)Math.Round(Size.Y / Pixel) + 4)
            from column in Enumerable.Range(0, columns)
            let middle = corner + (Pixel * new Point(column + 0.5, row + 0.5))
            select Walls.Any(wall => wall.DistanceTo(middle) < WallThickness / 2) ? Occupancy.Occupied
                : new Box(default, Size).DistanceTo(middle) == 0 ? Occupancy.Free
                : Occupancy.Unknown;
        return new OccupancyMap([.. pixels], columns, Pixel, new Pose(corner.X, corner.Y, 0));
    }

    private sealed record Lists(int Seed, double[] Size, double[][] Walls, double[][] Furniture, double[][] Cupboards, double[][] Places);
}

/// <summary>A rectangle along the axes. It may be as thin as a line.</summary>
internal readonly record struct Box(Point Least, Point Most)
{
    public Point Size => Most - Least;

    public IEnumerable<Wall> Sides
    {
        get
        {
            Point[] corners = [Least, new(Most.X, Least.Y), Most, new(Least.X, Most.Y), Least];
            return corners.Zip(corners[1..], (from, to) => new Wall(from, to));
        }
    }

    /// <summary>The same with x and y exchanged, so that code for one axis serves both.</summary>
    public Box Flipped => new(new(Least.Y, Least.X), new(Most.Y, Most.X));

    public static Box Of(double[] corners) => new(
        new(Math.Min(corners[0], corners[2]), Math.Min(corners[1], corners[3])),
        new(Math.Max(corners[0], corners[2]), Math.Max(corners[1], corners[3])));

    public Box Grown(double by) => new(Least - new Point(by, by), Most + new Point(by, by));

    public double DistanceTo(Point place) => DistanceTo(new Box(place, place));

    public double DistanceTo(Box other) => new Point(
        Math.Max(0, Math.Max(Least.X - other.Most.X, other.Least.X - Most.X)),
        Math.Max(0, Math.Max(Least.Y - other.Most.Y, other.Least.Y - Most.Y))).Length;
}
