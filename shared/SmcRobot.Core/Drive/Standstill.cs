using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Drive;

/// <summary>Tells when a robot that has been told to stand has stopped. A heavy one rolls on for a while.</summary>
internal sealed class Standstill
{
    // Metres that a robot may still coast once it counts as standing.
    private const float Coast = 0.0015f;

    // One that still counts after this many latencies is being pushed, and waiting longer will not help.
    private const float MostLatencies = 8f;

    private readonly float _creep;
    private readonly float _quietEnough;
    private readonly float _longestWait;
    private float _quietTime;

    // A run begins at rest.
    private float _waited = float.MaxValue;

    internal Standstill(Settings settings, Gains gains)
    {
        // Without power a wheel coasts for its speed times its lag. A coarse encoder takes a while to show so low a speed.
        float lag = settings[SettingTable.MotorLag];
        _creep = Coast / lag;
        _quietEnough = Scalar.Smaller(lag, gains.MetresPerCount / _creep) + gains.Smoothing;
        _longestWait = _quietEnough + (MostLatencies * gains.Latency);
    }

    /// <summary>Whether the motors may now lose their power.</summary>
    internal bool HasCome => _quietTime > _quietEnough || _waited > _longestWait;

    internal void Update(bool isToldToStand, Odometry wheels, float elapsed)
    {
        bool isRolling = Scalar.Larger(Scalar.Size(wheels.LeftTravel), Scalar.Size(wheels.RightTravel)) > _creep * elapsed;
        _waited = isToldToStand ? _waited + elapsed : 0f;
        _quietTime = isToldToStand && !isRolling ? _quietTime + elapsed : 0f;
    }

    internal void List(StateList state)
    {
        _quietTime = state.Keep(_quietTime);
        _waited = state.Keep(_waited);
    }
}
