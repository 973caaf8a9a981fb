using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>How well the position fix does in furnished flats.</summary>
internal static class FlatTrials
{
    /// <summary>A robot has found itself if it is this near its belief, in metres, after driving for this many seconds.</summary>
    public const double Found = 0.1;
    public const double FindingSeconds = 30;

    private const double AlarmSeconds = 30;
    private const double CarriedAfter = 10;
    private const double DaySeconds = 8 * 3600;

    public static FixTrial RoughStart(Flat flat) =>
        new(FlatRound.WithRoughStart(FlatRound.In(flat, laps: 2), flat.Seed), flat.Seed) { Duration = FindingSeconds };

    /// <summary>It is put down at the place of the last room, which it has yet to reach, facing anywhere.</summary>
    public static FixTrial Carried(Flat flat) => new(FlatRound.In(flat, laps: 5), flat.Seed)
    {
        Carry = (CarriedAfter, new Pose(flat.Places[^1].X, flat.Places[^1].Y, Math.Tau * new Random(~flat.Seed).NextDouble())),
        Duration = CarriedAfter + AlarmSeconds,
    };

    /// <summary>It stands in one flat, and is told the walls and the round of another.</summary>
    public static FixTrial WrongMap(Flat flat, Flat other) =>
        new(FlatRound.In(flat, laps: 5), flat.Seed) { Told = FlatRound.In(other, laps: 5), Duration = AlarmSeconds };

    /// <summary>Its map shows the furniture and the cupboards too, but every third of them has since been taken away.</summary>
    public static FixTrial StaleMap(Flat flat)
    {
        static T[] Left<T>(T[] all) => [.. all.Where((_, index) => index % 3 != 0)];
        Scenario world = FlatRound.In(flat with { Furniture = Left(flat.Furniture), Cupboards = Left(flat.Cupboards) }, laps: 1);
        return new FixTrial(world, flat.Seed) { Told = FlatRound.AllKnown(FlatRound.In(flat, laps: 1)) };
    }

    public static void StaleMaps(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        FixResult[] results = command.RunEach(parsed, seed => StaleMap(flats(seed)).Run());
        command.List(results.Where(result => result.Outcome != RunOutcome.Reached), parsed, terminal);
        terminal.Facts([("Endings", TrialsCommand.Endings(results)), .. Accuracy(results, 0.05)]);
    }

    public static void Rounds(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        FixResult[] results = command.RunEach(parsed, seed => new FixTrial(FlatRound.In(flats(seed), laps: 5), seed).Run());
        FixResult[] failures = Array.FindAll(results, result => result.Outcome != RunOutcome.Reached);
        command.List(failures.Union(results.Where(result => result.Errors.Worst > 0.12)), parsed, terminal);
        terminal.Facts(
        [
            ("Finish five laps", $"{results.Length - failures.Length} of {results.Length}"),
            ("The rest", TrialsCommand.Endings(failures)),
            .. Accuracy(results, 0.05),
        ]);
    }

    public static void RoughStarts(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        FixResult[] results = command.RunEach(parsed, seed => RoughStart(flats(seed)).Run());
        FixResult[] rest =
        [
            .. results.Where(result => result.LastError > Found || result.Fault == Fault.Lost)
                .Select(result => (result.Trial with { Duration = double.PositiveInfinity }).Run()),
        ];
        command.List(rest, parsed, terminal);
        terminal.Facts(
            ("Find themselves", $"{results.Length - rest.Length} of {results.Length}"),
            ("The rest, left to drive two laps", TrialsCommand.Endings(rest)),
            ("Contacts of those that do", $"{results.Count(result => result.LastError <= Found && result.Outcome == RunOutcome.Contact)}"));
    }

    public static void AllDay(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        FixResult[] results = command.RunEach(
            parsed, seed => new FixTrial(FlatRound.In(flats(seed), Mission.MaximumLaps), seed) { Duration = DaySeconds }.Run());
        FixResult[] failures = Array.FindAll(results, result => result.Outcome != RunOutcome.Stopped);
        command.List(failures, parsed, terminal);
        terminal.Facts(
        [
            ("Drive for eight hours", $"{results.Length - failures.Length} of {results.Length}"),
            ("The rest", TrialsCommand.Endings(failures)),
            .. Accuracy(results, 0.05),
        ]);
    }

    public static void Alarms(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        Show("Carried to another room", command.RunEach(parsed, seed => Carried(flats(seed)).Run()), CarriedAfter);
        Show("Given another flat's map", command.RunEach(parsed, seed => WrongMap(flats(seed), flats(seed + 1)).Run()), 0);

        void Show(string name, FixResult[] results, double after)
        {
            double[] times = [.. results.Where(result => result.Fault == Fault.Lost).Select(result => result.Seconds - after).Order()];
            FixResult[] rest = Array.FindAll(results, result => result.Fault != Fault.Lost);
            command.List(rest, parsed, terminal);
            terminal.Line(Invariant($"{name}: {times.Length} of {results.Length} say lost within {AlarmSeconds} s, ")
                + Invariant($"half of them within {times.ElementAtOrDefault(times.Length / 2):0.0} s. ")
                + $"The rest: {TrialsCommand.Endings(rest).Replace("stopped", "still driving")}.");
        }
    }

    public static (string, string)[] Accuracy(IEnumerable<FixResult> results, double target)
    {
        ErrorHistogram errors = ErrorHistogram.Sum(results.Select(result => result.Errors));
        return
        [
            ("Contacts", $"{results.Count(result => result.Outcome == RunOutcome.Contact)}"),
            (Invariant($"Time within {target} m"), Invariant($"{100 * errors.ShareWithin(target):0.0}% of ")
                + Invariant($"{results.Sum(result => result.Seconds) / 3600:0.0} hours")),
            ("Error: median, 95%, worst",
                Invariant($"{errors.Quantile(0.5):0.000}, {errors.Quantile(0.95):0.000}, {errors.Worst:0.000} m")),
            ("Most doubt, of 1 for lost", Invariant($"{results.Max(result => result.MostDoubt):0.00}")),
        ];
    }
}
