using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// A mission's route from start to goal, worked out once so that the step only looks things up. Leg i runs from point i - 1 to
/// point i; point 0 is the start. A place on the route is given by the metres from it to the goal.
/// </summary>
internal sealed class RouteLegs
{
    /// <summary>Of many laps only the first and the last are laid out. The target repeats what lies between their starts.</summary>
    internal const int LapsLaidOut = 2;

    // The pass radius of a point at which the robot may cut the corner.
    private const float Anywhere = float.MaxValue;

    // No distance is ever this small.
    private const float Never = -1f;

    // The robot aims this many metres inside the goal's tolerance, or at its centre. It has arrived within this share of that.
    private const float AimDepth = 0.05f;
    private const float ArrivalShare = 0.3f;

    // Where each number of a point lies in the mission's route.
    private const int SpeedAt = 2;
    private const int RadiusAt = 3;

    private readonly Mission _mission;
    private readonly Gains _gains;
    private readonly int _routePoints;

    internal RouteLegs(Mission mission, Gains gains)
    {
        _mission = mission;
        _gains = gains;
        _routePoints = mission.Route.Length / Mission.RoutePointSize;
        LapLegs = _routePoints - mission.LapStart;
        Last = _routePoints + 1 + (mission.Laps > 1 ? mission.LapEnd - mission.LapStart : 0);
        BackX = new float[Last + 1];
        BackY = new float[Last + 1];
        ToGoal = new float[Last + 1];
        Room = new float[Last + 1];
        PassRadius = new float[Last + 1];
        SlowAt = new float[Last + 1];
        StopAt = new float[Last + 1];
        ArriveAt = new float[Last + 1];

        // Each point follows from the next, so work back from the goal.
        SetGoal();
        for (int point = Last - 1; point > 0; point--)
        {
            SetPoint(point, X(point), Y(point), NumberOf(point, SpeedAt));
            SetVisit(point);
        }

        SetPoint(0, mission.StartX, mission.StartY, gains.SpeedLimit);
    }

    /// <summary>The point that is the goal.</summary>
    internal int Last { get; }

    /// <summary>The legs in one lap.</summary>
    internal int LapLegs { get; }

    /// <summary>The first leg of the last lap.</summary>
    internal int RepeatAt => _routePoints + 2;

    /// <summary>Metres in one lap.</summary>
    internal float LapLength => ToGoal[RepeatAt - 1 - LapLegs] - ToGoal[RepeatAt - 1];

    /// <summary>The unit vector from each point back to the one before.</summary>
    internal float[] BackX { get; }

    internal float[] BackY { get; }

    /// <summary>Metres along the route from each point to the goal.</summary>
    internal float[] ToGoal { get; }

    /// <summary>The speed allowed at each point, as the distance needed to stop from it.</summary>
    internal float[] Room { get; }

    /// <summary>How near the robot must come to each point for the target to move on. It never does from a pause or the goal.</summary>
    internal float[] PassRadius { get; }

    /// <summary>On each leg, the place by which the robot must have slowed for the leg's end.</summary>
    internal float[] SlowAt { get; }

    /// <summary>On each leg, the place where the robot aims to stand next.</summary>
    internal float[] StopAt { get; }

    /// <summary>On each leg, the place from which it has arrived there; none while it has a waypoint to visit first.</summary>
    internal float[] ArriveAt { get; }

    /// <summary>Where a point after the start lies. The heap has no room for a copy of these.</summary>
    internal float X(int point) => point < Last ? NumberOf(point, 0) : _mission.GoalX;

    internal float Y(int point) => point < Last ? NumberOf(point, 1) : _mission.GoalY;

    internal float LengthOf(int leg) => ToGoal[leg - 1] - ToGoal[leg];

    /// <summary>Whether the robot must come to a point, and may not cut its corner.</summary>
    internal bool IsPlace(int point) => PassRadius[point] != Anywhere;

    /// <summary>Seconds to stand at a point.</summary>
    internal float PauseAt(int point) => point < Last && _mission.Pauses.Length > 0 ? _mission.Pauses[IndexOf(point)] : 0f;

    /// <summary>Whether a robot on this leg, this far from the goal, is within the tolerance of the place where it stands next.</summary>
    internal bool IsWithinTolerance(int leg, float remaining) =>
        PauseAt(leg) > 0f ? remaining - ToGoal[leg] <= NumberOf(leg, RadiusAt) : ArriveAt[leg] != Never && remaining <= _mission.Tolerance;

    private int IndexOf(int point) => point - 1 - (point > _routePoints ? LapLegs : 0);

    private float NumberOf(int point, int at) => _mission.Route[(IndexOf(point) * Mission.RoutePointSize) + at];

    private void SetGoal()
    {
        Room[Last] = _gains.StoppingDistance(_gains.SpeedLimit);
        PassRadius[Last] = Never;
        StopAt[Last] = Scalar.Larger(_mission.Tolerance - AimDepth, 0f);
        ArriveAt[Last] = StopAt[Last] + ArrivalRadius(_mission.Tolerance);
    }

    private void SetPoint(int point, float x, float y, float speed)
    {
        int next = point + 1;
        float length = Scalar.Length(X(next) - x, Y(next) - y);
        BackX[next] = (x - X(next)) / length;
        BackY[next] = (y - Y(next)) / length;
        ToGoal[point] = ToGoal[next] + length;

        // Each point must leave room to slow down for the next.
        float slowing = IsPlace(next) ? Scalar.Larger(ToGoal[point] - SlowAt[next], 0f) : length;
        Room[point] = Scalar.Smaller(_gains.StoppingDistance(speed), Room[next] + slowing);
    }

    private void SetVisit(int point)
    {
        float radius = NumberOf(point, RadiusAt);
        if (PauseAt(point) > 0f)
        {
            PassRadius[point] = Never;
            StopAt[point] = ToGoal[point];
            ArriveAt[point] = ToGoal[point] + ArrivalRadius(radius > 0f ? radius : AimDepth);
        }
        else
        {
            // A wide tolerance at the goal must not let the robot stop before it has been to every waypoint.
            bool leadsToGoal = ArriveAt[point + 1] != Never && PauseAt(point + 1) == 0f;
            PassRadius[point] = radius > 0f ? radius : Anywhere;
            StopAt[point] = leadsToGoal && radius > 0f ? 0f : StopAt[point + 1];
            ArriveAt[point] = leadsToGoal && radius == 0f ? ArriveAt[point + 1] : Never;
        }

        // The robot homes on a waypoint for one lead at that waypoint's speed. Into any other bend it turns as soon as
        // the target does, which may be a full-speed lead ahead.
        SlowAt[point] = ToGoal[point] + _gains.LeadAt(IsPlace(point) ? NumberOf(point, SpeedAt) : _gains.SpeedLimit);
    }

    // Well inside the tolerance. But the believed position moves a count at a time, and could step over anything smaller.
    private float ArrivalRadius(float tolerance)
    {
        float depth = Scalar.Smaller(tolerance, AimDepth);
        return Scalar.Clamp(_gains.MetresPerCount, ArrivalShare * depth, depth);
    }
}
