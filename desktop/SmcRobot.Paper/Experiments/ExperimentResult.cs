using SmcRobot.Desktop.Reports;

namespace SmcRobot.Paper.Experiments;

/// <summary>One of the paper's claims beside what we measure.</summary>
/// <param name="Subject">What is measured.</param>
/// <param name="Paper">What the paper says; null where it says nothing.</param>
/// <param name="Ours">What the run gave.</param>
/// <param name="Reproduced">Decided from the run. Null where there is no claim, or too little is given to test it.</param>
public sealed record Finding(string Subject, string? Paper, string Ours, bool? Reproduced)
{
    internal const string AsPrinted = "reproduced";
    internal const string WithChanges = "reproduced with our changes";
    internal const string Failed = "NOT reproduced";
    internal const string Untestable = "cannot be tested";

    /// <summary>How the run departs from the paper's method, where the result depends on that.</summary>
    public string? Changes { get; init; }

    /// <summary>The outcome in words; empty where there is no claim.</summary>
    public string Verdict => Reproduced switch
    {
        true => Changes is null ? AsPrinted : WithChanges,
        false => Failed,
        null => Paper is null ? "" : Untestable,
    };

    /// <summary>The verdict, with any changes.</summary>
    internal string FullVerdict => (Changes, Reproduced) switch
    {
        (null, _) => Verdict,
        (_, true) => $"{Verdict} ({Changes})",
        _ => $"{Verdict}, even with our changes ({Changes})",
    };

    /// <summary>Null where there is no claim.</summary>
    internal VerdictKind? Kind => Verdict switch
    {
        AsPrinted => VerdictKind.Reproduced,
        WithChanges => VerdictKind.Changed,
        Failed => VerdictKind.Failed,
        Untestable => VerdictKind.Untested,
        _ => null,
    };

    internal static Finding Extra(string subject, string ours) => new(subject, null, ours, null);
}

/// <summary>What one experiment found.</summary>
/// <param name="Title">A heading.</param>
/// <param name="Setup">The problem and the parameters, including those that the paper leaves out.</param>
/// <param name="Findings">Each claim, tested.</param>
/// <param name="Figures">The runs behind them, with their baselines.</param>
public sealed record ExperimentResult(
    string Title, string Setup, IReadOnlyList<Finding> Findings, IReadOnlyList<Figure> Figures)
{
    private static readonly (string Name, string Meaning)[] Abbreviations =
    [
        ("PDGD", "primal-dual gradient dynamics, in which each multiplier is the integral of its constraint's error"),
        ("PI-CMO", "proportional-integral controlled multipliers optimization, in which a PI controller sets each multiplier"),
    ];

    /// <summary>The runs of an experiment that sweeps the period and the gain.</summary>
    internal IReadOnlyList<SweepPoint> Sweep { get; init; } = [];

    /// <summary>The setup, and then what each abbreviation in the findings stands for.</summary>
    internal string Introduction => Setup + string.Concat(Abbreviations
        .Where(term => Findings.Any(finding => $"{Setup} {finding.Subject} {finding.Paper} {finding.Ours}".Contains(term.Name)))
        .Select(term => $" {term.Name} is {term.Meaning}."));

    /// <summary>The result as a table and figures, for a report.</summary>
    public Section ToSection() => new(Title, Introduction)
    {
        Columns = ["Measured", "Paper", "Ours (simulated)", "Verdict"],
        Rows = [.. Findings.Select(finding => new[] { finding.Subject, finding.Paper ?? "", finding.Ours, finding.FullVerdict })],
        Verdicts = [.. Findings.Select(finding => finding.Kind is { } kind ? new RowVerdict(kind, finding.Verdict) : null)],
        Figures = Figures,
    };
}
