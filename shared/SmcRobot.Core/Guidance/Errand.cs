using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Guidance to a mission's goal. The robot drives to each place where it must stand, and there it waits, or turns to the goal's
/// heading. It has reached the goal only once it is at rest within the tolerance.
/// </summary>
internal sealed class Errand : Guide
{
    // A robot that has stopped beside its goal, or swung past its heading, may correct that this many times.
    private const int MostTries = 8;

    // The least progress that counts, in metres at full scale.
    private const float LeastProgress = 0.01f;

    // A robot that follows a boundary into a wedge may turn round several times to get out, so it gets this many patiences.
    private const float FollowingPatience = 2f;

    private readonly PoseEstimator _estimator;
    private readonly Surroundings _world;
    private readonly Gains _gains;
    private readonly Target _target;
    private readonly Descent _descent;
    private readonly Progress _progress;
    private readonly bool _hasPauses;

    // Each is null where the mission has no use for it.
    private readonly Explorer? _explorer;
    private readonly FinalTurn? _finalTurn;

    private long _microsecondsLeft;
    private long _microsecondsPaused;
    private bool _isDriving = true;
    private int _tries;

    // True once the law has stopped the robot beside a place that lies within a margin. It then parks as near as it may.
    private bool _isSqueezingIn;

    internal Errand(Mission mission, Gains gains, PoseEstimator estimator, Surroundings world)
        : base(gains)
    {
        _estimator = estimator;
        _world = world;
        _gains = gains;
        _target = new Target(mission, gains, estimator.Pose, isCramped: world.Known.SmallestH(lever: 0f) < 0f);
        _descent = new Descent(gains, _target, world.Surfaces);
        _progress = new Progress(gains.Patience);
        _finalTurn = mission.HasGoalHeading ? new FinalTurn(mission, gains, estimator.Pose) : null;
        _hasPauses = mission.Pauses.Length > 0;
        _microsecondsLeft = Microseconds(mission.TimeLimit);

        // What a lidar sees may spoil a planned route.
        bool mayExplore = mission.Explores || (mission.FollowsRoute && world.Seen != null);
        _explorer = mayExplore ? new Explorer(mission, gains, estimator, world, _target) : null;
    }

    internal override float Remaining => _target.Remaining + _target.LaterLaps;

    internal override bool IsFollowing => _explorer is { IsFollowing: true };

    internal override void Update(Readings readings, float speed, bool isAtRest)
    {
        Wanted.Stand();
        _target.Update(speed, _explorer == null ? 0f : _explorer.Lead);
        if (Outcome != Outcome.None || !_world.IsReady)
        {
            return;
        }

        _microsecondsLeft -= readings.Microseconds;
        if (_microsecondsLeft <= 0)
        {
            Outcome = Outcome.Timeout;
        }
        else if (_isDriving)
        {
            Drive(readings.Seconds);
        }
        else if (_finalTurn is { IsTurning: true })
        {
            _finalTurn.Steer(Wanted);
        }
        else if (isAtRest && _target.Pause > 0f)
        {
            Wait(readings.Microseconds);
        }
        else if (isAtRest && !_estimator.IsInDoubt)
        {
            JudgeArrival();
        }
    }

    internal override void List(StateList state)
    {
        // Small values share one place, so that a state fits the 39 floats of a program built for release 1.
        int status = state.Keep((_tries << 8) | ((int)Outcome << 2) | (_isSqueezingIn ? 2 : 0) | (_isDriving ? 1 : 0));
        _tries = status >> 8;
        Outcome = (Outcome)((status >> 2) & 63);
        _isSqueezingIn = (status & 2) != 0;
        _isDriving = (status & 1) != 0;
        _microsecondsLeft = state.Keep(_microsecondsLeft);
        _microsecondsPaused = _hasPauses ? state.Keep(_microsecondsPaused) : 0;
        _target.List(state);
        _descent.List(state);
        _progress.List(state);
        _finalTurn?.List(state);
        _explorer?.List(state);
    }

    private static long Microseconds(float seconds) => 1000L * (int)((1000f * seconds) + 0.5f);

    private void Drive(float elapsed)
    {
        if (_target.HasBegunALap)
        {
            _progress.Restart();
            _explorer?.Restart();
        }

        // Only turning round counts as progress here, or casting about in a pocket would earn more time.
        float toTurn = Scalar.Larger(-_target.Forward, 0f);
        _progress.Update(_target.Remaining, LeastProgress * _gains.Scale, toTurn, IsFollowing ? elapsed / FollowingPatience : elapsed);
        _isSqueezingIn = _target.IsBesidePlace && (_isSqueezingIn || _progress.Waited > _gains.StallTime);

        // A place that lies partly within a margin is reached by getting as near as the margin allows.
        if (_target.HasArrived || (_progress.HasStalled && _target.IsWithinTolerance))
        {
            _isDriving = false;
            _microsecondsPaused = 0;
        }
        else if (_progress.HasStalled)
        {
            Outcome = Outcome.Blocked;
        }
        else
        {
            Steer(elapsed);
        }
    }

    private void Steer(float elapsed)
    {
        if (_explorer != null)
        {
            Explore(_explorer, elapsed);
        }

        if ((_target.ToPlace <= _gains.FinalApproach || _isSqueezingIn) && !IsFollowing)
        {
            Wanted.Park(_target.Speed * _target.Forward, _target.Speed * _target.Leftward, _target.ToPlace);
        }
        else if (_explorer is { IsLeading: true })
        {
            _explorer.Steer(Wanted);
        }
        else
        {
            _descent.Steer(Wanted);
        }
    }

    private void Explore(Explorer explorer, float elapsed)
    {
        explorer.Update(elapsed);
        if (explorer.IsTrapped)
        {
            Outcome = Outcome.Blocked;
        }
        else if (explorer.IsMakingWay)
        {
            // The way round an obstacle may lead away from the goal for a long time.
            _progress.Restart();
        }
    }

    private void Wait(int microseconds)
    {
        _microsecondsPaused += microseconds;
        if (_microsecondsPaused >= Microseconds(_target.Pause))
        {
            _target.MoveOn();
            DriveOn();
        }
    }

    private void JudgeArrival()
    {
        bool facesRight = _finalTurn == null || _finalTurn.IsCloseEnough(_tries);
        if (_target.IsWithinTolerance && facesRight)
        {
            Outcome = Outcome.Reached;
            return;
        }

        _tries++;
        if (_tries > MostTries)
        {
            Outcome = Outcome.Blocked;
        }
        else if (_target.IsWithinTolerance)
        {
            _finalTurn!.Begin();
        }
        else
        {
            DriveOn();
        }
    }

    private void DriveOn()
    {
        _isDriving = true;
        _progress.Restart();
        _explorer?.Restart();
    }
}
