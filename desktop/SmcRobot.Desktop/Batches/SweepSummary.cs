using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>A sweep for people: a line for each combination with its seeds added up, and one warning of each kind.</summary>
internal sealed partial class SweepSummary(Batch batch)
{
    private const int MostLines = 50;
    private const int MostWarnings = 8;

    private readonly List<Tally> _lines = [];
    private readonly OrderedDictionary<string, string> _firstOfEachKind = [];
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
            return _firstOfEachKind.Values.Concat(_hasMoreWarnings ? [more] : []);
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
            string kind = Figures().Replace(warning, "");
            bool isListed = _firstOfEachKind.Count < MostWarnings && _firstOfEachKind.TryAdd(kind, $"{result.Trial.Label}: {warning}");
            _hasMoreWarnings |= !isListed;
        }
    }

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Figures();
}
