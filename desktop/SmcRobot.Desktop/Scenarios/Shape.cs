using Envelope = NetTopologySuite.Geometries.Envelope;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>A disc or a wall, as all the points within a radius of a segment.</summary>
internal readonly record struct Shape(Point From, Point To, double Radius)
{
    public Envelope Bounds
    {
        get
        {
            var bounds = new Envelope(From.X, To.X, From.Y, To.Y);
            bounds.ExpandBy(Radius);
            return bounds;
        }
    }

    public bool IsDisc => From == To;

    public static Shape Of(Disc disc) => new(new(disc.X, disc.Y), new(disc.X, disc.Y), disc.Radius);

    /// <summary>The scenario's discs, then its walls, and then the edges of its map's free pixels.</summary>
    public static Shape[] AllOf(Scenario scenario) =>
    [
        .. scenario.Obstacles.Select(Of),
        .. scenario.Walls.Select(wall => new Shape(wall.From, wall.To, 0)),
        .. scenario.Map?.Edges ?? [],
    ];

    /// <summary>The distance from the surface; negative inside.</summary>
    public double DistanceTo(Point point) => point.DistanceTo(Nearest(point)) - Radius;

    /// <summary>The least distance from the surface of any point on a straight move.</summary>
    public double DistanceTo(Point a, Point b)
    {
        double fromEnd = From.DistanceTo(Nearest(a, b, From));
        if (IsDisc)
        {
            return fromEnd - Radius;
        }

        double ends = Math.Min(fromEnd, To.DistanceTo(Nearest(a, b, To))) - Radius;
        return Crossing(a, b) is null ? Math.Min(ends, Math.Min(DistanceTo(a), DistanceTo(b))) : -Radius;
    }

    /// <summary>Where a straight move crosses its segment, if it does.</summary>
    public Point? Crossing(Point a, Point b) => Separates(From, To, a, b) && Separates(a, b, From, To)
        ? a + ((From - a).Cross(To - From) / (b - a).Cross(To - From) * (b - a))
        : null;

    /// <summary>The point of its segment that is nearest to another.</summary>
    public Point Nearest(Point point) => Nearest(From, To, point);

    /// <summary>The point of the segment from a to b that is nearest to another.</summary>
    public static Point Nearest(Point a, Point b, Point point)
    {
        Point span = b - a;
        double whole = span.Dot(span);
        return whole == 0 ? a : a + (Math.Clamp((point - a).Dot(span) / whole, 0, 1) * span);
    }

    private static bool Separates(Point from, Point to, Point a, Point b) =>
        (to - from).Cross(a - from) * (to - from).Cross(b - from) < 0;
}
