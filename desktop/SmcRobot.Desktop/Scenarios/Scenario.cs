using SmcRobot.Core.Configuration;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>A course and how to drive it, as a user describes it. Metres, seconds, radians.</summary>
public sealed record Scenario
{
    public const int MaximumObstacles = 20_000;

    public string Name { get; init; } = "scenario";

    public Pose Start { get; init; }

    /// <summary>Where a simulated robot really stands, while it believes that it is at <see cref="Start"/>; null for there.</summary>
    public Pose? TrueStart { get; init; }

    public required Point Goal { get; init; }

    /// <summary>How near the goal the axle's centre must stop.</summary>
    public double Tolerance { get; init; } = 0.05;

    /// <summary>The heading to end on, anticlockwise from the x axis; null for any.</summary>
    public double? GoalHeading { get; init; }

    /// <summary>The room to keep between the body and every obstacle.</summary>
    public double Margin { get; init; } = 0.1;

    public IReadOnlyList<Disc> Obstacles { get; init; } = [];

    public IReadOnlyList<Wall> Walls { get; init; } = [];

    public RouteKind Route { get; init; } = RouteKind.Planned;

    /// <summary>Places to visit in order on the way to the goal.</summary>
    public IReadOnlyList<Point> Waypoints { get; init; } = [];

    /// <summary>What to do at each waypoint, in the same order. Waypoints beyond its end are simply passed.</summary>
    public IReadOnlyList<Visit> Visits { get; init; } = [];

    /// <summary>How many times to drive the waypoints and the goal.</summary>
    public int Laps { get; init; } = 1;

    /// <summary>Whether the robot corrects its position against what it knows. Null means yes, if it has a map and a lidar.</summary>
    public bool? Localize { get; init; }

    public double TimeLimit { get; init; } = 120;

    public ControlOptions Control { get; init; } = new();

    /// <summary>A floor plan. The robot knows it, and it is part of the simulated world.</summary>
    internal OccupancyMap? Map { get; init; }

    /// <summary>Whether it is for a board with the Wi-Fi image, which leaves a mission less memory.</summary>
    internal bool IsOverWifi { get; init; }

    /// <summary>Where a simulated robot is put down.</summary>
    internal Pose PlacedAt => TrueStart ?? Start;

    /// <summary>The course as the planner and the robot are told it.</summary>
    public Scenario WithoutHidden() =>
        this with { Obstacles = [.. Obstacles.Where(disc => !disc.Hidden)], Walls = [.. Walls.Where(wall => !wall.Hidden)] };

    internal Scenario WithoutWalkers() => this with { Obstacles = [.. Obstacles.Where(disc => disc.Walk is null)] };

    internal bool IsLocalizedBy(Settings robot) => Localize ?? (Map is not null && robot.IsSet(SettingTable.RangeSensor));

    internal Visit VisitAt(int waypoint) => Visits.ElementAtOrDefault(waypoint);
}

/// <summary>What the robot does at a waypoint.</summary>
/// <param name="Tolerance">How near the axle's centre must come; null leaves it to the planner.</param>
/// <param name="Pause">Seconds to stand there.</param>
public readonly record struct Visit(double? Tolerance = null, double Pause = 0);

/// <summary>Where the axle's centre is, and its heading anticlockwise from the x axis.</summary>
public readonly record struct Pose(double X, double Y, double Heading)
{
    public Point Position => new(X, Y);

    /// <summary>Where a point lies on the floor that is so many metres ahead of this pose, and so many to its left.</summary>
    internal Point ToFloor(Point point) => Position + point.Turned(Heading);

    internal Point FromFloor(Point place) => (place - Position).Turned(-Heading);

    /// <summary>The way to another pose, as seen from this one.</summary>
    internal Pose StepTo(Pose other) => At(FromFloor(other.Position), other.Heading - Heading);

    /// <summary>Where such a step leads.</summary>
    internal Pose Moved(Pose step) => At(ToFloor(step.Position), Heading + step.Heading);

    /// <summary>The pose at this share of the way from one to the other. Neither heading is wrapped.</summary>
    internal static Pose Between(Pose from, Pose to, double share) =>
        new(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share), double.Lerp(from.Heading, to.Heading, share));

    private static Pose At(Point place, double heading) => new(place.X, place.Y, Math.IEEERemainder(heading, Math.Tau));
}

public readonly record struct Disc(double X, double Y, double Radius)
{
    /// <summary>It is in the simulated world, but the planner and the robot are not told of it.</summary>
    public bool Hidden { get; init; }

    /// <summary>Null for one that stands still.</summary>
    internal Walk? Walk { get; init; }
}

/// <summary>A straight wall of no thickness.</summary>
public readonly record struct Wall(Point From, Point To)
{
    /// <inheritdoc cref="Disc.Hidden"/>
    public bool Hidden { get; init; }
}

public enum RouteKind
{
    /// <summary>The PC plans a way through, and the board follows it.</summary>
    Planned,

    /// <summary>The law alone, heading straight for each waypoint and the goal.</summary>
    Direct,

    /// <summary>No plan: the board finds its own way, by the law and by following boundaries.</summary>
    Explore,
}
