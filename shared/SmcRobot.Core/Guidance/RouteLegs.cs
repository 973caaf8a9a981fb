using System;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// A mission's route from start to goal, worked out once so that the step only looks things up. Leg i runs from
/// point i - 1 to point i; point 0 is the start. A place on the route is given by the metres from it to the goal.
/// </summary>
internal sealed class RouteLegs
{
    /// <summary>The <see cref="PassRadius"/> of a point at which the robot may cut the corner.</summary>
    internal const float Anywhere = float.MaxValue;

    // No distance is ever this small.
    private const float Never = -1f;

    // The robot aims this far inside the goal's tolerance, or at its centre.
    private const float AimDepth = 0.05f;

    private readonly Mission _mission;
    private readonly float[] _route;
    private readonly Gains _gains;

    internal readonly int Last;

    /// <summary>The unit vector from each point back to the one before.</summary>
    internal readonly float[] BackX;
    internal readonly float[] BackY;

    /// <summary>Metres along the route from each point to the goal.</summary>
    internal readonly float[] ToGoal;

    /// <summary>The speed allowed at each point, as the distance needed to stop from it.</summary>
    internal readonly float[] Room;

    /// <summary>How near the robot must come to each point for the target to move on. It never does from a pause or the goal.</summary>
    internal readonly float[] PassRadius;

    /// <summary>On each leg, the place by which the robot must have slowed for the leg's end.</summary>
    internal readonly float[] SlowAt;

    /// <summary>On each leg, the place where the robot aims to stand next.</summary>
    internal readonly float[] StopAt;

    /// <summary>On each leg, the place from which it has arrived there; none while it has a waypoint to visit first.</summary>
    internal readonly float[] ArriveAt;

    internal RouteLegs(Mission mission, Gains gains)
    {
        _mission = mission;
        _route = mission.Route;
        _gains = gains;
        Last = (mission.Route.Length / Mission.RoutePointSize) + 1;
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
            float speed = _route[(point * Mission.RoutePointSize) - 2];
            SetPoint(point, X(point), Y(point), speed);
            SetVisit(point, speed);
        }

        SetPoint(0, mission.StartX, mission.StartY, gains.SpeedLimit);
    }

    /// <summary>Where a point after the start lies. The heap has no room for a copy of these.</summary>
    internal float X(int point) => point < Last ? _route[(point * Mission.RoutePointSize) - 4] : _mission.GoalX;

    internal float Y(int point) => point < Last ? _route[(point * Mission.RoutePointSize) - 3] : _mission.GoalY;

    /// <summary>Seconds to stand at a point.</summary>
    internal float PauseAt(int point) => point < Last && _mission.Pauses.Length > 0 ? _mission.Pauses[point - 1] : 0f;

    /// <summary>Whether a robot on this leg, this far from the goal, is within the tolerance of the place where it stands next.</summary>
    internal bool IsWithinTolerance(int leg, float remaining) =>
        PauseAt(leg) > 0f ? remaining - ToGoal[leg] <= VisitRadius(leg) : ArriveAt[leg] != Never && remaining <= _mission.Tolerance;

    private float VisitRadius(int point) => _route[(point * Mission.RoutePointSize) - 1];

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
        float dx = X(next) - x;
        float dy = Y(next) - y;
        float length = (float)Math.Sqrt((dx * dx) + (dy * dy));
        BackX[next] = length > 0f ? -dx / length : 0f;
        BackY[next] = length > 0f ? -dy / length : 0f;
        ToGoal[point] = ToGoal[next] + length;

        // Each point must leave room to slow down for the next.
        float slowing = PassRadius[next] == Anywhere ? length : Scalar.Larger(ToGoal[point] - SlowAt[next], 0f);
        Room[point] = Scalar.Smaller(_gains.StoppingDistance(speed), Room[next] + slowing);
    }

    private void SetVisit(int point, float speed)
    {
        float radius = VisitRadius(point);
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
        SlowAt[point] = ToGoal[point] + _gains.LeadAt(PassRadius[point] == Anywhere ? _gains.SpeedLimit : speed);
    }

    // Well inside the tolerance. But the believed position moves a count at a time, and could step over anything smaller.
    private float ArrivalRadius(float tolerance)
    {
        float depth = Scalar.Smaller(tolerance, AimDepth);
        return Scalar.Clamp(_gains.MetresPerCount, 0.3f * depth, depth);
    }
}
