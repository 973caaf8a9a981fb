using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static SmcRobot.Desktop.Reports.Mcap.Foxglove;
using Pose = SmcRobot.Desktop.Reports.Mcap.Foxglove.Pose;

namespace SmcRobot.Desktop.Reports.Mcap;

/// <summary>What does not change during a run, as the viewer draws it: the obstacles, the goal, the robot's body and its route.</summary>
internal static class CourseScene
{
    public const string CourseFrame = "course";
    public const string RobotFrame = "robot";

    // A scenario is flat, so these sizes are only for the eye. They are in metres.
    private const double ObstacleHeight = 0.2;
    private const double BodyHeight = 0.06;
    private const double GoalHeight = 0.002;
    private const double WallThickness = 0.02;

    private static readonly Color Grey = new(0.49, 0.53, 0.58, 1);
    private static readonly Color FaintViolet = new(0.48, 0.31, 0.82, 0.35);
    private static readonly Color Green = new(0.07, 0.53, 0.37, 1);
    private static readonly Color Blue = new(0.09, 0.4, 0.79, 0.8);

    public static SceneUpdate Of(RunResult run, Time time)
    {
        Scenario scenario = run.Scenario;
        Cylinder goal = Upright(scenario.Goal.X, scenario.Goal.Y, scenario.Tolerance, GoalHeight, Green);
        Cylinder body = Upright(0, 0, run.Settings[SettingTable.Radius], BodyHeight, Blue);
        return new SceneUpdate([], [
            Obstacles(scenario, time, hidden: false),
            Obstacles(scenario.WithoutWalkers(), time, hidden: true),
            new Entity(time, CourseFrame, "goal", [goal], []),
            new Entity(time, RobotFrame, "body", [body], []),
        ]);
    }

    /// <summary>The start, each point of the mission's route and the goal, each facing along the route.</summary>
    public static PosesInFrame RouteOf(Mission mission, Time time)
    {
        Point[] corners = Array.ConvertAll(MissionPoint.AllOf(mission), point => point.Place);
        Point[] legs = [.. corners.Zip(corners[1..], (from, to) => to - from), corners[^1] - corners[^2]];
        return new PosesInFrame(time, CourseFrame, [.. corners.Zip(legs, (at, leg) => Pose.Of(at.X, at.Y, Math.Atan2(leg.Y, leg.X)))]);
    }

    /// <summary>Each pixel is the chance that it is occupied, in percent.</summary>
    public static Grid GridOf(OccupancyMap map, Time time) => new(
        time,
        CourseFrame,
        Pose.Of(map.Origin.X, map.Origin.Y, map.Origin.Heading),
        map.Columns,
        new Size(map.Resolution, map.Resolution),
        RowStride: map.Columns,
        CellStride: 1,
        [new Field("occupancy")],
        Array.ConvertAll(MapCells.Of(map), cell => cell < 0 ? (byte)50 : (byte)cell));

    public static SceneUpdate WalkersAt(Shape[] walkers, Time time)
    {
        Cylinder[] bodies = Array.ConvertAll(walkers, each => Upright(each.From.X, each.From.Y, each.Radius, ObstacleHeight, FaintViolet));
        return new SceneUpdate([], [new Entity(time, CourseFrame, "walkers", bodies, [])]);
    }

    private static Entity Obstacles(Scenario scenario, Time time, bool hidden)
    {
        Color color = hidden ? FaintViolet : Grey;
        Cylinder[] discs =
        [
            .. scenario.Obstacles.Where(disc => disc.Hidden == hidden)
                .Select(disc => Upright(disc.X, disc.Y, disc.Radius, ObstacleHeight, color)),
        ];
        Vector[] ends =
        [
            .. scenario.Walls.Where(wall => wall.Hidden == hidden)
                .SelectMany(wall => new Vector[] { new(wall.From.X, wall.From.Y, 0), new(wall.To.X, wall.To.Y, 0) }),
        ];
        Line[] walls = ends.Length == 0 ? [] : [new Line(LineType.Pairs, Pose.Of(0, 0), WallThickness, false, ends, color, [], [])];
        return new Entity(time, CourseFrame, hidden ? "hidden obstacles" : "obstacles", discs, walls);
    }

    private static Cylinder Upright(double x, double y, double radius, double height, Color color) =>
        new(Pose.Of(x, y, height: height / 2), new Vector(2 * radius, 2 * radius, height), color);
}
