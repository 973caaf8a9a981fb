using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>Notices a robot that has stopped getting nearer to its goal.</summary>
internal sealed class Progress
{
    private const float ProgressAim = 0.05f;

    private readonly float _patience;
    private readonly float _firstLook;
    private readonly float _progressDistance;
    private float _distanceToBeat = float.MaxValue;
    private float _aimToBeat;
    private float _waited;

    internal Progress(Gains gains)
    {
        _patience = gains.Patience;
        _firstLook = gains.Patience / 8f;
        _progressDistance = 0.01f * gains.Scale;
    }

    /// <summary>Takes in one period, and tells whether the robot has now been without progress for too long.</summary>
    internal bool RunsOutAfter(Target target, Odometry pose, float elapsed)
    {
        if (target.Remaining < _distanceToBeat)
        {
            _distanceToBeat = target.Remaining - _progressDistance;
            _aimToBeat = float.MinValue;
            _waited = 0f;
            return false;
        }

        // Turning to face the target is progress too. A robot that drives on need not be looked at for that.
        _waited += elapsed;
        if (_waited > _firstLook)
        {
            AllowForTurning(target, pose);
        }

        return _waited > _patience;
    }

    /// <summary>Begins again from wherever the robot is next.</summary>
    internal void Restart() => _distanceToBeat = float.MaxValue;

    internal void List(StateList state)
    {
        _distanceToBeat = state.Keep(_distanceToBeat);
        _aimToBeat = state.Keep(_aimToBeat);
        _waited = state.Keep(_waited);
    }

    private void AllowForTurning(Target target, Odometry pose)
    {
        float scale = 1f / (target.Speed + Scalar.Tiny);
        float forward = scale * ((target.DescentX * pose.Cos) + (target.DescentY * pose.Sin));
        float leftward = scale * ((target.DescentY * pose.Cos) - (target.DescentX * pose.Sin));
        float sideways = leftward < 0f ? -leftward : leftward;

        // From -3 facing away to 1 facing the target. Unlike the cosine, it grows briskly at every angle.
        float aim = forward < 0f ? forward + sideways - 2f : forward - sideways;
        if (aim <= _aimToBeat)
        {
            return;
        }

        if (_aimToBeat == float.MinValue)
        {
            // The first look only sets the marks. A robot that has all but stopped must not creep over the old one.
            _distanceToBeat = Scalar.Smaller(_distanceToBeat, target.Remaining - _progressDistance);
        }
        else if (_waited > 0.5f * _patience)
        {
            // Turning holds off the verdict for only half as long as driving does.
            _waited = 0.5f * _patience;
        }

        // Within 45 degrees the robot can drive nearer, so casting about in a pocket earns no more time.
        _aimToBeat = aim > 0f ? float.MaxValue : aim + ProgressAim;
    }
}
