using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>Maps each flat from one tour of its rooms, and then drives two laps on that map.</summary>
internal static class TourTrials
{
    /// <summary>
    /// A person would steer the tour. Here the robot steers itself, and for that it is told all that stands in the flat. The map is
    /// made without any of that, from the counts, the gyro and the hits.
    /// </summary>
    public static TourMap MapOf(Scenario world, int seed)
    {
        Settings robot = FlatRound.RobotFor(seed);
        Scenario told = FlatRound.AllKnown(world) with { Laps = 1 };
        var recording = new RecordingLoop();
        new Simulator(world, robot) { Plant = PlantKind.Uncalibrated, Seed = seed, KeepsTrace = false }
            .Run(MissionBuilder.Build(told, robot)!, recording);
        return TourMap.From(RecordReader.Read(recording.Record!));
    }

    public static FixResult DriveOn(OccupancyMap map, Scenario world, int seed)
    {
        var trial = new FixTrial(world, seed) { Told = world with { Map = map, Walls = [], Obstacles = [] } };
        try
        {
            return trial.Run();
        }
        catch (InputException)
        {
            // The map has no room for the robot at one of the places.
            return new FixResult(trial, RunOutcome.NoRoute);
        }
    }

    public static void Run(TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        Func<int, Flat> flats = command.Flats(parsed);
        (TourMap Made, FixResult Driven)[] results = command.RunEach(parsed, seed =>
        {
            Scenario world = FlatRound.In(flats(seed), laps: 2);
            TourMap made = MapOf(world, seed);
            return (made, DriveOn(made.Map, world, seed));
        });
        FixResult[] driven = Array.ConvertAll(results, result => result.Driven);
        FixResult[] failures = Array.FindAll(driven, result => result.Outcome != RunOutcome.Reached);
        command.List(failures, parsed, terminal);
        terminal.Facts(
        [
            ("Maps called poor", $"{results.Count(result => result.Made.Doubts.Count > 0)} of {results.Length}"),
            ("Beams through walls, at most", Invariant($"{100 * results.Max(result => result.Made.ThroughShare):0.0}%")),
            ("Finish two laps", $"{driven.Length - failures.Length} of {driven.Length}"),
            ("The rest", TrialsCommand.Endings(failures)),
            .. FlatTrials.Accuracy(driven, 0.08),
        ]);
    }
}
