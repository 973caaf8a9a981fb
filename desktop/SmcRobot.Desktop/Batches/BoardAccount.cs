using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Reports;
using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>How a board and the PC kept up with each other in one run.</summary>
internal sealed record BoardAccount(bool IsRealTime)
{
    // Each late reading leaves the board a period with no step in it. Beyond this share, the run no longer shows its timing.
    private const double TolerableLateShare = 0.05;

    // The board gives a simulated run up after 2 s without readings. This leaves room for the cable's delay.
    private static readonly TimeSpan FatalSilence = TimeSpan.FromSeconds(1.5);

    /// <summary>Null when nothing ran, or the board was lost.</summary>
    public RunTotals? Totals { get; init; }

    public int Readings { get; init; }

    public int LateReadings { get; init; }

    public int Disagreements { get; init; }

    public bool HasSameCore { get; init; }

    public TimeSpan LongestSilence { get; init; }

    /// <summary>The work of a drive that the board's timing leaves out; null in lockstep.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Whether the PC was so late that the run says nothing of the board.</summary>
    public bool IsSpoilt => LateReadings > TolerableLateShare * Readings || (WasAbandoned && LongestSilence > FatalSilence);

    /// <summary>How late the PC was; null if it never was.</summary>
    public string? Lateness => LateReadings > 0
        ? Invariant($"{LateReadings} of {Readings} readings came late, so the board held its duties for a period or more. ")
            + "That is the fault of a busy PC or of the adapter's latency, and not of the board"
        : IsSpoilt ? Invariant($"the PC sent nothing for {LongestSilence.TotalSeconds:0.0} s, so the board gave the run up") : null;

    public IEnumerable<Fact> Facts => IsRealTime ? [.. Timing, Late, Unlike, SameCore, Omissions] : [Unlike, SameCore];

    private bool WasAbandoned => Totals?.Fault == Core.Safety.Fault.LinkLost;

    // Every row of a table has the same fields, even that of a run which never began.
    private IEnumerable<Fact> Timing => BoardFacts.TimingOf(Totals).ToArray() is { Length: > 0 } timed
        ? timed
        : BoardFacts.TimingKeys.Select(key => new Fact(key, null));

    private Fact Late => new("late_readings", LateReadings, "Late readings", Invariant($"{LateReadings} of {Readings}"));

    private Fact Unlike =>
        new("disagreements", Disagreements, "Unlike the PC's core", Disagreements == 0 ? null : Invariant($"in {Disagreements} periods"));

    private Fact SameCore => new("same_core", HasSameCore);

    private Fact Omissions => new("timing_leaves_out", LeftOut, "Timing leaves out", LeftOut);

    public static BoardAccount Of(BoardLoop loop) => new(loop is RealTimeLoop)
    {
        Totals = loop.Totals,
        Readings = loop.ReadingsSent,
        LateReadings = (loop as RealTimeLoop)?.LateReadings ?? 0,
        Disagreements = loop.UnlikePeriods,
        HasSameCore = loop.HasSameCore,
        LongestSilence = loop.LongestSilence,
        LeftOut = (loop as RealTimeLoop)?.LeftOut,
    };

    public IEnumerable<string> WarningsOf(ControlOptions asked)
    {
        string? overruns = Totals is { Overruns: > 0 } run ? Invariant($"the board overran {run.Overruns} of its periods") : null;
        return [.. BoardFacts.WarningsOf(Totals, asked), .. new[] { overruns, Lateness }.OfType<string>()];
    }
}
