namespace SmcRobot.Core.Configuration;

/// <summary>
/// One run as the board holds it, in metres and seconds. Lists are flat float arrays, since an object an obstacle
/// would not fit the board's heap. A new mission has no obstacles and a goal at the start.
/// </summary>
public sealed class Mission
{
    /// <summary>The most discs and walls together.</summary>
    public const int MaximumObstacles = 512;

    /// <summary>The most points in <see cref="Route"/>.</summary>
    public const int MaximumRoutePoints = 256;

    /// <summary>Further from the origin, float32 can no longer add one period's travel to a position.</summary>
    public const float MaximumCoordinate = 500f;

    /// <summary>The smallest <see cref="Tolerance"/>.</summary>
    public const float MinimumTolerance = 0.005f;

    /// <summary>The longest <see cref="TimeLimit"/> of a single lap.</summary>
    public const float MaximumTimeLimit = 3600f;

    /// <summary>The longest <see cref="TimeLimit"/> of more than one lap: 12 hours.</summary>
    public const float MaximumLapsTimeLimit = 43200f;

    /// <summary>The most <see cref="Laps"/>.</summary>
    public const int MaximumLaps = 100000;

    /// <summary>The numbers for each disc in <see cref="Discs"/>.</summary>
    public const int DiscSize = 3;

    /// <summary>The numbers for each wall in <see cref="Walls"/>.</summary>
    public const int WallSize = 4;

    /// <summary>The numbers for each point in <see cref="Route"/>.</summary>
    public const int RoutePointSize = 4;

    /// <summary>Where the axle's centre starts, along x.</summary>
    public float StartX { get; set; }

    /// <summary>Where the axle's centre starts, along y.</summary>
    public float StartY { get; set; }

    /// <summary>The starting heading is a unit vector, because sine and cosine differ between runtimes.</summary>
    public float StartCos { get; set; } = 1f;

    /// <summary>The y part of the starting heading.</summary>
    public float StartSin { get; set; }

    /// <summary>Where the axle's centre should stop, along x.</summary>
    public float GoalX { get; set; }

    /// <summary>Where the axle's centre should stop, along y.</summary>
    public float GoalY { get; set; }

    /// <summary>The heading to end on, as a unit vector. Both parts are zero where any heading will do.</summary>
    public float GoalCos { get; set; }

    /// <summary>The y part of the heading to end on.</summary>
    public float GoalSin { get; set; }

    /// <summary>How near the goal the axle's centre must stop.</summary>
    public float Tolerance { get; set; } = 0.05f;

    /// <summary>The room to keep between the body and every obstacle.</summary>
    public float Margin { get; set; } = 0.1f;

    /// <summary>The run ends as a timeout after this many seconds.</summary>
    public float TimeLimit { get; set; } = 120f;

    /// <summary>The switching law and the period.</summary>
    public ControlOptions Control { get; set; } = new();

    /// <summary>x, y and radius of each disc.</summary>
    public float[] Discs { get; set; } = new float[0];

    /// <summary>x and y of one end, then of the other, of each wall.</summary>
    public float[] Walls { get; set; } = new float[0];

    /// <summary>
    /// The points between start and goal: x, y, the speed at which to pass, and how near the robot must come
    /// (0 lets it cut the corner).
    /// </summary>
    public float[] Route { get; set; } = new float[0];

    /// <summary>Seconds to stand at each of the route's points. Empty where the robot stands at none.</summary>
    public float[] Pauses { get; set; } = new float[0];

    /// <summary>True to keep to the lines between the points; false to head straight for each in turn.</summary>
    public bool FollowsRoute { get; set; }

    /// <summary>True for the board to find its own way to each point, by following the boundaries that block it.</summary>
    public bool Explores { get; set; }

    /// <summary>
    /// True for the robot to obey <see cref="Readings.SetCommand"/> in place of a goal. The run then has no time limit, and lasts
    /// until it is stopped.
    /// </summary>
    public bool TakesCommands { get; set; }

    /// <summary>The robot stops when further than this from its route, where obstacles were left out. 0: no limit.</summary>
    public float RouteWidth { get; set; }

    /// <summary>
    /// How many times the robot comes to the goal. With more than one, <see cref="Route"/> ends in a closed loop: after its last
    /// point comes the point <see cref="LapStart"/> again.
    /// </summary>
    public int Laps { get; set; } = 1;

    /// <summary>The index of the route's first point that belongs to every lap. Those before it lead there from the start.</summary>
    public int LapStart { get; set; }

    /// <summary>The index of the route's point that stands for the goal. The last lap takes the goal in its place, and ends.</summary>
    public int LapEnd { get; set; }

    /// <summary>The discs and the walls together.</summary>
    public int ObstacleCount => (Discs.Length / DiscSize) + (Walls.Length / WallSize);

    /// <summary>Whether the robot must end on a given heading.</summary>
    public bool HasGoalHeading => GoalCos != 0f || GoalSin != 0f;

    /// <summary>What a robot with a lidar corrects its position against. Null leaves the position to odometry.</summary>
    internal FixMap? FixMap { get; set; }

    /// <summary>The scenario's name in UTF-8, or empty. The board only copies it into the run's record.</summary>
    internal byte[] Name { get; set; } = new byte[0];

    /// <summary>The paper's two-obstacle corridor, which a freshly flashed board drives.</summary>
    public static Mission Corridor() => new() { GoalX = 6f, Discs = new[] { 3f, 1f, 0.6f, 3f, -1f, 0.6f } };

    /// <summary>Why no robot can run this mission, or null when one can.</summary>
    public string? Problem() =>
        Control.Problem()
        ?? PointsProblem("start", new[] { StartX, StartY }, 2, 2)
        ?? PointsProblem("goal", new[] { GoalX, GoalY }, 2, 2)
        ?? HeadingProblem("the heading vector's square", StartCos, StartSin)
        ?? (HasGoalHeading ? HeadingProblem("the goal's heading vector's square", GoalCos, GoalSin) : null)
        ?? (Explores && FollowsRoute ? "a mission cannot both follow a route and explore" : null)
        ?? Limits.Problem("tolerance", Tolerance, MinimumTolerance, MaximumCoordinate, "m")
        ?? Limits.Problem("margin", Margin, 0f, MaximumCoordinate, "m")
        ?? Limits.Problem("time_limit", TimeLimit, Control.Period, Laps > 1 ? MaximumLapsTimeLimit : MaximumTimeLimit, "s")
        ?? Limits.Problem("the route's width", RouteWidth, 0f, MaximumCoordinate, "m")
        ?? Limits.Problem("the number of obstacles", ObstacleCount, 0f, MaximumObstacles, "")
        ?? Limits.Problem("the number of route points", Route.Length / RoutePointSize, 0f, MaximumRoutePoints, "")
        ?? PointsProblem("an obstacle", Discs, DiscSize, 2)
        ?? PointsProblem("a wall", Walls, WallSize, 4)
        ?? PointsProblem("a route point", Route, RoutePointSize, 2)
        ?? PausesProblem()
        ?? LapsProblem()
        ?? FixMap?.Problem();

    private static string? HeadingProblem(string name, float cos, float sin) =>
        Limits.Problem(name, (cos * cos) + (sin * sin), 0.999f, 1.001f, "");

    // Each item starts with its coordinates. What follows them is a size, which cannot be negative.
    private static string? PointsProblem(string name, float[] values, int itemSize, int coordinates)
    {
        for (int i = 0; i < values.Length; i++)
        {
            bool isCoordinate = i % itemSize < coordinates;
            float minimum = isCoordinate ? -MaximumCoordinate : 0f;
            if (!Limits.Within(values[i], minimum, MaximumCoordinate))
            {
                string part = (isCoordinate ? "a coordinate of " : "the size of ") + name;
                return Limits.Problem(part, values[i], minimum, MaximumCoordinate, "m");
            }
        }

        return values.Length % itemSize == 0 ? null : name + " is incomplete";
    }

    private string? LapsProblem()
    {
        bool hasLoop = LapStart >= 0 && LapStart < LapEnd && LapEnd < Route.Length / RoutePointSize;
        return Limits.Problem("laps", Laps, 1f, MaximumLaps, "")
            ?? (Laps == 1 || hasLoop ? null : "laps need a waypoint, and the goal among the route's points after it");
    }

    private string? PausesProblem()
    {
        foreach (float pause in Pauses)
        {
            if (!Limits.Within(pause, 0f, MaximumTimeLimit))
            {
                return Limits.Problem("pause", pause, 0f, MaximumTimeLimit, "s");
            }
        }

        return Pauses.Length == 0 || Pauses.Length == Route.Length / RoutePointSize ? null : "there must be one pause for each route point";
    }
}
