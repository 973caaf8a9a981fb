using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The turn on the spot to the goal's heading. The robot judges it only at rest, and turns again if it has swung too far.
/// Angles are in radians, and small enough to stand for their sines.
/// </summary>
internal sealed class FinalTurn
{
    private const float Aim = 0.01f;
    private const float Tolerance = 0.025f;
    private const int MostTurns = 8;

    private readonly float _cos;
    private readonly float _sin;
    private readonly float _aim;
    private readonly float _tolerance;
    private int _turns;
    private bool _isTurning;

    internal FinalTurn(Mission mission, Gains gains)
    {
        _cos = mission.GoalCos;
        _sin = mission.GoalSin;

        // The believed heading moves a count at a time, so it may never come nearer than half of one.
        _aim = Scalar.Larger(Aim, 0.6f * gains.RadiansPerCount);
        _tolerance = Scalar.Larger(Tolerance, 1.2f * gains.RadiansPerCount);
    }

    // A wheel that stops on the edge of a count may fall back over it each time, and more turns would not help.
    internal bool IsCloseEnough(Odometry pose) => IsWithin(_turns > 2 ? 1.4f * _tolerance : _tolerance, pose);

    /// <summary>Begins a turn. False when the robot has had all its tries.</summary>
    internal bool TryAgain()
    {
        _isTurning = _turns < MostTurns;
        _turns++;
        return _isTurning;
    }

    internal void Stop() => _isTurning = false;

    /// <summary>Turns the unicycle towards the heading. False when it should stand instead.</summary>
    internal bool Steer(Unicycle unicycle, Odometry pose)
    {
        _isTurning = _isTurning && !IsWithin(_aim, pose);
        if (_isTurning)
        {
            unicycle.Face(_cos, _sin, pose);
        }

        return _isTurning;
    }

    internal void List(StateList state)
    {
        _turns = state.Keep(_turns);
        _isTurning = state.Keep(_isTurning);
    }

    private bool IsWithin(float angle, Odometry pose)
    {
        float forward = (_cos * pose.Cos) + (_sin * pose.Sin);
        float leftward = (_sin * pose.Cos) - (_cos * pose.Sin);
        return forward > 0f && leftward * leftward <= angle * angle;
    }
}
