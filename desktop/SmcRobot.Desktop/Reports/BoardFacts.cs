using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using static System.FormattableString;

// It belongs with the reports, but programs written against release 1 look for it in this namespace.
namespace SmcRobot.Desktop.Link;

/// <summary>What is said of a board and of its loop, once for the terminal, JSON and the report.</summary>
public static class BoardFacts
{
    public const string OtherCore = "the board's control core is a different version from this tool's; run `smc-robot flash`";

    public const string SettingsLost = LinkException.SettingsLost;

    public static string Uncalibrated { get; } =
        Invariant($"the robot is not calibrated, so it drives at no more than {Protocol.UncalibratedSpeed} m/s; run `smc-robot calibrate`");

    /// <summary>The keys of <see cref="TimingOf"/>.</summary>
    internal static IReadOnlyList<string> TimingKeys { get; } = ["loop_period_s", "mean_period_s", "jitter_s", "worst_step_s", "overruns"];

    public static IEnumerable<Fact> Of(BoardStatus status) =>
    [
        new("state", status.Activity, "State", Names.Of(status.Activity)),
        new("fault", status.Fault == Fault.None ? null : status.Fault, "Fault", FaultHelp.Describe(status.Fault)),
        new("battery_v", status.BatteryVolts, "Battery", Invariant($"{status.BatteryVolts:0.0} V")),
        new("calibrated", status.IsCalibrated, "Calibrated", status.IsCalibrated ? "yes" : "no"),
        new("protocol_version", status.ProtocolVersion),
        new("last_outcome", status.LastRun?.Outcome, "Last run", status.LastRun is { } run ? Describe(run) : null),
        new("last_fault", status.LastRun?.Fault is null or Fault.None ? null : status.LastRun.Fault),
        .. TimingOf(status.LastRun),
    ];

    /// <summary>Nothing, unless the board's own timer paced the run.</summary>
    public static IEnumerable<Fact> TimingOf(RunTotals? run) => run is not { TimedPeriods: > 0 } ? [] :
    [
        Time("loop_period_s", "Loop period", run.PeriodMicroseconds),
        Time("mean_period_s", "Mean period", (double)run.DurationMicroseconds / run.TimedPeriods),
        Time("jitter_s", "Worst jitter", run.WorstJitterMicroseconds),
        Time("worst_step_s", "Worst step time", run.WorstWorkMicroseconds),
        new("overruns", run.Overruns, "Overruns", Invariant($"{run.Overruns} in {run.TimedPeriods} periods")),
    ];

    public static IEnumerable<Fact> Of(BoardLoop loop) => loop is not RealTimeLoop { Totals: not null } timed ? [] :
    [
        .. TimingOf(timed.Totals),
        new("late_readings", timed.LateReadings, "Late readings", Invariant($"{timed.LateReadings}")),
        new("disagreements", timed.Disagreements, "Duties unlike the PC's",
            timed.Disagreements == 0 ? null : Invariant($"in {timed.Disagreements} periods")),
    ];

    public static IEnumerable<string> WarningsOf(Notices notices) => new (Notices Notice, string Text)[]
    {
        (Notices.BootFailed, "a driver failed as the board started, so its motors stay off. Mend the part or its settings, and reset it"),
        (Notices.SettingsLost, SettingsLost),
        (Notices.Uncalibrated, Uncalibrated),
        (Notices.Slowed, "the board could not keep the run's period, and fell back to a longer one"),
        (Notices.NeedsReset, "reset the board to take up its new pins"),
        (Notices.RecordLost, "the last run's record could not be saved, so the stored one is older"),
    }.Where(warning => notices.HasFlag(warning.Notice)).Select(warning => warning.Text);

    /// <summary>Where the board's run departed from the control that was asked for, and why it failed.</summary>
    public static IEnumerable<string> WarningsOf(RunTotals? run, ControlOptions asked)
    {
        double period = run?.PeriodMicroseconds / 1000.0 ?? 0;
        if (run is not null && run.PeriodMicroseconds != Protocol.PeriodOf(asked))
        {
            string cause = run.PeriodMicroseconds == Protocol.PeriodOf(Protocol.OnTicks(asked))
                ? "the board's timer keeps only multiples of 10 ms, up to 60, so it ran at"
                : "the board could not keep its period, and fell back to";
            yield return Invariant($"{cause} {period:0.#} ms, with the gains derived again");
        }

        if (run is { Fault: not Fault.None })
        {
            yield return $"a failsafe cut the motors: {FaultHelp.Describe(run.Fault)}";
        }
    }

    private static string Describe(RunTotals run) =>
        $"{Names.Of(run.Kind)}, {Names.Of(run.Outcome)}{(run.Fault == Fault.None ? "" : $": {Names.Of(run.Fault)}")}";

    private static Fact Time(string key, string label, double microseconds) =>
        new(key, microseconds / 1e6, label, Invariant($"{microseconds / 1000:0.0#} ms"));
}
