using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Finds a way that nobody has planned. The robot descends towards its target until it stalls in a pocket. Then it follows
/// the boundary until it can get nearer, and descends again. On a planned route it takes over only at a stall, and hands
/// back once it has caught up with the route.
/// </summary>
internal sealed class Explorer
{
    // A gap that was judged shut by a noisy range may be the way in and out, so a robot with a lidar goes round this many
    // times before it gives up, and is bolder each time.
    private const int LapsWithLidar = 3;

    // Ranges are noisy, so a robot right on a boundary would often have to brake. This share of its speed eases it away.
    private const float EasingShare = 0.35f;

    // In seconds. A period this short has no time for everything, and the next one is soon.
    private const float TightPeriod = 0.022f;

    private readonly Rows _rows;
    private readonly Sightings? _sightings;
    private readonly Outlook? _outlook;
    private readonly Stall _stall;
    private readonly Detour _detour;
    private readonly BoundaryFollower _follower;
    private readonly Lap _lap;
    private readonly int _firstSeen;
    private readonly bool _hasRoute;
    private readonly float _safety;
    private readonly float _easingDepth;
    private int _laps;
    private float _stallX;
    private float _stallY;

    /// <summary>Whether the explorer chooses the descent. It always does where there is no route.</summary>
    internal bool IsLeading;
    internal bool IsFollowing;

    /// <summary>True in a period in which a detour has got on, even though that may be away from the goal.</summary>
    internal bool IsMakingWay;

    /// <summary>True in the period in which the robot has been right round with no way out, or is too far off its route.</summary>
    internal bool IsTrapped;

    /// <summary>How far ahead of the robot a detour needs the route's target, in metres; zero at other times.</summary>
    internal float Lead;

    /// <summary>The descent that it chooses, in m/s.</summary>
    internal float X;
    internal float Y;

    private Explorer(Settings settings, Mission mission, Gains gains, Boundaries boundaries, Sightings? sightings)
    {
        _safety = settings[SettingTable.Radius] + mission.Margin;
        _rows = boundaries.Rows;
        _sightings = sightings;
        _outlook = sightings == null ? null : new Outlook(sightings);
        _stall = new Stall(gains);
        _detour = new Detour(_outlook, _safety, gains);
        _follower = new BoundaryFollower(boundaries, gains, _safety, _stall.Patience);
        _lap = new Lap(_safety, _follower.Speed);
        _firstSeen = boundaries.Map.Count;
        _hasRoute = !mission.Explores;
        _easingDepth = Scalar.Smaller(0.5f * gains.BoundaryLayer, 0.3f * _safety);
        IsLeading = mission.Explores;
    }

    /// <summary>Null unless the mission has no plan, or has one that what the lidar sees may spoil.</summary>
    internal static Explorer? For(Settings settings, Mission mission, Gains gains, Boundaries boundaries, Sightings? sightings) =>
        mission.Explores || (mission.FollowsRoute && sightings != null)
            ? new Explorer(settings, mission, gains, boundaries, sightings)
            : null;

    internal void Update(Target target, Odometry pose, float elapsed)
    {
        IsMakingWay = false;
        IsTrapped = false;
        Lead = 0f;

        // The period's time goes to the law first. With two rows, the outlook keeps its last answer.
        bool isHemmedIn = _rows.Count >= 2;
        if (_outlook != null && !isHemmedIn)
        {
            _outlook.Update(target, pose, directions: IsFollowing ? 1 : 2);
        }

        if (IsFollowing)
        {
            Follow(target, pose, elapsed);
        }
        else
        {
            Descend(target, pose, elapsed);
        }

        // The follower keeps its own distance, and the goal itself may lie close to a boundary.
        if (_outlook != null && !IsFollowing && target.ToPlace > _safety)
        {
            EaseAway(EasingShare * target.Speed / _easingDepth);
        }
    }

    internal void List(StateList state)
    {
        _laps = state.Keep(_laps);
        _stallX = state.Keep(_stallX);
        _stallY = state.Keep(_stallY);
        IsLeading = state.Keep(IsLeading);
        IsFollowing = state.Keep(IsFollowing);
        _stall.List(state);
        _detour.List(state);
        _follower.List(state);
        _lap.List(state);
        _outlook?.List(state);
    }

    private void Descend(Target target, Odometry pose, float elapsed)
    {
        bool isNear = target.Distance < _safety;

        // A direction that has brought no progress is given up, which shows whether anything is really in the way.
        bool goesStraight = _outlook == null || isNear || _stall.HasStalled || (_outlook.X == 0f && _outlook.Y == 0f);
        X = goesStraight ? target.DescentX : target.Speed * _outlook!.X;
        Y = goesStraight ? target.DescentY : target.Speed * _outlook!.Y;
        if (isNear && _hasRoute)
        {
            IsLeading = false;
        }

        // A place that lies partly inside a margin is reached by stalling beside it.
        _stall.Update(target, pose, elapsed);
        if (_stall.HasStalled && !target.IsWithinTolerance)
        {
            BeginFollowing(target, pose);
        }
    }

    private void BeginFollowing(Target target, Odometry pose)
    {
        // Only a boundary that lies between the robot and its target is worth following.
        int row = _rows.MostViolated(target.DescentX, target.DescentY);
        if (row == Rows.None || _rows.H[row] > _safety)
        {
            return;
        }

        float side = _detour.Begin(target.Remaining, _follower.Side);
        _follower.Begin(row, side);
        _lap.Begin();
        _laps = 0;
        _stallX = pose.X;
        _stallY = pose.Y;
        IsFollowing = true;
        IsMakingWay = true;
        IsLeading = true;
    }

    private void Follow(Target target, Odometry pose, float elapsed)
    {
        // The lidar's dearest periods are never more than a few in a row, so the search for an anchor can wait for them.
        bool isBusy = _sightings != null && _sightings.HasLeftZone && elapsed < TightPeriod;
        _follower.Update(pose, _laps, elapsed, keepsAnchor: isBusy);
        X = _follower.X;
        Y = _follower.Y;
        IsMakingWay = _follower.HasMoved;
        _lap.Update(pose, _follower, elapsed);
        if (_hasRoute)
        {
            // The target may be inside the obstacle. The bigger that turns out to be, the further on the route is rejoined.
            float dx = pose.X - _stallX;
            float dy = pose.Y - _stallY;
            Lead = (3f * _safety) + (float)Math.Sqrt((dx * dx) + (dy * dy));
            IsTrapped = target.IsOffRoute;
        }

        if (_detour.TryToEnd(target, _follower) || (_follower.HasLostIt && _outlook != null))
        {
            IsFollowing = false;
            IsMakingWay = true;
            _stall.Restart();
        }
        else if (_detour.TryToWiden(target))
        {
            _follower.TurnBack();
            _lap.Begin();
        }
        else if (_lap.IsClosed)
        {
            _laps++;
            _lap.Begin();
            IsTrapped |= _outlook == null || _laps == LapsWithLidar;
        }
    }

    private void EaseAway(float speedPerMetre)
    {
        Rows rows = _rows;
        for (int row = rows.Count - 1; row >= 0; row--)
        {
            float h = rows.H[row];
            if (h < _easingDepth && rows.Obstacle[row] >= _firstSeen)
            {
                float speed = speedPerMetre * (h > 0f ? _easingDepth - h : _easingDepth);
                X += speed * rows.NormalX[row];
                Y += speed * rows.NormalY[row];
            }
        }
    }
}
