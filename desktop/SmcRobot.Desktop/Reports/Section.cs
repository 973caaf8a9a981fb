namespace SmcRobot.Desktop.Reports;

/// <summary>One experiment in a report: what it asks, a table that compares the methods, figures and notes.</summary>
public sealed record Section(string Title, string Summary)
{
    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<IReadOnlyList<string>> Rows { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For each row, the verdict with which its last cell begins, if any.</summary>
    internal IReadOnlyList<RowVerdict?> Verdicts { get; init; } = [];

    /// <summary>Whether each row names a section that follows, and counts its verdicts of each <see cref="VerdictKind"/>.</summary>
    internal bool IsTally { get; init; }
}

internal enum VerdictKind
{
    Reproduced,
    Changed,
    Failed,
    Untested,
}

internal sealed record RowVerdict(VerdictKind Kind, string Words);
