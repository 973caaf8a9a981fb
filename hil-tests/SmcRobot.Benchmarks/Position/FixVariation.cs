using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>Whether the fix makes the wheels chatter: an uncalibrated robot with it, against one whose odometry is exact.</summary>
internal static class FixVariation
{
    /// <summary>The total variation of each, in m/s, on a lap of the flat with all its furniture known. Null unless both finish.</summary>
    public static (double WithFix, double Exact)? Of(Flat flat)
    {
        Scenario lap = FlatRound.AllKnown(FlatRound.In(flat, laps: 1));
        Settings robot = FlatRound.RobotFor(flat.Seed);
        RunResult Drive(PlantKind plant, bool localizes) =>
            new Simulator(lap with { Localize = localizes }, robot) { Plant = plant, Seed = flat.Seed, KeepsTrace = false }.Run();
        return (Drive(PlantKind.Uncalibrated, true), Drive(PlantKind.Exact, false))
            is ({ Outcome: RunOutcome.Reached } fixing, { Outcome: RunOutcome.Reached } exact)
            ? (fixing.TotalVariation, exact.TotalVariation)
            : null;
    }

    public static void Run(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        (double WithFix, double Exact)?[] all = command.RunEach(parsed, seed => Of(flats(seed)));
        (double WithFix, double Exact)[] pairs = [.. all.OfType<(double, double)>()];
        terminal.Facts(
            ("Laps that both finish", $"{pairs.Length} of {all.Length}"),
            ("Total variation, as a ratio", Invariant($"{pairs.Sum(pair => pair.WithFix) / pairs.Sum(pair => pair.Exact):0.00} in all, ")
                + Invariant($"{pairs.Select(pair => pair.WithFix / pair.Exact).DefaultIfEmpty().Max():0.00} at most")));
    }
}
