using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Switching;
using SmcRobot.Core.World;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// What each nearby obstacle asks of the robot. The law steers a point a little ahead of the axle, and each obstacle
/// gives that point a row. It also limits how far the axle's centre may roll, which guards the centre while the wheels
/// catch up with the law.
/// </summary>
internal sealed class Boundaries
{
    // The step has time for this many obstacles, even if all are near.
    private const int FewObstacles = 4;

    // The board has no memory to spare for a row for every obstacle. With more than this many near, the robot stands.
    private const int MostNear = 64;

    // The unicycle divides by the lever, in metres.
    private const float ShortestLever = 0.001f;

    private readonly Sightings? _sightings;
    private readonly Neighbourhood _neighbourhood;

    // Null where there are so few obstacles that the step has time for them all.
    private readonly Horizon? _horizon;
    private readonly SaturationLaw _saturation;
    private readonly float _lookAhead;
    private readonly float _finalApproach;
    private readonly float _speedLimit;
    private readonly float _guardReach;
    private readonly float _swerve;

    // Every switching law is handed an integral, which the saturation law ignores.
    private float _noMemory;

    internal readonly ObstacleMap Map;
    internal readonly Rows Rows;

    /// <summary>Null with the saturation law, which needs none.</summary>
    internal readonly Prediction? Prediction;

    /// <summary>How far ahead of the axle the steered point lies, in metres.</summary>
    internal float Lever;

    /// <summary>Metres that the centre can roll on and stay outside every safety circle.</summary>
    internal float FreeDistance;

    internal Boundaries(Settings settings, Mission mission, Gains gains, Sightings? sightings, bool checksAll)
    {
        Map = new ObstacleMap(settings, mission, gains, sightings);
        _sightings = sightings;
        _horizon = Map.Count > FewObstacles ? new Horizon(Map.Reach, gains) : null;
        _neighbourhood = checksAll || _horizon == null ? new Neighbourhood(Map) : new SleepingNeighbourhood(Map, gains);
        _saturation = new SaturationLaw(gains.Gain, gains.BoundaryLayer);
        _lookAhead = gains.LookAhead;
        _finalApproach = gains.FinalApproach;
        _speedLimit = gains.SpeedLimit;
        _guardReach = gains.GuardReach;
        _swerve = gains.Swerve;
        Rows = new Rows((Map.Count < MostNear ? Map.Count : MostNear) + Zones.Count);
        Prediction = gains.Switching == SwitchingKind.Saturation ? null : new Prediction(Rows, gains, mission.Margin);
    }

    /// <summary>Roughly what the known obstacles cost in the last update, in hundreds of instructions.</summary>
    internal int Effort => _neighbourhood.Woken + (3 * _neighbourhood.Count);

    internal float SmallestH(Odometry pose) =>
        Map.SmallestH(pose.X + (_lookAhead * pose.Cos), pose.Y + (_lookAhead * pose.Sin));

    /// <summary>Whether a centre at this place is inside the boundary that the steered point must keep out of.</summary>
    internal bool IsCramped(float x, float y) => Map.SmallestH(x, y) < 0f;

    /// <summary>Begins again from a new pose. It may be too slow for the running loop.</summary>
    internal void Reset(Odometry pose) => _neighbourhood.Reset(
        pose.X + (_lookAhead * pose.Cos), pose.Y + (_lookAhead * pose.Sin), _horizon == null ? 0f : _horizon.Shortfall);

    internal void List(StateList state)
    {
        Prediction?.List(state);
        _horizon?.List(state);
    }

    /// <param name="pose">Where the robot is.</param>
    /// <param name="toPlace">Metres to the next place where the centre itself must be.</param>
    internal void Update(Odometry pose, float toPlace)
    {
        float x = pose.X + (_lookAhead * pose.Cos);
        float y = pose.Y + (_lookAhead * pose.Sin);
        Rows.Clear();
        Lever = _lookAhead;

        Neighbourhood near = _neighbourhood;
        if (_horizon == null)
        {
            near.Find(x, y, 0f);
            FreeDistance = float.MaxValue;
        }
        else
        {
            near.Find(x, y, _horizon.Shortfall);
            _horizon.Update(near.Count, pose.WheelDistance);
            FreeDistance = _horizon.FreeDistance;
            if (near.Count > MostNear)
            {
                FreeDistance = 0f;
                return;
            }
        }

        for (int index = near.Count - 1; index >= 0; index--)
        {
            int obstacle = near.Obstacles[index];
            TakeIn(obstacle, x - Map.X[obstacle], y - Map.Y[obstacle], pose);
        }

        if (_sightings != null)
        {
            AddSeen(_sightings, x, y, pose);
        }

        if (toPlace <= _finalApproach)
        {
            // It is the centre that must come to a goal or a waypoint, even one beside a wall. So for the last few
            // centimetres the point shrinks back to the axle, and the free distance alone keeps the robot safe.
            Lever = (0.5f * toPlace) + ShortestLever;
            Rows.Clear();
        }
    }

    private void AddSeen(Sightings sightings, float x, float y, Odometry pose)
    {
        Map.Place(sightings);

        // Only two rows can act at once, so the furthest of the three points gives none. If that is one at the side, the
        // point ahead stops the robot sooner. If it is the point ahead, the free distance below still allows for it.
        int furthest = sightings.FurthestFrom(x, y);
        float outer = Map.Outer[Map.Count];
        for (int zone = 0; zone < Zones.Count; zone++)
        {
            if (zone != furthest && sightings.Square[zone] < outer * outer)
            {
                TakeIn(Map.Count + zone, x - sightings.X[zone], y - sightings.Y[zone], pose);
            }
        }

        RollNoFurtherThan(sightings.FreeAhead(pose));
    }

    // Adds an obstacle's row, and limits the free distance by it. (dx, dy) is the step from its centre to the steered point.
    private void TakeIn(int obstacle, float dx, float dy, Odometry pose)
    {
        // A point on an obstacle's very centre has no normal. The tiny term makes that a row that stops the robot.
        ObstacleMap map = Map;
        float distance = (float)Math.Sqrt((dx * dx) + (dy * dy)) + Scalar.Tiny;
        float normalX = dx / distance;
        float normalY = dy / distance;

        // h is the distance from the steered point to the boundary, and is negative inside it.
        float h = distance - map.Outer[obstacle] + map.Reach;
        float bound = Prediction == null ? _saturation.Rate(h, ref _noMemory) : Prediction.Rate(obstacle, h, normalX, normalY);

        // The safety circle lies wholly behind its tangent, so the centre may roll as far as that. Closing is the sine
        // of the angle at which the robot heads for the tangent, with an allowance for a swerve while it brakes.
        float gap = distance - map.Safety[obstacle];
        float closing = _swerve - (normalX * pose.Cos) - (normalY * pose.Sin);
        if (h > -Gains.Standoff)
        {
            if (gap < closing * _guardReach && closing > 0f)
            {
                RollNoFurtherThan(_lookAhead + (gap / closing));
            }
        }
        else if (closing - _swerve > ObstacleMap.Grazing)
        {
            // The point is inside the boundary, after a start in the margin or a turn on the spot. No swerve is allowed
            // for there, or it could hold back a robot that is on its way out.
            RollNoFurtherThan(_lookAhead + (gap / (closing - _swerve)));
        }
        else if (map.LiesInTheWay(obstacle, pose))
        {
            // The point has swung past the circle, but the centre has not. The law could be content with this heading,
            // so the row asks for one that clears the circle: more than asin(look-ahead / distance) outward.
            RollNoFurtherThan(0f);
            bound = Scalar.Larger(1.5f * _speedLimit * _lookAhead / distance, bound);
        }

        Rows.Add(obstacle, h, normalX, normalY, bound);
    }

    private void RollNoFurtherThan(float distance)
    {
        if (distance < FreeDistance)
        {
            FreeDistance = distance;
        }
    }
}
