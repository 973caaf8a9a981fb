using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Turns a scenario into the mission that a board runs.</summary>
public static class MissionBuilder
{
    // Beyond this many obstacles, leaving out those far from the route saves the board much memory and time.
    private const int SmallWorld = 100;

    /// <summary>The mission, or null when the route is to be planned and no way exists.</summary>
    /// <exception cref="InputException">This robot cannot run the scenario.</exception>
    public static Mission? Build(Scenario scenario, Settings settings)
    {
        if (scenario is { Laps: > 1, Waypoints: [] })
        {
            throw new InputException("laps needs at least one waypoint, since a lap is the waypoints and then the goal.");
        }

        Mission mission = Outline(scenario, settings);
        RequireValid(settings, mission);
        PlaceCheck.Require(scenario, settings[SettingTable.Radius]);
        Scenario known = MapObstacles.InPlaceOfMap(scenario.WithoutHidden(), settings[SettingTable.Radius]);

        var gains = new Gains(settings, mission);
        if (new RoutePlanner(known, settings, gains).Plan() is not { } route)
        {
            return null;
        }

        Point[] way = [.. route.Select(point => point.Position)];
        if (mission.FollowsRoute && known.Obstacles.Count + known.Walls.Count > SmallWorld)
        {
            (mission.RouteWidth, known) = RouteStrip.Along(way, known, settings, gains);
        }

        SetRoute(mission, route, scenario);
        SetObstacles(mission, known);
        mission.FixMap = FixMapFor(mission, scenario, settings, way, keepsToIt: mission.RouteWidth > 0);
        RequireValid(settings, mission);
        return mission;
    }

    /// <summary>A mission with no route, in which a driver steers from the scenario's start. Its other places are ignored.</summary>
    /// <exception cref="InputException">This robot cannot stand there, or cannot hold the obstacles.</exception>
    internal static Mission ForDriver(Scenario scenario, Settings settings)
    {
        Point start = scenario.Start.Position;
        scenario = scenario with { Goal = start, GoalHeading = null, Waypoints = [], Visits = [], Laps = 1, Route = RouteKind.Direct };
        PlaceCheck.Require(scenario with { Margin = 0 }, settings[SettingTable.Radius]);
        Scenario known = MapObstacles.InPlaceOfMap(scenario.WithoutHidden(), settings[SettingTable.Radius]);

        Mission mission = Outline(scenario, settings);
        mission.TakesCommands = true;
        SetObstacles(mission, settings.IsSet(SettingTable.RangeSensor) ? RouteStrip.Nearest(known, start, SmallWorld) : known);
        mission.FixMap = FixMapFor(mission, scenario, settings, [start], keepsToIt: false);
        RequireValid(settings, mission);
        return mission;
    }

    private static Mission Outline(Scenario scenario, Settings settings) => new()
    {
        Name = MissionName.BytesOf(scenario.Name),
        StartX = (float)scenario.Start.X,
        StartY = (float)scenario.Start.Y,
        StartCos = (float)Math.Cos(scenario.Start.Heading),
        StartSin = (float)Math.Sin(scenario.Start.Heading),
        GoalX = (float)scenario.Goal.X,
        GoalY = (float)scenario.Goal.Y,
        GoalCos = (float)(scenario.GoalHeading is null ? 0 : Math.Cos(scenario.GoalHeading.Value)),
        GoalSin = (float)Math.Sin(scenario.GoalHeading ?? 0),
        Tolerance = (float)scenario.Tolerance,
        Margin = (float)scenario.Margin,
        TimeLimit = (float)scenario.TimeLimit,
        Control = scenario.Control.SuitedTo(settings),

        // Two points stand in for the loop until it is planned, so that the rest can be checked first.
        Laps = scenario.Laps,
        LapEnd = scenario.Laps > 1 ? 1 : 0,
        Route = new float[scenario.Laps > 1 ? 2 * Mission.RoutePointSize : 0],
        FollowsRoute = scenario.Route == RouteKind.Planned,
        Explores = scenario.Route == RouteKind.Explore,
    };

    private static void SetRoute(Mission mission, List<RoutePoint> route, Scenario scenario)
    {
        Point end = route[^1].Position;
        List<RoutePoint> points = route[1..^1];
        if (scenario.Laps > 1)
        {
            (int first, int last) = RoutePlanner.LapOf(route, scenario);
            (mission.LapStart, mission.LapEnd) = (first - 1, last - 1);
            end = points[mission.LapEnd].Position;
        }

        // Where the robot cannot stand on the goal, the route ends beside it and has used up some of the tolerance.
        mission.GoalX = (float)end.X;
        mission.GoalY = (float)end.Y;
        mission.Tolerance = Math.Max(Mission.MinimumTolerance, (float)(scenario.Tolerance - end.DistanceTo(scenario.Goal)));
        mission.Route = Flatten(points, point => [point.Position.X, point.Position.Y, point.Speed, point.VisitRadius]);
        mission.Pauses = points.Any(point => point.Pause > 0) ? Flatten(points, point => [point.Pause]) : [];
    }

    private static void SetObstacles(Mission mission, Scenario known)
    {
        RequireRoom(known);
        mission.Discs = Flatten(known.Obstacles, disc => [disc.X, disc.Y, disc.Radius]);
        mission.Walls = Flatten(known.Walls, wall => [wall.From.X, wall.From.Y, wall.To.X, wall.To.Y]);
    }

    private static FixMap? FixMapFor(Mission mission, Scenario scenario, Settings settings, Point[] way, bool keepsToIt)
    {
        if (!scenario.IsLocalizedBy(settings))
        {
            return null;
        }

        return settings.IsSet(SettingTable.RangeSensor)
            ? FixMapBuilder.Build(
                Landmarks.Of(scenario.WithoutHidden()), way, keepsToIt, BoardHeap.RoomForFixMap(mission, scenario.IsOverWifi))
            : throw new InputException("localize needs a lidar, and this robot has none.");
    }

    private static void RequireRoom(Scenario scenario)
    {
        int count = scenario.Obstacles.Count + scenario.Walls.Count;
        if (count > Mission.MaximumObstacles)
        {
            throw new InputException(scenario.Route == RouteKind.Planned
                ? $"{count} obstacles lie along the route, and a board holds {Mission.MaximumObstacles}. Drive it as several shorter runs."
                : $"There are {count} obstacles, and a board holds {Mission.MaximumObstacles}. "
                    + "With `route: planned` it needs only those near the route.");
        }
    }

    private static void RequireValid(Settings settings, Mission mission)
    {
        if (Controller.Problem(settings, mission) is { } problem)
        {
            throw new InputException(problem);
        }
    }

    private static float[] Flatten<T>(IEnumerable<T> items, Func<T, double[]> values) =>
        [.. items.SelectMany(values).Select(value => (float)value)];
}
