using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>What some runs add up to.</summary>
internal sealed class Tally(string label)
{
    public static readonly string[] Columns = ["Values", "Outcomes", "Mean time", "Least clearance", "Most chatter"];

    private readonly SortedDictionary<RunOutcome, int> _outcomes = [];
    private double _time;
    private double? _clearance;
    private double _chatter;

    public int Runs { get; private set; }

    public int Succeeded { get; private set; }

    /// <summary>Runs that were over the chattering bound.</summary>
    public int Chattered { get; private set; }

    public IReadOnlyDictionary<string, int> Outcomes => _outcomes.ToDictionary(each => Names.Of(each.Key), each => each.Value);

    public string[] Cells =>
    [
        label,
        string.Join(", ", Outcomes.Select(each => Invariant($"{each.Value} {each.Key}"))),
        Invariant($"{_time / Math.Max(Runs, 1):0.00} s"),
        _clearance is null ? "" : Invariant($"{_clearance:0.000;-0.000;0.000} m"),
        Invariant($"{1000 * _chatter:0.0} mm") + (Chattered > 0 ? Invariant($", {Chattered} over the bound") : ""),
    ];

    public void Add(RunResult run)
    {
        Runs++;
        Succeeded += run.HasSucceeded ? 1 : 0;
        Chattered += ChatterVerdict.Of(run).IsOver ? 1 : 0;
        _outcomes[run.Outcome] = _outcomes.GetValueOrDefault(run.Outcome) + 1;
        _time += run.Time;
        _clearance = _clearance < run.MinimumClearance ? _clearance : run.MinimumClearance ?? _clearance;
        _chatter = Math.Max(_chatter, run.Chatter);
    }
}
