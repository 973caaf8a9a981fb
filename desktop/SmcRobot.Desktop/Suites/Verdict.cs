using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Desktop.Suites;

/// <summary>What became of one run of a suite.</summary>
/// <param name="Label">What sets it apart from the case's other runs; empty for a case of one run.</param>
/// <param name="Reasons">Why it did not pass.</param>
internal sealed record Verdict(string Case, string Label, VerdictKind Kind, IReadOnlyList<string> Reasons)
{
    // However late the PC was, the board alone answers for these.
    private static readonly string[] BoardsOwn = [.. BoardFacts.TimingKeys, "disagreements", "same_core"];

    /// <summary>How long it took, by the link's clock.</summary>
    public double Seconds { get; init; }

    /// <summary>The run's values, seed and fields; none if it did not finish.</summary>
    public IReadOnlyList<Fact> Fields { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The path of its page, where one was kept.</summary>
    public string? Report { get; init; }

    public string Name => Label.Length == 0 ? Case : $"{Case} [{Label}]";

    public bool HasFailed => Kind is VerdictKind.Failed or VerdictKind.Error;

    /// <summary>False when the suite broke off before it.</summary>
    public bool WasTried { get; init; } = true;

    public static Verdict Of(SuiteCase suiteCase, TrialResult result)
    {
        (string Field, string Text)[] failures =
        [
            .. from expectation in ExpectationsOf(suiteCase, result)
               let failure = expectation.FailureIn(result.Fields)
               where failure is not null
               select (expectation.Field, failure),
        ];

        // A few late readings spoil only a run that they may have failed.
        BoardAccount board = result.Board!;
        bool isBoardAtFault = failures.Any(failure => BoardsOwn.Contains(failure.Field));
        bool isSpoilt = !isBoardAtFault && (board.IsSpoilt || (board.LateReadings > 0 && failures.Length > 0));
        VerdictKind kind = isSpoilt ? VerdictKind.Skipped : failures.Length > 0 ? VerdictKind.Failed : VerdictKind.Passed;
        string[] reasons = [.. isSpoilt ? [board.Lateness!] : Array.Empty<string>(), .. failures.Select(failure => failure.Text)];
        return new Verdict(suiteCase.Name, result.Trial.Label, kind, reasons) { Fields = result.Row, Warnings = result.Warnings };
    }

    private static IEnumerable<Expectation> ExpectationsOf(SuiteCase suiteCase, TrialResult result)
    {
        IReadOnlyList<Expectation> given = suiteCase.Expectations.Count > 0 ? suiteCase.Expectations : [Expectation.Success(result.Run)];
        bool wasTimed = result.Board?.Totals is { TimedPeriods: > 0 };
        return given.UnionBy(wasTimed ? [Expectation.NoOverruns] : [], expectation => expectation.Field);
    }
}

internal enum VerdictKind
{
    Passed,
    Failed,

    /// <summary>The PC was too late to judge it, or the suite ended before it.</summary>
    Skipped,

    /// <summary>The board was lost during it, or would not run it.</summary>
    Error,
}
