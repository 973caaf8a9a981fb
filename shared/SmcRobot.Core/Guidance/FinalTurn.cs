using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>The turn on the spot to the goal's heading. Angles are in radians, and small enough to stand for their sines.</summary>
internal sealed class FinalTurn
{
    // The turn ends within the first angle of the heading. The robot rolls on a little, and must come to rest within the second.
    private const float Aim = 0.01f;
    private const float Tolerance = 0.025f;

    // A wheel that stops on the edge of a count may fall back over it each time, so after some tries the tolerance grows.
    private const int StrictTries = 2;
    private const float Leniency = 1.4f;

    private readonly Odometry _pose;
    private readonly float _cos;
    private readonly float _sin;
    private readonly float _aim;
    private readonly float _tolerance;

    internal FinalTurn(Mission mission, Gains gains, Odometry pose)
    {
        _pose = pose;
        _cos = mission.GoalCos;
        _sin = mission.GoalSin;

        // The believed heading moves a count at a time, so it may never come much nearer than half of one.
        _aim = Scalar.Larger(Aim, 0.6f * gains.RadiansPerCount);
        _tolerance = Scalar.Larger(Tolerance, 2f * 0.6f * gains.RadiansPerCount);
    }

    internal bool IsTurning { get; private set; }

    internal bool IsCloseEnough(int tries) => IsWithin(tries > StrictTries ? Leniency * _tolerance : _tolerance);

    internal void Begin() => IsTurning = true;

    internal void Steer(WantedVelocity wanted)
    {
        IsTurning = !IsWithin(_aim);
        if (IsTurning)
        {
            wanted.Face(_pose.ForwardOf(_cos, _sin), _pose.LeftwardOf(_cos, _sin));
        }
    }

    internal void List(StateList state) => IsTurning = state.Keep(IsTurning);

    private bool IsWithin(float angle) => _pose.ForwardOf(_cos, _sin) > 0f && Scalar.Size(_pose.LeftwardOf(_cos, _sin)) <= angle;
}
