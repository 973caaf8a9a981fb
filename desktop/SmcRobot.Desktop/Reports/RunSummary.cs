using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Reports;

/// <summary>What is said of a run, once for the terminal, JSON and the report.</summary>
public static class RunSummary
{
    // A calibrated robot drifts by a few centimetres over a room; twice that is worth a warning.
    private const double FarDrift = 0.1;

    /// <param name="source">Where the run came from: "simulated, exact plant".</param>
    public static IReadOnlyList<Fact> FactsOf(RunResult run, string source)
    {
        bool byOdometry = run.Trace is [.., { Truth: null }];
        double? believedError =
            run.Trace is [.., var last] && run.HasGoal ? last.Control.Odometry.Position.DistanceTo(run.Scenario.Goal) : null;
        ControlOptions control = run.Mission?.Control ?? run.Scenario.Control;
        var gains = new Gains(run.Settings, control);
        bool moved = run.Trace.Count > 0;
        return
        [
            new("scenario", run.Scenario.Name, "Scenario", run.Scenario.Name),
            new("source", source, "Run", source),
            new("outcome", run.Outcome, "Outcome", Describe(run)),
            new("fault", run.Fault == Fault.None ? null : run.Fault),
            new("by_odometry", byOdometry),
            new("time_s", run.Time, "Time", moved ? Invariant($"{run.Time:0.00} s") : null),
            new("min_clearance_m", run.MinimumClearance, "Least clearance", Metres(run.MinimumClearance)),
            new("goal_error_m", run.GoalError, "Goal error", Metres(run.GoalError)),
            new("odom_goal_error_m", believedError, "Goal error by odometry", Metres(believedError)),
            new("drift_m", run.Drift, "Odometry drift", Metres(run.Drift)),
            .. new GyroVerdict(run).Facts,
            new("total_variation_mps", run.TotalVariation, "Total variation",
                moved ? Invariant($"{run.TotalVariation:0.00} m/s") : null),
            new("switching", control.Switching, "Law", Invariant($"{Names.Of(control.Switching)}, period {gains.Period * 1000:0.#} ms, ")
                + Invariant($"gain {gains.Gain:0.###} m/s, boundary layer {gains.BoundaryLayer:0.###} m")),
            new("period_s", gains.Period),
            new("gain_mps", gains.Gain),
            new("boundary_layer_m", gains.BoundaryLayer),
            .. ChatterVerdict.Of(run).Facts,
        ];
    }

    public static IReadOnlyList<string> WarningsOf(RunResult run) =>
        [.. StartWarnings(run), .. new GyroVerdict(run).Warnings, .. DriftWarnings(run), .. ChatterVerdict.Of(run).Warnings];

    private static string[] StartWarnings(RunResult run) => run.Misplacement is { } start ? [start.Warning] : [];

    private static string[] DriftWarnings(RunResult run)
    {
        bool missed = run.Outcome == RunOutcome.Reached && run.GoalError > run.Scenario.Tolerance + FarDrift;
        bool isFromStart = run.Misplacement?.ErrorAt(run.Trace[^1].Control.Odometry.Position) > run.Drift - FarDrift;
        if (isFromStart || (!missed && !(run.Drift > FarDrift)))
        {
            return [];
        }

        string gap = run.Outcome == RunOutcome.Reached
            ? $"The robot believes that it arrived, but is truly {Metres(run.GoalError)} from the goal"
            : $"The robot is truly {Metres(run.Drift)} from where it believes";
        string cause = new GyroVerdict(run).NamesTheGyro ? "" : " Odometry drifts with distance, and far faster without calibration.";
        return [$"{gap}.{cause}"];
    }

    // The format's third part keeps a graze from reading "-0.000".
    private static string? Metres(double? value) => value is null ? null : Invariant($"{value:0.000;-0.000;0.000} m");

    internal static string Describe(RunResult run) => Names.Of(run.Outcome) + run.Outcome switch
    {
        RunOutcome.Reached when run.GoalError is null => ", by odometry",
        RunOutcome.Reached when run.HasMissed =>
            Invariant($", by odometry only: truly {Metres(run.GoalError)} from the goal, whose tolerance is {run.Scenario.Tolerance:G6} m"),
        RunOutcome.Stopped when run.Failure is not null => $": {run.Failure.Message.Split('\n')[0]}",
        RunOutcome.Contact => ": the body touched an obstacle",
        RunOutcome.Blocked when run.Scenario.Route == Scenarios.RouteKind.Direct =>
            ": the law alone found no way on; try 'route: planned'",
        RunOutcome.Blocked => ": the robot stopped making progress",
        RunOutcome.NoRoute => ": no way to the goal is wide enough for the robot and its margin",
        RunOutcome.Timeout => Invariant($": not there within time_limit, {run.Scenario.TimeLimit:G6} s"),
        RunOutcome.Stopped when run.HasSucceeded => ": the commands came to their end",
        RunOutcome.Fault => $": {Names.Of(run.Fault).Replace('-', ' ')}",
        _ => "",
    };
}
