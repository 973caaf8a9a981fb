using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Reports;

internal enum EventKind
{
    Following,
    Slip,

    /// <summary>The run ended short of the goal, with no fault and no contact.</summary>
    Halt,
    Fault,
    Contact,

    /// <summary>The robot was nearest to an obstacle.</summary>
    Closest,
}

/// <summary>Something that explains a run, with its place and its first and last time in seconds.</summary>
internal sealed record RunEvent(EventKind Kind, string Name, double Start, double End, Point Place)
{
    // A flag that comes back within this many seconds is still the same event.
    private const double LongestGap = 0.25;

    /// <summary>A run's events in the order of time.</summary>
    public static IReadOnlyList<RunEvent> AllOf(RunResult run) =>
    [
        .. Stretches(run.Trace, EventKind.Following, sample => sample.IsFollowing)
            .Concat(Stretches(run.Trace, EventKind.Slip, sample => sample.IsSlipping == true))
            .Concat(Endings(run))
            .OrderBy(each => each.Start),
    ];

    /// <summary>The moment of the least true clearance, or else of the least h. A run that touched has its contact instead.</summary>
    /// <param name="clearances">As <see cref="Clearance.AllOf"/> gives them.</param>
    public static IEnumerable<RunEvent> ClosestOf(RunResult run, double[] clearances)
    {
        bool isTrue = clearances.Any(double.IsFinite);
        double DistanceAt(int row) => isTrue ? clearances[row] : run.Trace[row].Control.H ?? double.NaN;
        int[] rows = [.. Enumerable.Range(0, run.Trace.Count).Where(row => double.IsFinite(DistanceAt(row)))];
        if (rows.Length > 0 && run.Outcome != RunOutcome.Contact)
        {
            yield return At(run.Trace[rows.MinBy(DistanceAt)], EventKind.Closest, isTrue ? "closest" : "least believed h");
        }
    }

    private static List<RunEvent> Stretches(IReadOnlyList<TraceRow> trace, EventKind kind, Func<ControlSample, bool> holds)
    {
        List<RunEvent> stretches = [];
        foreach (TraceRow row in trace.Where(row => holds(row.Control)))
        {
            if (stretches is [.., var last] && row.Time - last.End <= LongestGap)
            {
                stretches[^1] = last with { End = row.Time };
            }
            else
            {
                stretches.Add(At(row, kind, Names.Of(kind)));
            }
        }

        return stretches;
    }

    private static IEnumerable<RunEvent> Endings(RunResult run)
    {
        if (run.Trace is not [.., var last])
        {
            yield break;
        }

        // The outcome is known while the robot still brakes, and that first moment is the one to look at.
        if (run.Fault != Fault.None)
        {
            yield return At(run.Trace.First(row => row.Control.Fault != Fault.None), EventKind.Fault, $"fault: {Names.Of(run.Fault)}");
        }
        else if (run.Outcome is RunOutcome.Blocked or RunOutcome.Timeout or RunOutcome.Stopped)
        {
            TraceRow decided = run.Trace.FirstOrDefault(row => row.Control.Outcome != Outcome.None, last);
            yield return At(decided, EventKind.Halt, Names.Of(run.Outcome));
        }

        if (run.Outcome == RunOutcome.Contact)
        {
            yield return At(last, EventKind.Contact, "contact") with { Place = Touched(run, last.BestPose.Position) };
        }
    }

    private static RunEvent At(TraceRow row, EventKind kind, string name) => new(kind, name, row.Time, row.Time, row.BestPose.Position);

    // The point on the obstacles' surface that is nearest to the body's centre.
    private static Point Touched(RunResult run, Point centre)
    {
        Shape[] walkers = Crowd.Along(run.Scenario, run.Settings[SettingTable.Radius], run.Trace).Last();
        Shape[] shapes = [.. Shape.AllOf(run.Scenario.WithoutWalkers()), .. walkers];
        Shape nearest = shapes.DefaultIfEmpty(new Shape(centre, centre, 0)).MinBy(shape => shape.DistanceTo(centre));
        Point core = nearest.Nearest(centre);
        return core == centre ? centre : core + (nearest.Radius / core.DistanceTo(centre) * (centre - core));
    }
}
