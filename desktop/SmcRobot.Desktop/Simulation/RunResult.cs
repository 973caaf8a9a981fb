using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>One run, simulated or real: what was asked, and what happened in each period.</summary>
/// <param name="Mission">What the controller was given; null when no route exists.</param>
/// <param name="MinimumClearance">Metres from the true body to the nearest obstacle; null with no truth or no obstacle.</param>
public sealed record RunResult(
    Scenario Scenario,
    Settings Settings,
    Mission? Mission,
    RunOutcome Outcome,
    IReadOnlyList<TraceRow> Trace,
    double? MinimumClearance)
{
    /// <summary>Seconds from the start until the robot stood still.</summary>
    public double Time => Trace.Count == 0 ? 0 : Trace[^1].Time;

    public Fault Fault => Trace.Count == 0 ? Fault.None : Trace[^1].Control.Fault;

    /// <summary>Metres from the true axle's centre to the goal at the end; null with no truth or no goal.</summary>
    public double? GoalError =>
        HasGoal ? (Trace.Count == 0 ? Scenario.PlacedAt : Trace[^1].Truth)?.Position.DistanceTo(Scenario.Goal) : null;

    /// <summary>Metres between the true and the believed position at the end.</summary>
    public double? Drift => Trace.Count == 0 ? null : Trace[^1].Truth?.Position.DistanceTo(Trace[^1].Control.Odometry.Position);

    /// <summary>Seconds for which the wheels disagreed with the gyro; null for a robot without one.</summary>
    public double? SlipTime => Settings.IsSet(SettingTable.Gyro) ? Totals.SlipTime : null;

    /// <summary>The sum of every change in both wheels' commands, in m/s: how restless the wheels were.</summary>
    public double TotalVariation => Totals.TotalVariation;

    /// <summary>The largest swing of h while the robot slid along one boundary, in metres.</summary>
    internal double Chatter => MeteredChatter ?? (Mission is null ? 0 : ChatterMeter.Measure(Scenario, Settings, Mission, Trace));

    /// <summary>Set where it was measured as the run went.</summary>
    internal double? MeteredChatter { get; init; }

    /// <summary>False when a driver's commands took the goal's place.</summary>
    internal bool HasGoal => Mission is not { TakesCommands: true };

    /// <summary>In seconds, where the commands came from a file.</summary>
    internal double? CommandsEndAt { get; init; }

    /// <summary>Whether it did what was asked: reached its goal, or obeyed its commands to their end.</summary>
    internal bool HasSucceeded => Outcome == RunOutcome.Reached || (Outcome == RunOutcome.Stopped && Time >= CommandsEndAt);

    /// <summary>True when the robot believes that it arrived, and the truth is known to be otherwise.</summary>
    internal bool HasMissed => Outcome == RunOutcome.Reached && GoalError > Scenario.Tolerance;

    /// <summary>Set only for a run that kept no trace. <see cref="Trace"/> then holds just the last row.</summary>
    internal TraceTotals? DroppedTrace { get; init; }

    /// <summary>What cut the run short, if its plant or its link failed.</summary>
    internal IOException? Failure { get; init; }

    /// <summary>Set when an outside plant did not begin where it was told to.</summary>
    internal Plants.Misplacement? Misplacement { get; init; }

    internal TraceTotals Totals => DroppedTrace ?? TraceTotals.Of(Trace);

    public static RunOutcome OutcomeOf(Outcome belief) => belief switch
    {
        Core.Outcome.Reached => RunOutcome.Reached,
        Core.Outcome.Blocked => RunOutcome.Blocked,
        Core.Outcome.Timeout => RunOutcome.Timeout,
        Core.Outcome.Fault => RunOutcome.Fault,
        _ => RunOutcome.Stopped,
    };
}

/// <summary>One period: its time in seconds, the true pose where that is known, and what the controller did.</summary>
public readonly record struct TraceRow(double Time, Pose? Truth, ControlSample Control)
{
    /// <summary>Null in a row that a program made itself.</summary>
    internal Measurement? Measured { get; init; }

    /// <summary>The true pose where that is known, and otherwise the believed one.</summary>
    internal Pose BestPose => Truth ?? Control.Odometry;
}

public enum RunOutcome
{
    /// <summary>By the robot's own belief.</summary>
    Reached,

    /// <summary>The true body touched an obstacle, whatever the robot believed.</summary>
    Contact,
    Blocked,
    NoRoute,
    Timeout,
    Fault,

    /// <summary>By the user.</summary>
    Stopped,
}
