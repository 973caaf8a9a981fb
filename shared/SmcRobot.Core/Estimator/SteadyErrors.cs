using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// Errors that stay. The observer learns them from the corrections that it needs again and again, so that the heading holds where
/// furniture hides the walls.
/// </summary>
internal sealed class SteadyErrors
{
    // In s/m^2. At 0.4 m/s the curve is at first learned over some two metres.
    private const float CurveGain = 1.5f;

    // In radians a metre: wheels 3% apart on a track of 0.15 m.
    private const float MostCurve = 0.2f;

    // In 1/rad^2. At first a right angle teaches half of the error in turning. An uncalibrated track or gyro is out by up to 3%.
    private const float TurnGain = 0.2f;
    private const float MostTurnError = 0.05f;

    // The share of each correction that is put down to the depth, and the depth's limit in metres: a pixel of the usual map.
    private const float DepthGain = 0.005f;
    private const float MostDepth = 0.05f;

    // What is kept of a turn's blame after each correction. The observer makes up for a turn within some 50 hits.
    private const float BlameKept = 0.98f;

    // Learning slows down to this share over a minute or two of hits, so that a moment among wrong matches undoes little of it.
    private const float LeastEagerness = 0.1f;
    private const float EagernessKept = 0.9995f;

    private readonly float _curveGain;

    // Radians by which the robot turns in a metre without odometry's knowing, and the share by which it turns further than it counts.
    private float _curve;
    private float _turnError;

    // Radians turned that the corrections have yet to make up for.
    private float _blame;
    private float _eagerness = 1f;

    // A gyro feels the turn of unequal wheels, so with one there is no curve to learn.
    internal SteadyErrors(Settings settings) => _curveGain = settings.IsSet(SettingTable.Gyro) ? 0f : CurveGain;

    /// <summary>Metres by which hits fall behind the map's faces. A SLAM tool draws walls too thick, and a lidar has a bias.</summary>
    internal float Depth { get; private set; }

    /// <summary>Radians that odometry misses in a move of these metres and radians.</summary>
    internal float TurnMissedIn(float distance, float turn) => (_curve * distance) + (_turnError * turn);

    internal void NoteTurn(float turn) => _blame = Scalar.Clamp(_blame + turn, -Scalar.Pi, Scalar.Pi);

    /// <param name="push">Metres by which a hit moved the estimate towards its landmark.</param>
    /// <param name="turn">Radians by which it turned the estimate.</param>
    /// <param name="speed">The robot's, in m/s.</param>
    internal void Learn(float push, float turn, float speed)
    {
        float lesson = _eagerness * turn;
        _curve = Scalar.Clamp(_curve + (_curveGain * lesson * speed), -MostCurve, MostCurve);
        _turnError = Scalar.Clamp(_turnError + (TurnGain * lesson * _blame), -MostTurnError, MostTurnError);
        Depth = Scalar.Clamp(Depth - (DepthGain * push), -MostDepth, MostDepth);
        _blame *= BlameKept;
        _eagerness = Scalar.Larger(_eagerness * EagernessKept, LeastEagerness);
    }

    internal void List(StateList state)
    {
        _curve = state.Keep(_curve);
        _turnError = state.Keep(_turnError);
        _blame = state.Keep(_blame);
        _eagerness = state.Keep(_eagerness);
        Depth = state.Keep(Depth);
    }
}
