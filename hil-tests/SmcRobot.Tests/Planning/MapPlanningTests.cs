using SmcRobot.Benchmarks.Position;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.Tests.Scenarios;

namespace SmcRobot.Tests.Planning;

public class MapPlanningTests
{
    private static readonly Settings Seeing = FlatRound.RobotFor(seed: 0);

    [Fact]
    public void ARobotWithNoLidarFindsTheDoorOfATurnedMap()
    {
        var origin = new Pose(-3, 1, 0.6);
        var trip = new Scenario { Map = Floors.TwoRooms(origin), Start = origin.Moved(new(1, 1, 0)), Goal = origin.ToFloor(new(3, 1)) };

        RunResult run = new Simulator(trip, new Settings()).Run();

        Assert.True(run is { Outcome: RunOutcome.Reached, MinimumClearance: > 0.1, Mission.FixMap: null });
    }

    [Fact]
    public void UnknownPixelsAreBlocked() => Assert.Null(
        MissionBuilder.Build(new Scenario { Map = Floors.Drawn(1, ".?."), Start = new(0.5, 0.5, 0), Goal = new(2.5, 0.5) }, Seeing));

    [Fact]
    public void NoPixelStandsMoreThanTwoCentimetresInFrontOfTheWallsThatARobotIsGiven()
    {
        var random = new Random(1);
        OccupancyMap ragged = Floors.Where(6, 6, at => at.DistanceTo(new(3, 3)) < random.Between(2.5, 2.65) && random.Next(400) > 0);
        Shape[] given = Shape.AllOf(MapObstacles.InPlaceOfMap(new Scenario { Goal = default, Map = ragged }, robotRadius: 0.1));

        Assert.InRange(given.Length, 1, ragged.Edges.Length / 2);
        foreach (Point place in Enumerable.Range(0, 500).Select(_ => new Point(3, 3) + (2.4 * Point.Along(random.Between(0, 7)))))
        {
            Assert.InRange(given.Min(wall => wall.DistanceTo(place)) - ragged.Edges.Min(edge => edge.DistanceTo(place)), -0.1, 0.0201);
        }
    }

    [Fact]
    public void ASlantingWallOfPixelsBecomesOneFace()
    {
        Point normal = Point.Along(0.4);
        OccupancyMap map = Floors.Where(4, 4, at => normal.Dot(at) > 2);

        Shape face = Assert.Single(MapFaces.Of(map), face => face.From.DistanceTo(face.To) > 0.3);

        Assert.InRange(Landmarks.NormalOf(face, face.From).DistanceTo(normal), 0, 0.005);
        Assert.Equal(2, normal.Dot(face.From), 0.01);
    }

    [Fact]
    public void TheSimulatedLidarMeetsPixelsAndNotTheWallsMadeOfThem()
    {
        OccupancyMap dented = Floors.Where(2, 2, at => at.X < (at.Y is > 1 and < 1.1 ? 1.55 : 1.5));
        Plant.Lidar.SimulatedWorld world = Surroundings.WorldOf(new Scenario { Goal = default, Map = dented });

        Assert.Equal(1, world.Cast(0.5, 0.95, 1, 0, 4), 1e-9);
        Assert.Equal(1.05, world.Cast(0.5, 1.05, 1, 0, 4), 1e-9);
    }

    [Fact]
    public void OfALargeBuildingABoardGetsTheStripNearItsRoute()
    {
        var trip = new Scenario { Map = BigMaps.Offices(1000), Start = new(2.5, 2.5, 0), Goal = new(22.5, 12.5) };

        Mission mission = MissionBuilder.Build(trip, Seeing);

        Assert.True(mission.RouteWidth > 0);
        Assert.All(mission.Walls.Chunk(Mission.WallSize), wall => Assert.InRange(Math.Min(wall[1], wall[3]), 0, 21));
        Assert.All(Landmarks.Of(mission.FixMap).All, face => Assert.InRange(face.Bounds.MinY, -1, 21));
        Assert.Null(BlindStretch.Warning(mission));
    }

    [Fact]
    public void ABareCorridorIsWarnedOf()
    {
        OccupancyMap corridor = Floors.Where(24, 2, at => at is { X: > 0.1 and < 23.9, Y: > 0.1 and < 1.9 });
        var trip = new Scenario { Map = corridor, Start = new(1, 1, 0), Goal = new(23, 1) };

        Assert.Matches(@"^For 1[56] m, from \(4.*nothing to fix on", BlindStretch.Warning(MissionBuilder.Build(trip, Seeing)));
    }

    [Fact]
    public void EachLapVisitsEveryPlaceAndAddsNothingToTheMission()
    {
        var round = new Scenario
        {
            Map = Floors.TwoRooms(),
            Start = new(0.6, 2.5, 0),
            Waypoints = [new(3.2, 1)],
            Goal = new(1, 1),
            Laps = 3,
        };

        RunResult run = new Simulator(round, new Settings()) { Plant = PlantKind.Exact }.Run();

        Point[] places = [round.Waypoints[0], round.Goal];
        int[] near = [.. run.Trace.Select(row => Array.FindIndex(places, place => place.DistanceTo(row.Truth.Value.Position) < 0.05))];
        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.Equal([0, 1, 0, 1, 0, 1], near.Where((place, row) => place >= 0 && near[row - 1] < 0));
        Mission allDay = MissionBuilder.Build(round with { Laps = 5000, TimeLimit = 43200 }, new Settings());
        Assert.Equal(run.Mission.Route, allDay.Route);
    }
}
