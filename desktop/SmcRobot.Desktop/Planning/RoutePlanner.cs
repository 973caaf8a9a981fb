using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Finds a route from the start, through each waypoint in turn, to the goal.</summary>
internal sealed class RoutePlanner
{
    // A place that the robot cannot stand on may be moved by this share of its tolerance. The rest is for driving to it.
    private const double MovableShare = 0.8;

    // The board counts a visit within this share of the tolerance, since it knows its position only to a count or so.
    private const double VisitShare = 0.8;

    private readonly Scenario _scenario;
    private readonly Gains _gains;
    private readonly FreeSpace _space;
    private readonly TravelCost _cost;
    private readonly SpeedProfile _speeds;

    public RoutePlanner(Scenario scenario, Settings settings, Gains gains)
    {
        _scenario = scenario;
        _gains = gains;
        _speeds = new SpeedProfile(gains);
        Point[] places = [scenario.Start.Position, .. scenario.Waypoints, scenario.Goal];
        _space = new FreeSpace(Shape.AllOf(scenario), settings[SettingTable.Radius] + scenario.Margin, gains, places);
        _cost = new TravelCost(_space, comfort: (0.15 * gains.Scale) + (0.1 * gains.SpeedLimit));
    }

    public long Lookups => _space.Lookups;

    /// <summary>How near is a visit, for a waypoint that does not say: less for a small robot, and never under three counts.</summary>
    public static double UsualTolerance(Gains gains) => Math.Max(0.04 * gains.Scale, 3 * gains.MetresPerCount);

    /// <summary>
    /// The route, from the start to the goal or to a place within its tolerance; null when there is no way. With laps the goal is
    /// one more visit, and the route goes on from it to the first waypoint again.
    /// </summary>
    /// <exception cref="InputException">It has more bends than a board holds.</exception>
    public List<RoutePoint>? Plan()
    {
        List<RoutePoint> route = [At(_scenario.Start.Position)];
        bool isFound = _scenario.Waypoints.Index().All(waypoint => AddVisit(route, waypoint.Item, _scenario.VisitAt(waypoint.Index)))
            && (_scenario.Laps > 1 ? CloseLoop(route) : AddGoal(route));
        if (!isFound)
        {
            return null;
        }

        return FitToBoard(_scenario.Laps > 1 ? _speeds.ApplyToLaps(route, LapOf(route, _scenario).Start) : _speeds.Apply(route));
    }

    /// <summary>The indexes of the first waypoint and of the goal, in a route that was planned for laps.</summary>
    public static (int Start, int End) LapOf(List<RoutePoint> route, Scenario scenario)
    {
        int[] visits = [.. Enumerable.Range(0, route.Count).Where(index => route[index].VisitRadius > 0)];
        return (visits[^(scenario.Waypoints.Count + 2)], visits[^2]);
    }

    private bool AddVisit(List<RoutePoint> route, Point waypoint, Visit visit)
    {
        double tolerance = visit.Tolerance ?? UsualTolerance(_gains);

        // The robot may pass a waypoint from any side, so one on the edge of a margin is given a little room.
        Point roomier = _space.MoveOut(waypoint, Math.Min(_space.LeastSlack, 0.4 * tolerance));
        if (!Extend(route, waypoint, roomier, tolerance))
        {
            return false;
        }

        double radius = VisitShare * (tolerance - route[^1].Position.DistanceTo(waypoint));
        route[^1] = route[^1] with { VisitRadius = radius, Pause = visit.Pause };
        return true;
    }

    private bool AddGoal(List<RoutePoint> route)
    {
        Point goal = _scenario.Goal;
        return Extend(route, goal, _scenario.Route == RouteKind.Planned ? _space.MoveOut(goal, 0) : goal, _scenario.Tolerance);
    }

    private bool CloseLoop(List<RoutePoint> route) =>
        AddVisit(route, _scenario.Goal, new Visit(_scenario.Tolerance)) && AddVisit(route, _scenario.Waypoints[0], _scenario.VisitAt(0));

    // Carries the route on to the preferred spot, or failing that to anywhere within the place's tolerance.
    private bool Extend(List<RoutePoint> route, Point place, Point preferred, double tolerance)
    {
        double reach = Math.Min(MovableShare * tolerance, Math.Max(0, tolerance - Mission.MinimumTolerance));
        Point from = route[^1].Position;
        Point to = preferred.DistanceTo(place) <= reach ? preferred : place;

        // A line that is nowhere cramped cannot be bettered, and a robot that is already there need not move.
        if (_scenario.Route != RouteKind.Planned || from == to || _cost.Between(from, to) <= from.DistanceTo(to) + 1e-9)
        {
            route.Add(At(to));
            return true;
        }

        bool isParked = route.Count == 1 && route[0].Slack < _space.LeastSlack;
        var search = new CellSearch(_space, _cost, from, isParked ? Departure.Exits(_space, from) : [from]);
        if (((_space.IsOutsideMargins(to) ? search.Find(to) : null) ?? search.FindNear(place, reach)) is not { } jagged)
        {
            return false;
        }

        if (isParked)
        {
            route.Add(At(jagged[0]) with { VisitRadius = 0.5 * _gains.LookAhead });
        }

        route.AddRange(new PathSmoother(_cost, _gains.Scale).Smooth(jagged).Skip(1).Select(At));
        return true;
    }

    private RoutePoint At(Point position) => new(position, _space.Slack(position));

    private List<RoutePoint> FitToBoard(List<RoutePoint> route)
    {
        int points = 0;
        foreach (double coarseness in (ReadOnlySpan<double>)[1, 2, 4])
        {
            List<RoutePoint> simplified = RouteSimplifier.Simplify(route, coarseness, _gains.Scale);
            points = simplified.Count - 2;
            if (points <= Mission.MaximumRoutePoints)
            {
                return simplified;
            }
        }

        throw new InputException(
            $"The route needs {points} points, and a board holds {Mission.MaximumRoutePoints}. Drive it as several shorter runs.");
    }
}
