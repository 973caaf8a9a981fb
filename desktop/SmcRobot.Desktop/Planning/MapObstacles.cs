using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Turns a map's pixels into few enough walls and discs for a board. They enclose all that is not free.</summary>
internal static class MapObstacles
{
    // Metres by which a pixel's corner may stand out in front of its wall, at most. This comes out of the margin.
    private const double MostProtrusion = 0.02;

    // Metres of free floor that may be lost behind a wall, in a dent. It is more than the steps of a slanting wall.
    private const double DeepestDent = 0.075;
    private const double DeepestDentInPixels = 1.5;

    // An island within this radius, in metres, becomes one disc in place of four walls.
    private const double LargestPost = 0.11;

    /// <summary>The scenario with walls and discs in place of its map.</summary>
    public static Scenario InPlaceOfMap(Scenario scenario, double robotRadius)
    {
        if (scenario.Map is not { } map)
        {
            return scenario;
        }

        double protrusion = Math.Clamp(scenario.Margin / 4, 1e-6, MostProtrusion);
        double dent = Math.Max(DeepestDent, DeepestDentInPixels * map.Resolution);
        List<Disc> discs = [.. scenario.Obstacles];
        List<Wall> walls = [.. scenario.Walls];
        foreach (List<Point> outline in map.Outlines(Occupancy.Free))
        {
            if (PostOf(outline) is { } post)
            {
                discs.Add(post);
            }
            else if (IsIsland(outline) || Enclosing(outline).Radius > robotRadius)
            {
                List<int> kept = DouglasPeucker.Keep(outline, (from, corner, to) => Loss(from, corner, to, protrusion, dent));
                walls.AddRange(kept.Zip(kept.Skip(1), (from, to) => new Wall(outline[from], outline[to])));
            }
        }

        return scenario with { Map = null, Obstacles = discs, Walls = walls };
    }

    /// <summary>The disc that encloses an outline, if that is of a small island.</summary>
    public static Disc? PostOf(List<Point> outline) =>
        Enclosing(outline) is { Radius: <= LargestPost } post && IsIsland(outline) ? post : null;

    // With the open floor on its left, an island's outline runs clockwise.
    private static bool IsIsland(List<Point> outline) => outline.Zip(outline.Skip(1), (from, to) => from.Cross(to)).Sum() < 0;

    private static Disc Enclosing(List<Point> corners)
    {
        var centre = new Point(
            0.5 * (corners.Min(corner => corner.X) + corners.Max(corner => corner.X)),
            0.5 * (corners.Min(corner => corner.Y) + corners.Max(corner => corner.Y)));
        return new Disc(centre.X, centre.Y, corners.Max(centre.DistanceTo));
    }

    // The free floor is on the left. A corner beyond the wall's end is the tip of something, whichever side it is on.
    private static double Loss(Point from, Point corner, Point to, double protrusion, double dent)
    {
        Point span = to - from;
        bool isBehind = span.Cross(corner - from) < 0 && span.Dot(corner - from) >= 0 && span.Dot(corner - to) <= 0;
        return corner.DistanceTo(Shape.Nearest(from, to, corner)) / (isBehind ? dent : protrusion);
    }
}
