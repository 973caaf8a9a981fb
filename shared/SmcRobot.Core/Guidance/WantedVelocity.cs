using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>What guidance asks for: a velocity for the steered point, in m/s ahead of the robot and to its left.</summary>
internal sealed class WantedVelocity
{
    // In metres. Steering divides by the lever.
    private const float ShortestLever = 0.001f;

    private readonly Gains _gains;

    internal WantedVelocity(Gains gains)
    {
        _gains = gains;
        Stand();
    }

    internal Manner Manner { get; private set; }

    internal float Forward { get; private set; }

    internal float Leftward { get; private set; }

    /// <summary>How far from the axle the steered point lies, in metres.</summary>
    internal float Lever { get; private set; }

    /// <summary>The fastest that the axle's centre is to move, in m/s, however the law changes the velocity.</summary>
    internal float SpeedLimit { get; private set; }

    /// <summary>The turn rate that this velocity stands for, in rad/s anticlockwise.</summary>
    internal float TurnRate => (Manner == Manner.Astern ? -Leftward : Leftward) / _gains.LeverAt(Scalar.Size(Forward), _gains.LookAhead);

    internal void Stand() => Set(Manner.OnTheSpot, 0f, 0f, _gains.LookAhead, 0f);

    internal void Head(float forward, float leftward) => Set(Manner.Ahead, forward, leftward, _gains.LookAhead, _gains.SpeedLimit);

    /// <summary>It is the centre that must come to the place, so the steered point shrinks back to the axle on the way.</summary>
    internal void Park(float forward, float leftward, float toPlace) =>
        Set(Manner.Parking, forward, leftward, (0.5f * toPlace) + ShortestLever, _gains.SpeedLimit);

    /// <summary>Turns on the spot towards a direction, given as a unit vector.</summary>
    internal void Face(float forward, float leftward) =>
        Set(Manner.OnTheSpot, _gains.SpeedLimit * forward, _gains.SpeedLimit * leftward, ShortestLever, 0f);

    /// <summary>Moves at a speed in m/s, which is negative in reverse, while turning at a rate in rad/s.</summary>
    internal void Roll(float speed, float turnRate)
    {
        float size = Scalar.Size(speed);
        float sideways = turnRate * _gains.LeverAt(size, _gains.LookAhead);
        if (speed < 0f)
        {
            Set(Manner.Astern, speed, -sideways, _gains.LookAhead, size);
        }
        else
        {
            Set(speed > 0f ? Manner.Ahead : Manner.OnTheSpot, speed, sideways, _gains.LookAhead, size);
        }
    }

    private void Set(Manner manner, float forward, float leftward, float lever, float speedLimit)
    {
        Manner = manner;
        Forward = forward;
        Leftward = leftward;
        Lever = lever;
        SpeedLimit = speedLimit;
    }
}
