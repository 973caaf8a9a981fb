namespace SmcRobot.Desktop.Scenarios;

/// <summary>The line from which some points have the least squared distance.</summary>
/// <param name="Direction">A unit vector, in either sense.</param>
/// <param name="Along">The points' variance along the line, in square metres.</param>
/// <param name="Across">Their variance across it.</param>
internal readonly record struct FittedLine(Point Centre, Point Direction, double Along, double Across)
{
    public static FittedLine Through(IReadOnlyList<Point> points)
    {
        Point centre = 1.0 / points.Count * points.Aggregate(default(Point), (sum, point) => sum + point);
        (double xx, double xy, double yy) = (0, 0, 0);
        foreach (Point point in points)
        {
            (double x, double y) = point - centre;
            (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
        }

        // The eigenvalues and the larger one's eigenvector, of a symmetric matrix of two rows.
        double mean = 0.5 * (xx + yy) / points.Count;
        double apart = double.Hypot(0.5 * (xx - yy), xy) / points.Count;
        return new FittedLine(centre, Point.Along(0.5 * Math.Atan2(2 * xy, xx - yy)), mean + apart, mean - apart);
    }
}
