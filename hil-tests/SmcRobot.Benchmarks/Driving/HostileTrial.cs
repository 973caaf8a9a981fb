using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Benchmarks.Driving;

/// <summary>What a trial's room is furnished with.</summary>
internal enum Furniture
{
    /// <summary>Walls, corners and posts, all at least 40 mm wide.</summary>
    Solid,

    /// <summary>Chair legs of 20 mm.</summary>
    ThinLegs,

    /// <summary>Walls of no thickness, half of them end on to the robot's start.</summary>
    EndOnWalls,
}

/// <summary>A seeded robot with a lidar anywhere on its body, in a room that only the lidar shows, under the worst of guidance.</summary>
internal sealed class HostileTrial
{
    private const double Thickness = 0.04;

    private readonly Random _random;
    private readonly int _seed;
    private readonly double _radius;
    private readonly double _halfRoom;

    public HostileTrial(int seed, Furniture furniture)
    {
        _seed = seed;
        _random = new Random(seed);
        _radius = _random.Between(0.05, 0.45);
        _halfRoom = 0.8 + (4 * _radius);
        Robot = NewRobot();
        Scenario = NewRoom(furniture);
    }

    public Settings Robot { get; }

    public Scenario Scenario { get; }

    /// <summary>One trial in five is an errand to a place against an obstacle, where the robot parks. The rest are driven.</summary>
    public RunResult Run(double seconds, bool keepsTrace = false)
    {
        Shape[] shapes = Shape.AllOf(Scenario);
        if (_seed % 5 != 0)
        {
            return DriverLoop.Run(Scenario, Robot, new HostileDriver(shapes, _radius, _random).Steer, seconds, _seed, keepsTrace);
        }

        Point goal = shapes[_random.Next(shapes.Length)].From + (_random.Between(0, 1.5) * _radius * AnyDirection());
        Scenario errand = Scenario with { Goal = goal, Route = RouteKind.Explore, TimeLimit = seconds };
        Mission mission = MissionBuilder.Build(errand.WithoutHidden(), Robot)!;
        return new Simulator(errand, Robot) { Seed = _seed, KeepsTrace = keepsTrace }.Run(mission, new LocalControlLoop(withH: false));
    }

    private static Wall[] Slab(Point from, Point to, double thickness)
    {
        Point across = thickness / 2 / from.DistanceTo(to) * (to - from).Left;
        Point[] corners = [from + across, to + across, to - across, from - across, from + across];
        return [.. corners.Zip(corners[1..], (one, next) => new Wall(one, next) { Hidden = true })];
    }

    private Point AnyDirection() => Point.Along(_random.Between(0, Math.Tau));

    private Settings NewRobot()
    {
        Point lidar = 0.95 * _radius * Math.Sqrt(_random.NextDouble()) * AnyDirection();
        return new Settings
        {
            [SettingTable.Radius] = (float)_radius,
            [SettingTable.TrackWidth] = (float)(_radius * _random.Between(1.2, 1.9)),
            [SettingTable.MaxSpeed] = (float)Math.Min(0.5, _random.Between(0.2, 0.7)),
            [SettingTable.MaxAcceleration] = (float)_random.Between(0.5, 2.5),
            [SettingTable.MotorLag] = (float)_random.Between(0.05, 0.15),
            [SettingTable.Gyro] = (float)(_random.Next(2) == 0 ? GyroKind.None : GyroKind.Mpu6050),
            [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19,
            [SettingTable.LidarX] = (float)lidar.X,
            [SettingTable.LidarY] = (float)lidar.Y,
            [SettingTable.LidarAngle] = (float)_random.Between(-3, 3),
        };
    }

    private Scenario NewRoom(Furniture furniture)
    {
        var room = new Scenario
        {
            Goal = default,
            Start = new Pose(0, 0, _random.Between(-3, 3)),
            Margin = Math.Max(0.03, _random.Between(0, 0.12)),
            Walls = Slab(new(-_halfRoom, 0), new(_halfRoom, 0), 2 * _halfRoom),
            Control = new ControlOptions
            {
                Switching = (SwitchingKind)Math.Max(0, _random.Next(-3, 3)),
                Period = 0.01f * Math.Max(2, _random.Next(5)),
            },
        };
        for (int pieces = _random.Next(3, 9); pieces > 0;)
        {
            Scenario more = Furnish(room, furniture);
            if (Shape.AllOf(more).All(shape => shape.DistanceTo(default) > _radius + room.Margin))
            {
                (room, pieces) = (more, pieces - 1);
            }
        }

        return room;
    }

    private Scenario Furnish(Scenario room, Furniture furniture)
    {
        var place = new Point(_random.Between(-_halfRoom, _halfRoom), _random.Between(-_halfRoom, _halfRoom));
        Point Arm() => place + (_random.Between(0.2, 0.8) * _halfRoom * AnyDirection());
        Scenario Post(double radius) => room with { Obstacles = [.. room.Obstacles, new Disc(place.X, place.Y, radius) { Hidden = true }] };
        Scenario Walls(params Wall[] walls) => room with { Walls = [.. room.Walls, .. walls] };
        return (furniture, _random.Next(4)) switch
        {
            (Furniture.ThinLegs, _) => Post(0.01),
            (Furniture.EndOnWalls, < 2) => Walls(new Wall(place, 2 * place) { Hidden = true }),
            (Furniture.EndOnWalls, _) => Walls(new Wall(place, Arm()) { Hidden = true }),
            (_, 0) => Post(Math.Max(Thickness / 2, _random.Between(-0.2, 0.2))),
            (_, 1) => Walls(Slab(place, Arm(), Thickness)),
            (_, 2) => Walls(Slab(place, Arm(), _random.Between(Thickness, 0.4))),
            _ => Walls([.. Slab(place, Arm(), Thickness), .. Slab(place, Arm(), Thickness)]),
        };
    }
}
