using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>Finds the speed and the turn rate that give the steered point a velocity. It never backs the point up.</summary>
internal sealed class Steering
{
    // The tangent of the angle from dead astern within which a way counts as nearly so.
    private const float NearlyAstern = 0.5f;

    private readonly Gains _gains;

    internal Steering(Gains gains) => _gains = gains;

    /// <summary>Towards the steered point, in m/s.</summary>
    internal float Speed { get; private set; }

    /// <summary>In rad/s anticlockwise.</summary>
    internal float TurnRate { get; private set; }

    /// <param name="onward">The point's velocity away from the axle, in m/s.</param>
    /// <param name="anticlockwise">Its velocity round the axle.</param>
    /// <param name="lever">How far from the axle it lies, in metres; above zero.</param>
    /// <param name="turnRateNow">How the robot is turning already.</param>
    internal void Update(float onward, float anticlockwise, float lever, float turnRateNow)
    {
        bool turnsRight = anticlockwise < 0f;
        float sideways = Scalar.Size(anticlockwise);
        if (onward < 0f)
        {
            // The robot turns on the spot. Turning moves the point, and so what the law asks of it. A way that lies nearly astern
            // could then change sides for ever, so a turn once begun is kept.
            turnsRight = sideways < -NearlyAstern * onward && turnRateNow != 0f ? turnRateNow < 0f : turnsRight;
            sideways -= onward;
            onward = 0f;
        }

        // The robot turns no faster than it can stop turning within the angle left. Its speed is scaled alike, so that the point
        // still moves the way that the law chose.
        float turnRate = sideways / _gains.LeverAt(onward, lever);
        float stoppable = _gains.TurnRateLimit * Scalar.Root(sideways / (onward + sideways + Scalar.Tiny));
        float share = turnRate > stoppable ? stoppable / turnRate : 1f;
        Speed = share * onward;
        TurnRate = share * (turnsRight ? -turnRate : turnRate);
    }
}
