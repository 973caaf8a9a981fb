using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Benchmarks.Unseen;

/// <summary>Runs a set of trips, sums them up, and lists each that failed.</summary>
internal sealed class TripsCommand : Command
{
    private readonly Option<int[]> _only = new("--only")
    {
        Description = "Run just the trips with these numbers, and list them all.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<int> _seed = new("--seed") { Description = "Chooses other errors for the sensors and the plant." };
    private readonly Option<int> _seeds = new("--seeds") { Description = "Run each trip with this many seeds." };
    private readonly Option<string?> _trace = new("--trace") { Description = "Write the first trip's periods to this CSV file." };
    private readonly Option<string?> _report = new("--report") { Description = "Write the first trip's report to this HTML file." };

    public TripsCommand(string name, string description)
        : base(name, description)
    {
        Add(_only);
        Add(_seed);
        Add(_seeds);
        Add(_trace);
        Add(_report);
    }

    public void Run(IEnumerable<Trip> all, ParseResult parsed, Terminal terminal)
    {
        int[] only = parsed.GetValue(_only) ?? [];
        Trip[] trips = [.. all.Where(trip => only.Length == 0 || only.Contains(trip.Id))];
        if (trips.Length == 0 || trips.Length < only.Distinct().Count())
        {
            throw new InputException($"There is no trip with the number {only.Except(trips.Select(trip => trip.Id)).FirstOrDefault()}.");
        }

        int runs = trips.Length * Math.Max(1, parsed.GetValue(_seeds));
        int done = 0;
        TripResult[] results = terminal.Progress<TripResult[]>($"Driving {runs} trips", report =>
        [
            .. ParallelEnumerable.Range(0, runs).AsOrdered().Select(index =>
            {
                Trip trip = trips[index % trips.Length];
                RunResult run = trip.Run(parsed.GetValue(_seed) + (index / trips.Length));
                if (index == 0)
                {
                    Save(run, parsed);
                }

                report((double)Interlocked.Increment(ref done) / runs);
                return trip.Judge(run);
            }),
        ]);
        Show(results, [.. results.Where(result => only.Length > 0 || !result.Arrived)], terminal);
    }

    private static void Show(TripResult[] results, TripResult[] listed, Terminal terminal)
    {
        var summary = new
        {
            Trips = results.Length,
            Arrived = results.Count(result => result.Arrived),
            Contacts = results.Count(result => result.Outcome == RunOutcome.Contact),
            MeanTimeS = results.Where(result => result.Arrived).Average(result => (double?)result.TimeS),
            Score = results.Average(result => result.Score),
            LeastClearanceM = results.Min(result => result.ClearanceM),
            Listed = listed,
        };
        terminal.Json(summary);
        if (listed.Length > 0)
        {
            terminal.Table(
                ["Trip", "Outcome", "Fault", "Time", "From the goal", "Clearance"],
                listed.Select(result => new[]
                {
                    $"{result.Id}", Names.Of(result.Outcome), Names.Of(result.Fault), $"{result.TimeS:0.0} s",
                    $"{result.GoalErrorM:0.00} m", $"{result.ClearanceM:0.000} m",
                }));
        }

        string time = summary.MeanTimeS is { } seconds ? $" in {seconds:0.0} s on average" : "";
        string score = summary.Score is { } value ? $" The score is {value:0.000}." : "";
        terminal.Line($"Simulated: {summary.Arrived} of {summary.Trips} arrive{time}, and {summary.Contacts} touch. "
            + $"The least clearance is {summary.LeastClearanceM:0.000} m.{score}");
    }

    private void Save(RunResult run, ParseResult parsed)
    {
        if (parsed.GetValue(_trace) is { } trace)
        {
            TraceFile.Write(trace, run);
        }

        if (parsed.GetValue(_report) is { } report)
        {
            OutputFile.WriteText(report, RunReport.Html(run, [.. RunSummary.FactsOf(run, "simulated")], []));
        }
    }
}
