using NetTopologySuite.Index.Strtree;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>The obstacles near a route, which are all of a large world that a board needs.</summary>
/// <param name="Width">The robot stops when it is further than this from the route, in metres.</param>
internal sealed record RouteStrip(float Width, Scenario Kept)
{
    // Metres beyond its target's lead by which the robot may stray before it counts as off the route.
    private const float Straying = 0.25f;

    // Metres of room for detours, each with the most obstacles that it is worth, since the lidar and the record need memory too.
    // With no room at all the first person in the way ends the run, so the last resorts may take more.
    private static readonly (float Width, int MostObstacles)[] Detours = [(4, 256), (2, 256), (1, 400), (0.5f, 400)];

    // The robot starts to brake at the route's width, so it cannot get near enough to any obstacle that is left out.
    // One with a lidar gets as much room for detours as the board's memory allows.
    public static RouteStrip Along(IReadOnlyList<Point> route, Scenario scenario, Settings settings, Gains gains)
    {
        float narrowest = gains.LeadAt(gains.SpeedLimit) + Straying;
        double beyond = gains.StoppingDistance(gains.SpeedLimit) + settings[SettingTable.Radius] + scenario.Margin;
        double[] distances = DistancesFrom(route, Shape.AllOf(scenario), narrowest + Detours[0].Width + beyond);
        float detour = (settings.IsSet(SettingTable.RangeSensor) ? Detours : []).FirstOrDefault(
            each => distances.Count(distance => distance < narrowest + each.Width + beyond) <= each.MostObstacles).Width;
        return new RouteStrip(narrowest + detour, Keep(scenario, index => distances[index] < narrowest + detour + beyond));
    }

    /// <summary>The scenario with only so many of its obstacles: those nearest to a place.</summary>
    public static Scenario Nearest(Scenario scenario, Point place, int count)
    {
        Shape[] shapes = Shape.AllOf(scenario);
        HashSet<int> kept = [.. Enumerable.Range(0, shapes.Length).OrderBy(index => shapes[index].DistanceTo(place)).Take(count)];
        return Keep(scenario, kept.Contains);
    }

    private static Scenario Keep(Scenario scenario, Func<int, bool> isKept) => scenario with
    {
        Obstacles = [.. scenario.Obstacles.Where((_, index) => isKept(index))],
        Walls = [.. scenario.Walls.Where((_, index) => isKept(scenario.Obstacles.Count + index))],
    };

    // Beyond the reach, a distance may be given as infinite.
    private static double[] DistancesFrom(IReadOnlyList<Point> route, Shape[] shapes, double reach)
    {
        var legs = new STRtree<Shape>();
        foreach (Shape leg in route.Zip(route.Skip(1), (from, to) => new Shape(from, to, reach)))
        {
            legs.Insert(leg.Bounds, leg);
        }

        return Array.ConvertAll(
            shapes, shape => legs.Query(shape.Bounds).Select(leg => shape.DistanceTo(leg.From, leg.To)).Append(double.MaxValue).Min());
    }
}
