using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>Chooses how fast each point of a route may be passed. The board brakes ahead of the slow ones.</summary>
internal sealed class SpeedProfile(Gains gains)
{
    // Any slower gains nothing, since the robot can always stop and turn on the spot.
    private readonly double _crawl = Math.Min(0.1, 0.5 * gains.LookAhead / gains.TurnTime);

    public List<RoutePoint> Apply(List<RoutePoint> route) =>
        [.. route.Select((point, index) => point with { Speed = Fastest(route, index) })];

    /// <summary>The same for a route that ends in a loop, whose last point is also the one at this index.</summary>
    public List<RoutePoint> ApplyToLaps(List<RoutePoint> route, int lapStart)
    {
        // Later laps come into the loop's first point from another side, so each point gets the lower speed of two laps.
        List<RoutePoint> twice = Apply([.. route, .. route[(lapStart + 1)..]]);
        int lap = twice.Count - route.Count;
        double Slower(int index) => Math.Min(twice[index].Speed, twice[index < lapStart ? index : index + lap].Speed);
        return [.. route.Select((point, index) => point with { Speed = Slower(index) })];
    }

    private double Fastest(List<RoutePoint> route, int index)
    {
        double speed = gains.SpeedLimit;
        while (speed > _crawl && !(CanSteer(route, index, speed) && (route[index].VisitRadius == 0 || CanVisit(route, index, speed))))
        {
            speed *= 0.95;
        }

        return speed;
    }

    private bool CanSteer(List<RoutePoint> route, int index, double speed)
    {
        double lead = gains.LeadAt((float)speed);
        double slack = Math.Max(route[index].Slack, 0);
        double bend = Bend(route, index, lead);
        double turnRate = bend * speed / lead;

        // The tyres must grip, and the wheels must build up their difference in speed before the bend is over.
        return speed * turnRate <= gains.Acceleration
            && turnRate * gains.HalfTrack * speed / lead <= gains.Acceleration
            // Aiming ahead cuts the corner by about this much.
            && lead * bend / 6 <= (0.01 * gains.Scale) + slack
            // In a gap, a heading 0.1 rad off must not use up the slack before the robot can correct it.
            && 0.1 * lead <= slack;
    }

    // The robot drives straight at a waypoint and only then turns, so it swings wide after each.
    private bool CanVisit(List<RoutePoint> route, int index, double speed)
    {
        double lever = gains.LeadAt((float)speed) / 2;
        double bend = Bend(route, index, lever);
        double turn = speed * bend * gains.HalfTrack / lever;

        // For a sharper turn than the wheels can stop, the board would brake first and steer later.
        return turn * turn <= 1.5 * gains.Acceleration * gains.HalfTrack * bend
            // The robot must not step over the waypoint between two periods.
            && speed * gains.Period <= route[index].VisitRadius
            && speed * gains.TurnTime * bend <= (0.01 * gains.Scale) + Math.Max(route[index].Slack, 0)
            && Settles(route, NextVisit(route, index, -1), index, speed)
            && Settles(route, index, NextVisit(route, index, 1), speed);
    }

    // Whether a swing has died away between one waypoint and the next. It shrinks by e in each two levers of travel.
    private bool Settles(List<RoutePoint> route, int from, int to, double speed)
    {
        double lever = speed * gains.TurnTime;
        double swing = lever * Math.Max(Bend(route, from, lever), Bend(route, to, lever));
        double radius = new[] { route[from].VisitRadius, route[to].VisitRadius }.Where(radius => radius > 0).Min();
        double length = Length(route, from, to);

        // Even with no swing to speak of, a robot weaves when it aims at a point nearer than its lever.
        return swing <= 0.5 * radius ? length + radius >= 1.5 * lever : length >= lever * (3 + (2 * Math.Log(2 * swing / radius)));
    }

    // The next waypoint in one direction, or the route's end.
    private static int NextVisit(List<RoutePoint> route, int index, int direction)
    {
        int next = index + direction;
        while (next > 0 && next < route.Count - 1 && route[next].VisitRadius == 0)
        {
            next += direction;
        }

        return Math.Min(next, route.Count - 1);
    }

    private static double Length(List<RoutePoint> route, int from, int to) =>
        Enumerable.Range(from, to - from).Sum(index => route[index].Position.DistanceTo(route[index + 1].Position));

    // The angle by which the route turns between a distance before one of its points and as far after it.
    private static double Bend(List<RoutePoint> route, int index, double distance)
    {
        Point arriving = route[index].Position - Along(route, index, distance, -1);
        Point leaving = Along(route, index, distance, 1) - route[index].Position;
        return Math.Abs(Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving)));
    }

    // The place a distance along the route from one of its points, or the route's end.
    private static Point Along(List<RoutePoint> route, int index, double distance, int direction)
    {
        for (; index + direction >= 0 && index + direction < route.Count; index += direction)
        {
            Point leg = route[index + direction].Position - route[index].Position;
            if (leg.Length > distance)
            {
                return route[index].Position + (distance / leg.Length * leg);
            }

            distance -= leg.Length;
        }

        return route[index].Position;
    }
}
