using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Reports;

/// <summary>How far the true body was from the nearest obstacle, hidden or not, in each period of a run.</summary>
internal static class Clearance
{
    // The robot moves little in this many periods, so one search for the obstacles near it serves them all.
    private const int RowsPerSearch = 128;

    /// <returns>Metres for each row, which are NaN where there is no truth or no obstacle.</returns>
    public static double[] AllOf(RunResult run)
    {
        Shape[] shapes = Shape.AllOf(run.Scenario.WithoutWalkers());
        if (shapes.Length + run.Scenario.Obstacles.Count == 0 || run.Trace.Any(row => row.Truth is null))
        {
            return [.. run.Trace.Select(_ => double.NaN)];
        }

        double bodyRadius = run.Settings[SettingTable.Radius];
        IEnumerable<Point[]> stretches = run.Trace.Select(row => row.BestPose.Position).Chunk(RowsPerSearch);
        IEnumerable<double> toWalkers = Crowd.Along(run.Scenario, bodyRadius, run.Trace)
            .Zip(run.Trace, (walkers, row) => DistanceOf(row.BestPose.Position, walkers));
        return [.. stretches.SelectMany(places => DistancesOf(places, shapes)).Zip(toWalkers, Math.Min).Select(gap => gap - bodyRadius)];
    }

    private static IEnumerable<double> DistancesOf(Point[] places, Shape[] shapes)
    {
        Point first = places[0];
        double reach = DistanceOf(first, shapes) + (2 * places.Max(first.DistanceTo));
        Shape[] near = Array.FindAll(shapes, shape => !(shape.DistanceTo(first) > reach));
        return places.Select(place => DistanceOf(place, near));
    }

    private static double DistanceOf(Point place, Shape[] shapes) =>
        shapes.Length == 0 ? double.PositiveInfinity : shapes.Min(shape => shape.DistanceTo(place));
}
