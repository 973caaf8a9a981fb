using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Records.Cores;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Records;

/// <summary>
/// Gives a record's whole trace, and says whether it is what the robot did. The trace comes from running the record's inputs
/// through the core that made it. Where this tool no longer has that core, it is the one that was checked and saved with the record.
/// </summary>
public sealed class Replay
{
    /// <exception cref="InputException">This core cannot start from the record's mission or state.</exception>
    public Replay(RunRecord record)
    {
        Record = record;
        Rerun? rerun = HasSameCore || !record.HasTrace ? RerunOf(record) : null;
        DivergesAt = rerun?.DivergesAt;
        TraceRow[]? stored = rerun is { DivergesAt: null } ? null : record.ReadTrace();
        IsTraceStored = stored is not null;
        IReadOnlyList<TraceRow> computed = stored ?? (IReadOnlyList<TraceRow>?)rerun?.Trace
            ?? throw new InputException($"the record cannot be replayed: its trace is damaged, and {OtherCore}");
        Trace = TraceStore.Of(computed.Zip(record.Measurements(), (row, measured) => row with { Measured = measured }));
    }

    public RunRecord Record { get; }

    /// <summary>True when this tool has the core that made the record: its own, or an earlier release's.</summary>
    public bool HasSameCore => CoreReleases.Include(Record.Fingerprint);

    /// <summary>True when the trace is the one saved with the record, since this tool's core would compute another.</summary>
    public bool IsTraceStored { get; }

    /// <summary>The time in seconds of the first check that failed; null when none did.</summary>
    public double? DivergesAt { get; }

    /// <summary>
    /// True when the record is undamaged, holds at least one checksum, and every one of them is met. For another core's
    /// stored trace, they were met when it was saved.
    /// </summary>
    public bool IsIdentical => HasChecksum && DivergesAt is null && !Record.IsDamaged;

    internal IReadOnlyList<TraceRow> Trace { get; }

    private bool HasChecksum => Record.Entries.Any(entry => entry.Kind == EntryKind.Checksum);

    private double StartTime => Trace.Count == 0 ? 0 : Trace[0].Time;

    private double Time => Trace.Count == 0 ? 0 : Trace[^1].Time;

    private string OtherCore =>
        $"it was made by a different version of the control core ({Record.Fingerprint:x8}; this tool's is {CoreVersion.Fingerprint():x8})";

    /// <summary>All that the user should know before trusting the trace.</summary>
    public IEnumerable<string> Warnings() => new (bool Applies, string Text)[]
    {
        (!HasSameCore && !IsTraceStored, $"the record may not replay as it ran: {OtherCore}"),
        (!HasSameCore && IsTraceStored, $"this is the trace that was checked and saved with the record, as {OtherCore}"),
        (DivergesAt is not null && !IsTraceStored,
            Invariant($"the replay differs from the run by {DivergesAt:0.00} s, so from there the trace is not what the robot did")),
        (DivergesAt is not null && IsTraceStored,
            Invariant($"the replay differs from the run by {DivergesAt:0.00} s, so this is the trace that was saved with the record")),
        (Record.IsDamaged, Invariant($"the record is damaged, and replays only as far as {Time:0.00} s")),
        (!Record.IsDamaged && !Record.IsComplete, Invariant($"the record is cut off, and replays only as far as {Time:0.00} s")),
        (!HasChecksum, "the record ends before its first checksum, so nothing could be compared"),
        (!Record.StartsAtBeginning,
            Invariant($"the run outlasted the board's memory, so the record begins at {StartTime:0.00} s")),
    }.Where(warning => warning.Applies).Select(warning => warning.Text);

    /// <summary>The run by odometry, since a record holds no truth.</summary>
    public RunResult ToRun(Scenario scenario)
    {
        Outcome outcome = Record.Summary?.Outcome ?? (Trace.Count == 0 ? Outcome.None : Trace[^1].Control.Outcome);
        return new(scenario, Record.Settings, Record.Mission, RunResult.OutcomeOf(outcome), Trace, null);
    }

    /// <summary>The same, on the course as the board knew it.</summary>
    public RunResult ToRun(string name) => ToRun(ScenarioOf(Record.Mission) with { Name = name });

    internal static Scenario ScenarioOf(Mission mission) => new()
    {
        Start = new Pose(mission.StartX, mission.StartY, Math.Atan2(mission.StartSin, mission.StartCos)),
        Goal = new Point(mission.GoalX, mission.GoalY),
        GoalHeading = mission.HasGoalHeading ? Math.Atan2(mission.GoalSin, mission.GoalCos) : null,
        Tolerance = mission.Tolerance,
        Margin = mission.Margin,
        TimeLimit = mission.TimeLimit,
        Control = mission.Control,
        Route = mission switch
        {
            { Explores: true } => RouteKind.Explore,
            { FollowsRoute: true } => RouteKind.Planned,
            _ => RouteKind.Direct,
        },
        Obstacles = [.. mission.Discs.Chunk(Mission.DiscSize).Select(disc => new Disc(disc[0], disc[1], disc[2]))],
        Walls = [.. mission.Walls.Chunk(Mission.WallSize)
            .Select(wall => new Wall(new Point(wall[0], wall[1]), new Point(wall[2], wall[3])))],
    };

    private Rerun RerunOf(RunRecord record)
    {
        try
        {
            return new Rerun(record);
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException)
        {
            throw new InputException($"the record cannot be replayed: {(HasSameCore ? error.Message : OtherCore)}", error);
        }
    }
}
