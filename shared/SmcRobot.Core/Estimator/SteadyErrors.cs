using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Estimator;

/// <summary>Errors that stay. The observer learns them from the corrections that it needs again and again.</summary>
internal sealed class SteadyErrors
{
    // In s/m^2. At 0.4 m/s the curve is learned over some two metres.
    private const float CurveGain = 1.5f;

    // In radians a metre: wheels 3% apart on a track of 0.15 m.
    private const float MostCurve = 0.2f;

    // The share of each correction that is put down to the depth, and the depth's limit in metres: a pixel of the usual map.
    private const float DepthGain = 0.005f;
    private const float MostDepth = 0.05f;

    private readonly float _curveGain;

    // A gyro feels the turn of unequal wheels, so with one there is no curve to learn.
    internal SteadyErrors(Settings settings) => _curveGain = settings.IsSet(SettingTable.Gyro) ? 0f : CurveGain;

    /// <summary>Radians by which the robot turns in a metre without odometry's knowing, as it does on unequal wheels.</summary>
    internal float Curve { get; private set; }

    /// <summary>Metres by which hits fall behind the map's faces. A SLAM tool draws walls too thick, and a lidar has a bias.</summary>
    internal float Depth { get; private set; }

    /// <param name="push">Metres by which a hit moved the estimate towards its landmark.</param>
    /// <param name="turn">Radians by which it turned the estimate.</param>
    /// <param name="speed">The robot's, in m/s. One that stands sees too little to learn from.</param>
    internal void Learn(float push, float turn, float speed)
    {
        if (speed != 0f)
        {
            Curve = Scalar.Clamp(Curve + (_curveGain * turn * speed), -MostCurve, MostCurve);
            Depth = Scalar.Clamp(Depth - (DepthGain * push), -MostDepth, MostDepth);
        }
    }

    internal void List(StateList state)
    {
        Curve = state.Keep(Curve);
        Depth = state.Keep(Depth);
    }
}
