using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Finds a way that nobody has planned. The robot heads for its target until it stalls in a pocket. Then it follows the boundary
/// until it can get nearer, and heads for the target again. On a planned route it takes over only at a stall, and hands back
/// once it has caught up with the route.
/// </summary>
internal sealed class Explorer
{
    // A gap that a noisy range made look shut may be the way out. So a robot with a lidar goes round this many times.
    private const int CircuitsWithLidar = 3;

    // Progress at under this share of the target's speed is a stall.
    private const float LeastShare = 0.15f;

    // A route's target may lie inside the obstacle, so a detour sends it at least this many safety radii ahead.
    private const float DetourLead = 3f;

    private readonly Odometry _pose;
    private readonly Surfaces _surfaces;
    private readonly Target _target;
    private readonly Gains _gains;

    // Null without a lidar.
    private readonly Outlook? _outlook;
    private readonly Progress _progress;
    private readonly Detour _detour;
    private readonly BoundaryFollower _follower;
    private readonly Circuit _circuit;
    private readonly bool _hasRoute;
    private readonly float _safety;
    private readonly float _leastWay;
    private float _stallX;
    private float _stallY;

    // Where the robot last made way.
    private float _wayX;
    private float _wayY;

    internal Explorer(Mission mission, Gains gains, PoseEstimator estimator, Surroundings world, Target target)
    {
        _pose = estimator.Pose;
        _surfaces = world.Surfaces;
        _target = target;
        _gains = gains;
        _safety = gains.Radius + mission.Margin;
        _leastWay = Scalar.Smaller(gains.Radius, gains.FinalApproach);
        _hasRoute = !mission.Explores;
        _outlook = world.Seen == null ? null : new Outlook(world.Seen, gains, estimator, target);
        _progress = new Progress(gains.StallTime);
        _follower = new BoundaryFollower(gains, estimator, world.Surfaces, _safety);
        _detour = new Detour(target, _outlook, _follower, _safety);
        _circuit = new Circuit(_pose, _follower, _safety);
        IsLeading = mission.Explores;
    }

    /// <summary>Whether the explorer chooses the way. It always does where there is no route.</summary>
    internal bool IsLeading { get; private set; }

    internal bool IsFollowing { get; private set; }

    /// <summary>True in a period in which a detour has ended, or got a little further, even if away from the goal.</summary>
    internal bool IsMakingWay { get; private set; }

    /// <summary>Whether the robot has been right round with no way out, or is too far off its route.</summary>
    internal bool IsTrapped => IsFollowing && (_circuit.Count >= (_outlook == null ? 1 : CircuitsWithLidar) || _target.IsOffRoute);

    /// <summary>Metres by which a route's target should lead. The bigger the obstacle, the further on the route is rejoined.</summary>
    internal float Lead => IsFollowing && _hasRoute ? (DetourLead * _safety) + Scalar.Length(_pose.X - _stallX, _pose.Y - _stallY) : 0f;

    internal void Update(float elapsed)
    {
        _outlook?.Update();
        IsMakingWay = IsFollowing && Scalar.Length(_pose.X - _wayX, _pose.Y - _wayY) > _leastWay;
        _wayX = IsMakingWay ? _pose.X : _wayX;
        _wayY = IsMakingWay ? _pose.Y : _wayY;
        if (IsFollowing)
        {
            Follow(elapsed);
        }
        else
        {
            Descend(elapsed);
        }
    }

    internal void Steer(WantedVelocity wanted)
    {
        if (IsFollowing)
        {
            _follower.Steer(wanted);
        }
        else if (_outlook == null || _target.Distance < _safety || _progress.HasStalled)
        {
            // A direction that has brought no progress is given up, which shows whether anything is really in the way.
            wanted.Head(_target.Speed * _target.Forward, _target.Speed * _target.Leftward);
        }
        else
        {
            wanted.Head(_target.Speed * _outlook.Forward, _target.Speed * _outlook.Leftward);
        }
    }

    /// <summary>Forgets how near the goal the robot has been.</summary>
    internal void Restart()
    {
        IsFollowing = false;
        _progress.Restart();
        _detour.Forget();
    }

    internal void List(StateList state)
    {
        IsLeading = state.Keep(IsLeading);
        IsFollowing = state.Keep(IsFollowing);
        _stallX = state.Keep(_stallX);
        _stallY = state.Keep(_stallY);
        _wayX = state.Keep(_wayX);
        _wayY = state.Keep(_wayY);
        _progress.List(state);
        _detour.List(state);
        _follower.List(state);
        _circuit.List(state);
        _outlook?.List(state);
    }

    private void Descend(float elapsed)
    {
        IsLeading &= !_hasRoute || _target.Distance >= _safety;
        _progress.Update(_target.Remaining, LeastShare * _target.Speed * _gains.StallTime, 1f - _target.Forward, elapsed);
        int surface = _progress.HasStalled ? SurfaceToGoRound() : Surfaces.None;
        if (surface != Surfaces.None)
        {
            _follower.Begin(surface, _detour.SideToTake);
            _detour.Begin();
            _circuit.Begin();
            _stallX = _pose.X;
            _stallY = _pose.Y;
            IsFollowing = true;
            IsLeading = true;
        }
    }

    private int SurfaceToGoRound()
    {
        float step = _gains.ApproachTime * _target.Speed;
        bool isAsNearAsItGets = _target.IsWithinTolerance || _target.IsBesidePlace;
        return isAsNearAsItGets ? Surfaces.None : _surfaces.MostInTheWay(step * _target.Forward, step * _target.Leftward);
    }

    private void Follow(float elapsed)
    {
        _follower.Update(_circuit.Count, elapsed);
        _circuit.Update(elapsed);
        _detour.Update(elapsed);
        if (_detour.CanEnd || (_follower.HasLostIt && _outlook != null))
        {
            IsFollowing = false;
            IsMakingWay = true;
            _detour.End();
            _progress.Restart();
        }
        else if (_detour.HasLedTooFar)
        {
            _detour.Widen();
            _follower.TurnBack();
            _circuit.MarkAfresh();
        }
    }
}
