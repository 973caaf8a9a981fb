using SmcRobot.Desktop.Reports;

namespace SmcRobot.Paper.Experiments;

/// <summary>How many of the paper's claims got each verdict.</summary>
internal sealed record Tally(int Reproduced, int ReproducedWithOurChanges, int NotReproduced, int CannotBeTested)
{
    private const string Meaning = "With our changes means that the claim holds only after the changes that its verdict names. "
        + "A claim cannot be tested when it rests on a gain, a start or data that the paper does not give.";

    public static Tally Of(IEnumerable<ExperimentResult> results)
    {
        ILookup<string, Finding> byVerdict = results.SelectMany(result => result.Findings).ToLookup(finding => finding.Verdict);
        return new(
            byVerdict[Finding.AsPrinted].Count(),
            byVerdict[Finding.WithChanges].Count(),
            byVerdict[Finding.Failed].Count(),
            byVerdict[Finding.Untestable].Count());
    }

    /// <summary>The opening of a report, with a row for each experiment. Their sections must follow it in the same order.</summary>
    public static Section ToSection(IReadOnlyList<ExperimentResult> results) => new("Tally", Of(results).InWords())
    {
        Columns = ["Experiment", "Reproduced", "With our changes", "Not reproduced", "Cannot be tested"],
        Rows = [.. results.Select(result => Of([result]).Counts().Select(count => $"{count}").Prepend(result.Title).ToArray())],
        IsTally = true,
    };

    public string InWords() => $"Of {Counts().Sum()} claims: {Reproduced} reproduced, {ReproducedWithOurChanges} reproduced with our "
        + $"changes, {NotReproduced} not reproduced, {CannotBeTested} cannot be tested. All are simulated. {Meaning}";

    private int[] Counts() => [Reproduced, ReproducedWithOurChanges, NotReproduced, CannotBeTested];
}
