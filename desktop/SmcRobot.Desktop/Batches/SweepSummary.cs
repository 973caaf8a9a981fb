using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>A sweep for people: a line for each combination with its seeds added up, and its first warnings. Its size is bounded.</summary>
internal sealed class SweepSummary(Batch batch)
{
    private const int MostLines = 50;
    private const int MostWarnings = 5;

    private readonly List<Tally> _lines = [];
    private readonly OrderedDictionary<string, string> _firstWarnedBy = [];
    private bool _hasMoreWarnings;
    private int _warnedRuns;

    public Tally Total { get; } = new("All");

    public IEnumerable<string[]> Rows => _lines.Append(Total).Select(line => line.Cells);

    public IEnumerable<string> Notes => Total.Runs > MostLines * batch.Seeds
        ? [Invariant($"Only the first {MostLines} combinations have a line. --table and --json give every run.")]
        : [];

    public IEnumerable<string> Warnings
    {
        get
        {
            string more = Invariant($"{_warnedRuns} of the {Total.Runs} runs have warnings. --table and --json give them all.");
            return _firstWarnedBy.Select(each => $"{each.Value}: {each.Key}").Concat(_hasMoreWarnings ? [more] : []);
        }
    }

    public void Add(TrialResult result)
    {
        int combination = result.Trial.Number / batch.Seeds;
        if (batch.Count > batch.Seeds && combination == _lines.Count && combination < MostLines)
        {
            _lines.Add(new Tally(result.Trial.Variant.Label));
        }

        _lines.ElementAtOrDefault(combination)?.Add(result.Run);
        Total.Add(result.Run);
        _warnedRuns += result.Warnings.Count > 0 ? 1 : 0;
        foreach (string warning in result.Warnings)
        {
            _hasMoreWarnings |= _firstWarnedBy.Count == MostWarnings || !_firstWarnedBy.TryAdd(warning, result.Trial.Label);
        }
    }
}
