using System.CommandLine;
using SmcRobot.Benchmarks.Position;
using SmcRobot.Cli;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Driving;

/// <summary>Whether the safety filter keeps a robot from touching, whatever its guidance does.</summary>
internal static class DrivingTrials
{
    private const double HostileSeconds = 60;
    private const double CarelessSeconds = 120;

    // The kinds of furniture that nothing is promised for get this share of the runs.
    private const int ThinShare = 4;

    /// <summary>A driver who never looks, in a flat of which the robot is told nothing.</summary>
    public static RunResult Careless(Flat flat, double seconds)
    {
        Scenario furnished = FlatRound.In(flat, laps: 1);
        var unknown = new Scenario
        {
            Start = furnished.Start,
            Goal = furnished.Goal,
            Margin = furnished.Margin,
            Obstacles = [.. flat.Furniture.Select(disc => disc with { Hidden = true })],
            Walls =
            [
                .. flat.Walls.Select(wall => wall.Grown(Flat.WallThickness / 2)).Concat(flat.Cupboards)
                    .SelectMany(box => box.Sides).Select(side => side with { Hidden = true }),
            ],
        };
        var random = new Random(flat.Seed);
        (double Speed, double TurnRate)[] eachSecond =
            [.. Enumerable.Range(0, (int)seconds + 1).Select(_ => (random.Between(-0.4, 0.8), random.Between(-1.5, 1.5)))];
        return DriverLoop.Run(unknown, FlatRound.RobotFor(flat.Seed), (time, _) => eachSecond[(int)time], seconds, flat.Seed, false);
    }

    public static void Careless(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        terminal.Facts([("A careless driver in a flat", Tally(command.Seeds(parsed), seed => Careless(flats(seed), CarelessSeconds)))]);
    }

    public static void Hostile(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        int[] seeds = [.. command.Seeds(parsed)];
        string Among(Furniture furniture, int runs) =>
            Tally(seeds.Take(runs), seed => new HostileTrial(seed, furniture).Run(HostileSeconds));
        terminal.Facts(
        [
            ("Walls, corners and posts", Among(Furniture.Solid, seeds.Length)),
            ("Legs of 20 mm", Among(Furniture.ThinLegs, 1 + ((seeds.Length - 1) / ThinShare))),
            ("Walls seen end on", Among(Furniture.EndOnWalls, 1 + ((seeds.Length - 1) / ThinShare))),
        ]);
    }

    private static string Tally(IEnumerable<int> seeds, Func<int, RunResult> drive)
    {
        var runs = seeds.AsParallel().AsOrdered()
            .Select(seed => (Seed: seed, Run: drive(seed)))
            .Select(each => new { each.Seed, each.Run.Outcome, each.Run.MinimumClearance })
            .ToArray();
        string Count(RunOutcome outcome) => runs.Where(run => run.Outcome == outcome).Select(run => run.Seed).ToArray() is [_, ..] found
            ? $"{found.Length} (seeds {string.Join(", ", found.Take(5))})"
            : "0";
        return $"{Count(RunOutcome.Contact)} of {runs.Length} touch, {Count(RunOutcome.Fault)} end in a fault; "
            + Invariant($"least clearance {runs.Min(run => run.MinimumClearance):0.000} m");
    }
}
