using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Douglas-Peucker, with a tolerance that shrinks with the slack, keeping the slow points and the waypoints.</summary>
internal static class RouteSimplifier
{
    /// <param name="coarseness">1 keeps the bends round; up to 4 gives fewer points and stays clear of the margins.</param>
    /// <param name="scale">Shrinks the tolerance for a small robot.</param>
    public static List<RoutePoint> Simplify(List<RoutePoint> route, double coarseness, double scale) =>
        [.. DouglasPeucker.Keep(route, (from, point, to) => Loss(from, point, to, scale) / coarseness).Select(index => route[index])];

    // What leaving the point out would lose, in units of what can be spared.
    private static double Loss(RoutePoint from, RoutePoint point, RoutePoint to, double scale)
    {
        double offLine = point.Position.DistanceTo(Shape.Nearest(from.Position, to.Position, point.Position));
        double tooFast = (Math.Min(from.Speed, to.Speed) / point.Speed) - 1;
        return point.VisitRadius > 0
            ? double.MaxValue
            : Math.Max(offLine / Math.Clamp(0.15 * point.Slack, 0.003 * scale, 0.015 * scale), tooFast / 0.15);
    }
}
