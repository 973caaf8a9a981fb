using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Core.Switching;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Slides the steered point along a boundary. This is the paper's own equality: the switching law pulls h to a small offset
/// from both sides, and the rest of the speed goes along the tangent. The boundary is that of the anchor, the one obstacle
/// or hit being followed. The anchor passes to each next one that leaves no gap.
/// </summary>
internal sealed class BoundaryFollower
{
    internal const float Anticlockwise = 1f;
    internal const float Clockwise = -1f;

    // At most this share of the speed goes towards the boundary or away from it.
    private const float PullShare = 0.7f;

    // A gap between two boundaries counts as shut when it is narrower than this many metres. After each fruitless lap they may
    // seem to overlap by the second figure more.
    private const float NarrowestGap = 0.008f;
    private const float BoldnessPerLap = 0.04f;

    // The cosine between two normals that face each other, and the sine by which one must then lean to lie ahead.
    private const float Opposite = -0.8f;
    private const float ClearlyAhead = 0.3f;

    private readonly ObstacleMap _map;
    private readonly Rows _rows;
    private readonly SaturationLaw _pull;
    private readonly float _lookAhead;
    private readonly float _narrowestGap;
    private readonly float _foresight;
    private readonly float _patience;
    private readonly float _shuttingRate;
    private float _anchorX;
    private float _anchorY;
    private float _anchorRadius;
    private float _noMemory;

    // Where the steered point last was when it had clearly moved, and the seconds since. Then the seconds with no row at all.
    private float _movedX;
    private float _movedY;
    private float _stuckTime;
    private float _emptyTime;

    /// <summary>In m/s.</summary>
    internal readonly float Speed;

    /// <summary>The h to which the point is pulled, in metres.</summary>
    internal readonly float Offset;

    /// <summary>Which way the robot goes round the obstacle: <see cref="Anticlockwise"/> or <see cref="Clockwise"/>.</summary>
    internal float Side = Anticlockwise;

    /// <summary>The anchor's outward unit normal at the steered point, and its h there.</summary>
    internal float NormalX;
    internal float NormalY;
    internal float H;

    /// <summary>The velocity along the boundary, in m/s.</summary>
    internal float X;
    internal float Y;

    /// <summary>True in each period in which the steered point has got another look-ahead further.</summary>
    internal bool HasMoved;

    /// <summary>True when nothing has been near for a while: the obstacle has been taken away.</summary>
    internal bool HasLostIt;

    /// <param name="boundaries">What lies near the robot.</param>
    /// <param name="gains">The robot's limits.</param>
    /// <param name="safety">The robot's radius and margin together, in metres.</param>
    /// <param name="patience">Seconds that the robot may need to get going.</param>
    internal BoundaryFollower(Boundaries boundaries, Gains gains, float safety, float patience)
    {
        _map = boundaries.Map;
        _rows = boundaries.Rows;
        _lookAhead = gains.LookAhead;
        _narrowestGap = NarrowestGap * gains.Scale;
        _patience = patience;
        _shuttingRate = 0.3f * safety / patience;

        // The robot must be able to circle a post: its tyres must grip, and its heading must keep up.
        float grip = (float)Math.Sqrt(gains.Deceleration * safety);
        Speed = Scalar.Smaller(gains.SpeedLimit, Scalar.Smaller(grip, 0.5f * safety / gains.TurnTime));

        // The law's layer, shrunk to this speed.
        float layer = gains.BoundaryLayer * Speed / gains.Gain;
        _pull = new SaturationLaw(PullShare * Speed, PullShare * layer);
        _foresight = layer;
        Offset = 0.3f * layer;
    }

    internal void Begin(int row, float side)
    {
        MoveAnchorTo(_rows.Obstacle[row]);
        Side = side;
        _stuckTime = 0f;
        _emptyTime = 0f;
    }

    internal void TurnBack() => Side = -Side;

    /// <param name="pose">Where the robot is.</param>
    /// <param name="laps">How often it has been round this boundary already.</param>
    /// <param name="elapsed">Seconds since the last period.</param>
    /// <param name="keepsAnchor">True when this period has no time to look for the next anchor.</param>
    internal void Update(Odometry pose, int laps, float elapsed, bool keepsAnchor)
    {
        float x = pose.X + (_lookAhead * pose.Cos);
        float y = pose.Y + (_lookAhead * pose.Sin);
        WatchMotion(x, y, elapsed);

        // The longer the robot is stuck in a gap, the wider the gaps that it takes for shut.
        float narrowestGap = _narrowestGap - (BoldnessPerLap * laps);
        bool isStuck = _stuckTime > _patience;
        if (isStuck)
        {
            narrowestGap += _shuttingRate * (_stuckTime - _patience);
        }

        Measure(x, y);
        int next = keepsAnchor ? Rows.None : NextAnchor(narrowestGap, isStuck);
        if (next != Rows.None)
        {
            float lastNormalX = NormalX;
            float lastNormalY = NormalY;
            MoveAnchorTo(next);
            Measure(x, y);

            // Passing to the other side of a gap turns the robot round, and that takes time.
            _stuckTime = (lastNormalX * NormalX) + (lastNormalY * NormalY) < Opposite ? 0f : _stuckTime;
        }

        float outward = _pull.Rate(H - Offset, ref _noMemory);
        float along = Side * (float)Math.Sqrt((Speed * Speed) - (outward * outward));
        X = (outward * NormalX) - (along * NormalY);
        Y = (outward * NormalY) + (along * NormalX);
    }

    internal void List(StateList state)
    {
        _anchorX = state.Keep(_anchorX);
        _anchorY = state.Keep(_anchorY);
        _anchorRadius = state.Keep(_anchorRadius);
        _movedX = state.Keep(_movedX);
        _movedY = state.Keep(_movedY);
        _stuckTime = state.Keep(_stuckTime);
        _emptyTime = state.Keep(_emptyTime);
        Side = state.Keep(Side);
    }

    private void WatchMotion(float x, float y, float elapsed)
    {
        float dx = x - _movedX;
        float dy = y - _movedY;
        HasMoved = (dx * dx) + (dy * dy) > _lookAhead * _lookAhead;
        _stuckTime += elapsed;
        if (HasMoved)
        {
            _movedX = x;
            _movedY = y;
            _stuckTime = 0f;
        }

        _emptyTime = _rows.Count == 0 ? _emptyTime + elapsed : 0f;
        HasLostIt = _emptyTime > 2f * _patience;
    }

    private void Measure(float x, float y)
    {
        float dx = x - _anchorX;
        float dy = y - _anchorY;
        float distance = (float)Math.Sqrt((dx * dx) + (dy * dy)) + Scalar.Tiny;
        NormalX = dx / distance;
        NormalY = dy / distance;
        H = distance - _anchorRadius;
    }

    // Of the boundaries that lie ahead and leave no gap to the anchor's, the one that will soon be nearest. If B lies ahead
    // of A, then A lies behind B, so the anchor never passes back.
    private int NextAnchor(float narrowestGap, bool isStuck)
    {
        Rows rows = _rows;
        int next = Rows.None;
        float nearest = isStuck ? float.MaxValue : H;
        for (int row = rows.Count - 1; row >= 0; row--)
        {
            float closing = Side * ((NormalY * rows.NormalX[row]) - (NormalX * rows.NormalY[row]));
            float comingH = rows.H[row] - (_foresight * closing);
            if (comingH > nearest || !LiesAhead(row, closing, isStuck))
            {
                continue;
            }

            // A tie goes to the obstacle with the lower number, so that the order of the rows changes nothing.
            int obstacle = rows.Obstacle[row];
            float dx = _map.X[obstacle] - _anchorX;
            float dy = _map.Y[obstacle] - _anchorY;
            float touching = _anchorRadius + _map.Outer[obstacle] - _map.Reach + narrowestGap;
            if ((dx * dx) + (dy * dy) < touching * touching && (comingH < nearest || obstacle < next))
            {
                next = obstacle;
                nearest = comingH;
            }
        }

        return next;
    }

    // In the neck of a gap, noise decides whether its other side lies ahead or behind. It is taken only if it clearly lies
    // ahead, or the robot is stuck.
    private bool LiesAhead(int row, float closing, bool isStuck)
    {
        bool isOpposite = (NormalX * _rows.NormalX[row]) + (NormalY * _rows.NormalY[row]) < Opposite;
        return isOpposite ? isStuck || closing > ClearlyAhead : closing > 0f;
    }

    private void MoveAnchorTo(int obstacle)
    {
        _anchorX = _map.X[obstacle];
        _anchorY = _map.Y[obstacle];
        _anchorRadius = _map.Outer[obstacle] - _map.Reach;
    }
}
