using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Benchmarks.Position;

/// <summary>Seeded trips of 8 to 30 m through maps that other people made, taking the maps in turn.</summary>
internal static class RealMapTrips
{
    private const double Shortest = 8;
    private const double Longest = 30;
    private const double Arrived = 0.1;

    public static OccupancyMap[] ReadMaps(string folder) => Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories).Order().Select(path => MapFile.Read(path))]
        : throw new InputException($"{folder}: no such folder");

    /// <summary>A small map has no goal that far away, so a trip goes by way of one more place.</summary>
    public static FixTrial Trip(OccupancyMap map, int seed)
    {
        var random = new Random(seed);
        Point AnyPlace() => Enumerable.Range(0, int.MaxValue)
            .Select(_ => map.PlaceOf(map.Columns * random.NextDouble(), map.Rows * random.NextDouble()))
            .First(place => map.At(place) == Occupancy.Free && map.Edges.All(edge => edge.DistanceTo(place) > 0.35));

        while (true)
        {
            (Point start, Point via, Point goal) = (AnyPlace(), AnyPlace(), AnyPlace());
            bool isSmall = start.DistanceTo(goal) < Shortest;
            var trip = new Scenario
            {
                Start = new Pose(start.X, start.Y, Math.Tau * (random.NextDouble() - 0.5)),
                Waypoints = isSmall ? [via] : [],
                Goal = goal,
                Map = map,
                TimeLimit = 600,
            };
            double straight = isSmall ? start.DistanceTo(via) + via.DistanceTo(goal) : start.DistanceTo(goal);
            if (straight <= Longest && LengthOf(trip) is >= Shortest and <= Longest)
            {
                return new FixTrial(trip, seed);
            }
        }
    }

    public static void Run(string folder, TrialsCommand command, ParseResult parsed, Terminal terminal)
    {
        OccupancyMap[] maps = ReadMaps(folder);
        FixResult[] results = command.RunEach(parsed, seed => Trip(maps[seed % maps.Length], seed).Run());
        FixResult[] failures = Array.FindAll(
            results, result => result.Outcome != RunOutcome.Reached || result.End.DistanceTo(result.Trial.World.Goal) > Arrived);
        command.List(failures, parsed, terminal);
        Mission[] missions = [.. results.Select(result => MissionBuilder.Build(result.Trial.World, result.Trial.Robot)!)];
        terminal.Facts(
        [
            ("End within 0.10 m", $"{results.Length - failures.Length} of {results.Length}"),
            ("The rest", TrialsCommand.Endings(failures)),
            .. FlatTrials.Accuracy(results, 0.05),
            ("Most obstacles sent", $"{missions.Max(mission => mission.ObstacleCount)}"),
            ("Most faces sent", $"{missions.Max(mission => mission.FixMap!.Faces.Length / FixMap.FaceSize)}"),
        ]);
    }

    private static double? LengthOf(Scenario trip)
    {
        var robot = new Settings();
        Scenario known = MapObstacles.InPlaceOfMap(trip, robot[SettingTable.Radius]);
        List<RoutePoint>? route = new RoutePlanner(known, robot, new Gains(robot, trip.Control)).Plan();
        return route?.Zip(route.Skip(1), (from, to) => from.Position.DistanceTo(to.Position)).Sum();
    }
}
