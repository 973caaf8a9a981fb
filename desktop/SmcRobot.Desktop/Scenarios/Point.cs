namespace SmcRobot.Desktop.Scenarios;

/// <summary>A place on the floor, or the step between two, in metres.</summary>
public readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The same step, turned a quarter of a turn anticlockwise.</summary>
    internal Point Left => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double scale, Point a) => new(scale * a.X, scale * a.Y);

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>Positive when the other lies anticlockwise of this.</summary>
    public double Cross(Point other) => (X * other.Y) - (Y * other.X);

    public double DistanceTo(Point other) => (other - this).Length;

    public override string ToString() => FormattableString.Invariant($"({X:0.###}, {Y:0.###})");

    /// <summary>A step of one metre, at this many radians anticlockwise from the x axis.</summary>
    internal static Point Along(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    /// <summary>The same step, turned anticlockwise by this many radians.</summary>
    internal Point Turned(double angle) => (Math.Cos(angle) * this) + (Math.Sin(angle) * Left);
}
