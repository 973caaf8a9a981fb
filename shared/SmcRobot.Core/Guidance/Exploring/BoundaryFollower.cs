using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Slides the steered point along a boundary. This is the paper's own equality: the saturated law pulls h towards zero from
/// both sides, and the rest of the speed goes along the tangent. The boundary is that of the anchor, the one surface being
/// followed. The anchor passes to each next one that leaves no gap.
/// </summary>
internal sealed class BoundaryFollower
{
    internal const float Anticlockwise = 1f;
    internal const float Clockwise = -1f;

    // At most this share of the speed goes towards the boundary or away from it.
    private const float PullShare = 0.7f;

    // The guard stands right behind a known boundary, and would hold the robot back at each corner. So a robot with no lidar keeps
    // this share of the layer outside. Behind a seen boundary the guard leaves room.
    private const float KnownOffsetShare = 0.3f;

    // A gap between two boundaries counts as shut when it is narrower than this many metres, at full scale. After each fruitless
    // circuit they may seem to overlap by the second figure more.
    private const float NarrowestGap = 0.008f;
    private const float BoldnessPerCircuit = 0.04f;

    // For each stall's time that the robot is stuck in a gap, it takes for shut a gap that is wider by this many safety radii.
    private const float Shutting = 0.3f;

    // The cosine between two normals that face each other, and the sine by which one must then lean to lie ahead.
    private const float Opposite = -0.8f;
    private const float ClearlyAhead = 0.3f;

    private readonly Gains _gains;
    private readonly PoseEstimator _estimator;
    private readonly Odometry _pose;
    private readonly Surfaces _surfaces;
    private readonly Progress _progress;
    private readonly float _safety;
    private readonly float _layer;
    private readonly float _offsetShare;

    // The anchor's boundary is a circle on the floor.
    private int _anchorName;
    private float _anchorX;
    private float _anchorY;
    private float _anchorRadius;
    private float _rolled;
    private float _emptyTime;

    // That boundary as the steered point finds it.
    private float _normalForward;
    private float _normalLeftward;
    private float _h;

    /// <param name="safety">The robot's radius and margin together, in metres.</param>
    internal BoundaryFollower(Gains gains, PoseEstimator estimator, Surfaces surfaces, float safety)
    {
        _gains = gains;
        _estimator = estimator;
        _pose = estimator.Pose;
        _surfaces = surfaces;
        _safety = safety;
        _offsetShare = estimator.Scan == null ? KnownOffsetShare : 0f;
        _progress = new Progress(gains.StallTime);

        // The robot must be able to circle a post: its tyres must grip, and its heading must keep up.
        float grip = Scalar.Root(gains.Deceleration * safety);
        Speed = Scalar.Smaller(gains.SpeedLimit, Scalar.Smaller(grip, 0.5f * safety / gains.TurnTime));
        _layer = gains.ApproachTime * Speed;
    }

    /// <summary>In m/s.</summary>
    internal float Speed { get; }

    /// <summary>Which way the robot goes round the obstacle: <see cref="Anticlockwise"/> or <see cref="Clockwise"/>.</summary>
    internal float Side { get; private set; } = Anticlockwise;

    /// <summary>The anchor's outward unit normal, on the floor.</summary>
    internal float NormalX => _pose.AlongX(_normalForward, _normalLeftward);

    internal float NormalY => _pose.AlongY(_normalForward, _normalLeftward);

    /// <summary>The unit vector along which the point should move, ahead of the robot and to its left.</summary>
    internal float Forward { get; private set; }

    internal float Leftward { get; private set; }

    /// <summary>True when nothing has been near for a while: the obstacle has been taken away.</summary>
    internal bool HasLostIt => _emptyTime > 2f * _gains.StallTime;

    /// <summary>Whether the target lies behind the boundary.</summary>
    internal bool Hides(Target target) =>
        -target.Distance * ((target.Forward * _normalForward) + (target.Leftward * _normalLeftward)) >= _layer;

    internal void Begin(int surface, float side)
    {
        Side = side;
        _rolled = 0f;
        _emptyTime = 0f;
        _progress.Restart();
        MoveAnchorTo(surface);
        Aim();
    }

    internal void TurnBack() => Side = -Side;

    /// <param name="circuits">How often the robot has been round this boundary already.</param>
    internal void Update(int circuits, float elapsed)
    {
        _rolled += _estimator.Distance;
        _emptyTime = _surfaces.SmallestH > _gains.BoundaryLayer ? _emptyTime + elapsed : 0f;
        MeasureAnchor();

        // A wall's nearest point moves with the robot, backward too. Left behind, it would make the far side of a gap look ahead.
        int own = _surfaces.Find(_anchorName);
        if (own != Surfaces.None && _surfaces.Outward(own, _normalForward, _normalLeftward) > -Opposite)
        {
            MoveAnchorTo(own);
        }

        float toTurnAlong = 1f + (Side * _normalLeftward);
        _progress.Update(-_rolled, _gains.LookAhead, toTurnAlong, elapsed);
        float stuckStalls = Scalar.Larger(_progress.Overdue, 0f) / _gains.StallTime;
        int next = NextAnchor((NarrowestGap * _gains.Scale) - (BoldnessPerCircuit * circuits) + (Shutting * _safety * stuckStalls));
        if (next != Surfaces.None)
        {
            MoveAnchorTo(next);
        }

        Aim();
    }

    internal void Steer(WantedVelocity wanted) => wanted.Head(Speed * Forward, Speed * Leftward);

    internal void List(StateList state)
    {
        Side = state.Keep(Side);
        _anchorName = state.Keep(_anchorName);
        _anchorX = state.Keep(_anchorX);
        _anchorY = state.Keep(_anchorY);
        _anchorRadius = state.Keep(_anchorRadius);
        _rolled = state.Keep(_rolled);
        _emptyTime = state.Keep(_emptyTime);
        _progress.List(state);
    }

    private void Aim()
    {
        float outward = Scalar.Clamp(_offsetShare - (_h / _layer), -PullShare, PullShare);
        float along = Side * Scalar.Root(1f - (outward * outward));
        Forward = (outward * _normalForward) - (along * _normalLeftward);
        Leftward = (outward * _normalLeftward) + (along * _normalForward);
    }

    private void MeasureAnchor()
    {
        float forward = _gains.LookAhead - _pose.ForwardOf(_anchorX - _pose.X, _anchorY - _pose.Y);
        float leftward = -_pose.LeftwardOf(_anchorX - _pose.X, _anchorY - _pose.Y);
        float distance = Scalar.Length(forward, leftward);
        _normalForward = forward / distance;
        _normalLeftward = leftward / distance;
        _h = distance - _anchorRadius;
    }

    private void MoveAnchorTo(int surface)
    {
        // Passing to the other side of a gap turns the robot round, and that takes time.
        if (_surfaces.Outward(surface, _normalForward, _normalLeftward) < Opposite)
        {
            _progress.Restart();
        }

        _normalForward = _surfaces.NormalForward[surface];
        _normalLeftward = _surfaces.NormalLeftward[surface];
        _h = _surfaces.H[surface];
        _anchorName = _surfaces.Names[surface];
        _anchorRadius = _surfaces.Radius[surface];
        float forward = _gains.LookAhead - ((_h + _anchorRadius) * _normalForward);
        float leftward = -(_h + _anchorRadius) * _normalLeftward;
        _anchorX = _pose.X + _pose.AlongX(forward, leftward);
        _anchorY = _pose.Y + _pose.AlongY(forward, leftward);
    }

    // Of the boundaries that lie ahead and leave no gap to the anchor's, the one that will soon be nearest. If B lies ahead of A,
    // then A lies behind B, so the anchor never passes back.
    private int NextAnchor(float narrowestGap)
    {
        int next = Surfaces.None;
        float nearest = _progress.HasStalled ? float.MaxValue : _h;
        for (int surface = 0; surface < _surfaces.Count; surface++)
        {
            float closing = Side * _surfaces.Outward(surface, _normalLeftward, -_normalForward);
            float comingH = _surfaces.H[surface] - (_layer * closing);
            if (comingH < nearest && LiesAhead(surface, closing) && GapTo(surface) < narrowestGap)
            {
                next = surface;
                nearest = comingH;
            }
        }

        return next;
    }

    // In the neck of a gap, noise decides whether its other side lies ahead or behind. It is taken only if it clearly lies
    // ahead, or the robot is stuck.
    private bool LiesAhead(int surface, float closing)
    {
        bool isOpposite = _surfaces.Outward(surface, _normalForward, _normalLeftward) < Opposite;
        return isOpposite ? _progress.HasStalled || closing > ClearlyAhead : closing > 0f;
    }

    // Metres between another boundary and the anchor's.
    private float GapTo(int surface)
    {
        float toAnchor = _h + _anchorRadius;
        float toOther = _surfaces.H[surface] + _surfaces.Radius[surface];
        float forward = (toAnchor * _normalForward) - (toOther * _surfaces.NormalForward[surface]);
        float leftward = (toAnchor * _normalLeftward) - (toOther * _surfaces.NormalLeftward[surface]);
        return Scalar.Length(forward, leftward) - _anchorRadius - _surfaces.Radius[surface];
    }
}
