using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Finds the straight faces and the posts that a lidar would see in a map. A face has free floor on its left.</summary>
internal static class MapFaces
{
    // A face is split where it bends by more than this many metres. A step of one pixel is only noise.
    private const double Bend = 0.065;
    private const double BendInPixels = 1.3;

    // The direction of a shorter face, in metres, is mostly that of its pixels.
    private const double Shortest = 0.14;

    public static IEnumerable<Shape> Of(OccupancyMap map) => WithoutPinholes(map).Outlines(Occupancy.Free | Occupancy.Unknown)
        .SelectMany(outline => MapObstacles.PostOf(outline) is { } post ? Round(post, outline, map) : FacesOf(outline, map));

    // The post's own radius is that of its corners. A beam meets its sides.
    private static IEnumerable<Shape> Round(Disc post, List<Point> outline, OccupancyMap map) =>
        VisibleStretches(outline, map).Take(1).Select(_ => Shape.Of(post with { Radius = post.Radius / Math.Sqrt(2) }));

    private static IEnumerable<Shape> FacesOf(List<Point> outline, OccupancyMap map)
    {
        double bend = Math.Max(Bend, BendInPixels * map.Resolution);
        return from stretch in VisibleStretches(outline, map)
               let kept = DouglasPeucker.Keep(stretch, (a, point, b) => point.DistanceTo(Shape.Nearest(a, b, point)) / bend)
               from piece in kept.Zip(kept.Skip(1), (first, last) => stretch[first..(last + 1)])
               where piece[0].DistanceTo(piece[^1]) + map.Resolution >= Shortest
               select Fit(piece, map.Resolution);
    }

    // A gap of one pixel would cut a wall in two.
    private static OccupancyMap WithoutPinholes(OccupancyMap map)
    {
        bool IsSolid(int column, int row) => map[column, row] == Occupancy.Occupied;
        var pixels = new Occupancy[map.Columns * map.Rows];
        for (int row = 0; row < map.Rows; row++)
        {
            for (int column = 0; column < map.Columns; column++)
            {
                bool isGap = (IsSolid(column - 1, row) && IsSolid(column + 1, row))
                    || (IsSolid(column, row - 1) && IsSolid(column, row + 1));
                pixels[(row * map.Columns) + column] = isGap ? Occupancy.Occupied : map[column, row];
            }
        }

        return new OccupancyMap(pixels, map.Columns, map.Resolution, map.Origin);
    }

    // The middle of each pixel's side, in runs that look out on free floor. A SLAM tool may leave one unknown pixel between.
    private static IEnumerable<List<Point>> VisibleStretches(List<Point> outline, OccupancyMap map)
    {
        List<Point> stretch = [];
        foreach ((Point from, Point to) in outline.Zip(outline.Skip(1)))
        {
            int sides = (int)Math.Round(from.DistanceTo(to) / map.Resolution);
            Point side = 1.0 / sides * (to - from);
            for (int index = 0; index < sides; index++)
            {
                Point middle = from + ((index + 0.5) * side);
                if (map.At(middle + (0.5 * side.Left)) == Occupancy.Free || map.At(middle + (1.5 * side.Left)) == Occupancy.Free)
                {
                    stretch.Add(middle);
                }
                else if (stretch.Count > 0)
                {
                    yield return stretch;
                    stretch = [];
                }
            }
        }

        if (stretch.Count > 0)
        {
            yield return stretch;
        }
    }

    private static Shape Fit(List<Point> piece, double resolution)
    {
        // The point at either end may already lie round the corner.
        FittedLine line = FittedLine.Through(piece.Count > 4 ? piece[1..^1] : piece);
        Point direction = line.Direction.Dot(piece[^1] - piece[0]) < 0 ? -1 * line.Direction : line.Direction;
        Point OnLine(Point point, double further) => line.Centre + ((direction.Dot(point - line.Centre) + further) * direction);
        return new Shape(OnLine(piece[0], -0.5 * resolution), OnLine(piece[^1], 0.5 * resolution), 0);
    }
}
