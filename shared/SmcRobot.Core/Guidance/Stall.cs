using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>Notices that descending no longer brings the robot nearer to its target.</summary>
internal sealed class Stall
{
    // Progress at under this share of the target's speed is none.
    private const float LeastShare = 0.15f;

    // A robot that is still turning round to face its way is given four times as long.
    private const float TurningShare = 0.25f;

    private float _toBeat = float.MaxValue;
    private float _waited;

    /// <summary>Seconds: long enough to turn a little and get going. It is about 0.7 for the reference robot.</summary>
    internal readonly float Patience;

    internal Stall(Gains gains) => Patience = 0.35f + (2f * gains.TurnTime) + (0.2f * gains.SpeedLimit / gains.Deceleration);

    internal bool HasStalled => _waited > Patience;

    /// <summary>Takes in one period of descending.</summary>
    internal void Update(Target target, Odometry pose, float elapsed)
    {
        if (target.Remaining < _toBeat)
        {
            _toBeat = target.Remaining - (LeastShare * target.Speed * Patience);
            _waited = 0f;
            return;
        }

        bool facesAway = (target.ToX * pose.Cos) + (target.ToY * pose.Sin) < 0f;
        _waited += facesAway ? TurningShare * elapsed : elapsed;
    }

    /// <summary>Begins again from wherever the robot is next.</summary>
    internal void Restart() => _toBeat = float.MaxValue;

    internal void List(StateList state)
    {
        _toBeat = state.Keep(_toBeat);
        _waited = state.Keep(_waited);
    }
}
