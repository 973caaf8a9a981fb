using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Position;

/// <summary>
/// Rounds of every room of a flat, with the walls known and all else hidden. The seed's three lowest bits choose a gyro, a walker,
/// and whether the walls are a map's pixels or typed lines.
/// </summary>
internal static class FlatRound
{
    private const double WalkerRadius = 0.2;
    private const double SecondsEachLap = 400;

    public static Settings RobotFor(int seed) => new()
    {
        [SettingTable.Gyro] = seed % 2 == 0 ? 0 : (float)GyroKind.Mpu6050,
        [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19,
        [SettingTable.LidarX] = -0.045f,
    };

    public static Scenario In(Flat flat, int laps)
    {
        bool isMap = flat.Seed / 4 % 2 == 1;
        var rounds = new Scenario
        {
            Name = $"flat {flat.Seed}",
            Start = new Pose(flat.Places[0].X, flat.Places[0].Y, Math.Tau * (new Random(flat.Seed).NextDouble() - 0.5)),
            Waypoints = flat.Places[1..],
            Visits = [.. flat.Places[1..].Select(_ => new Visit(Tolerance: 0.1))],
            Goal = flat.Places[0],
            Tolerance = 0.1,
            Margin = 0.05,
            Laps = laps,
            TimeLimit = Math.Min(SecondsEachLap * laps, Mission.MaximumLapsTimeLimit),
            Localize = true,
            Map = isMap ? flat.ToMap() : null,
            Walls = isMap ? [] : [.. flat.Walls.Select(wall => new Wall(wall.Least, wall.Most))],
        };
        return rounds with
        {
            Obstacles = [.. flat.Furniture.Select(disc => disc with { Hidden = true }), .. flat.Seed / 2 % 2 == 1 ? WalkerIn(rounds) : []],
            Walls = [.. rounds.Walls, .. flat.Cupboards.SelectMany(box => box.Sides).Select(side => side with { Hidden = true })],
        };
    }

    /// <summary>The same with no walker, and with nothing hidden.</summary>
    public static Scenario AllKnown(Scenario scenario) => scenario with
    {
        Obstacles = [.. scenario.WithoutWalkers().Obstacles.Select(disc => disc with { Hidden = false })],
        Walls = [.. scenario.Walls.Select(wall => wall with { Hidden = false })],
    };

    /// <summary>The robot is put down up to 0.3 m and 10 degrees from its start, anywhere that its body fits.</summary>
    public static Scenario WithRoughStart(Scenario scenario, int seed)
    {
        var random = new Random(seed);
        Shape[] shapes = Shape.AllOf(scenario);
        Point place = Enumerable.Range(0, int.MaxValue)
            .Select(_ => scenario.Start.Position + (0.3 * Math.Sqrt(random.NextDouble()) * Point.Along(Math.Tau * random.NextDouble())))
            .First(place => shapes.All(shape => shape.DistanceTo(place) > 0.13));
        double turn = double.DegreesToRadians(20 * (random.NextDouble() - 0.5));
        return scenario with { TrueStart = new Pose(place.X, place.Y, scenario.Start.Heading + turn) };
    }

    // It walks from the second room to the robot's start, through the same doors as the robot, and stops short of the start.
    private static Disc[] WalkerIn(Scenario walls)
    {
        Point home = walls.Waypoints[0];
        Scenario walk = walls with { Start = new Pose(home.X, home.Y, 0), Waypoints = [], Visits = [], Laps = 1, TimeLimit = 100 };
        Mission planned = MissionBuilder.Build(walk with { Localize = false, Margin = WalkerRadius - 0.05 }, new Settings())!;
        Point[] path = [.. Landmarks.ViewpointsOn([.. MissionPoint.AllOf(planned).Select(point => point.Place)])];
        return path.TakeWhile(place => place.DistanceTo(walls.Goal) > 1).ToArray() is [_, _, ..] places
            ? [new Disc(home.X, home.Y, WalkerRadius) { Hidden = true, Walk = new Walk(places) }]
            : [];
    }
}
