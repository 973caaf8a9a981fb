using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// The paper's saturated law, used as an observer. A hit on a landmark is a constraint h = 0 on the pose, and the pose takes the
/// step -J+ K sat(h / eps) towards keeping it. So it needs no covariance, and no hit can move it far.
/// </summary>
internal sealed class PoseObserver
{
    // eps, in metres: some three deviations of a range.
    private const float Layer = 0.045f;

    // The pseudo-inverse shares a correction between position and heading. This is the heading's weight, in 1/m^2.
    private const float HeadingWeight = 1f;

    // The gates, in metres. Furniture and people shorten beams all the time, but a beam through a wall shows a real error.
    private const float GateInFront = 0.07f;
    private const float GateBehind = 0.5f;

    // Radians by which the heading may be out. It widens the gate in front for a hit with a long lever.
    private const float HeadingLeeway = 0.04f;

    // A hit this near its landmark agrees with the map, and one this far behind contradicts it, in metres.
    private const float Agreeing = 0.06f;
    private const float Contradicting = 0.1f;

    private readonly LandmarkMatch _match;
    private readonly SteadyErrors _errors;

    internal PoseObserver(FixMap map, Settings settings)
    {
        _match = new LandmarkMatch(map, settings);
        _errors = new SteadyErrors(settings);
        Estimate = new Odometry(settings);
    }

    /// <summary>The best estimate. Each hit shakes it by some millimetres.</summary>
    internal Odometry Estimate { get; }

    /// <summary>Whether the map has a landmark close to the robot.</summary>
    internal bool IsAmongLandmarks => _match.HasLandmarkNear(Estimate);

    /// <summary>Radians that the robot turned in the last move, with what odometry is known to miss.</summary>
    internal float Turn { get; private set; }

    /// <summary>What the hit that was taken last says of the estimate.</summary>
    internal Evidence Evidence =>
        !_match.IsFound ? Evidence.None
        : H < -Contradicting ? Evidence.Contradicts
        : H > -Agreeing && H < Agreeing ? Evidence.Agrees
        : Evidence.None;

    private float H => _match.H + _errors.Depth;

    /// <summary>Moves the estimate as odometry has moved: metres forward, and radians anticlockwise.</summary>
    internal void Move(float distance, float turn)
    {
        Turn = turn + _errors.TurnMissedIn(distance, turn);
        _errors.NoteTurn(turn);
        Estimate.Move(distance, Turn);
    }

    /// <summary>Takes a hit, in metres from the axle's centre, and finds its landmark.</summary>
    internal void Take(float forward, float leftward) => _match.Find(Estimate, forward, leftward);

    /// <summary>Corrects the estimate by the hit that was taken last, if that passes the gates.</summary>
    /// <param name="gain">K: the most that it may move the estimate, in metres.</param>
    /// <param name="speed">The robot's, in m/s.</param>
    internal void Correct(float gain, float speed)
    {
        LandmarkMatch match = _match;
        float h = H;
        float lever = match.Lever;
        if (!match.IsFound || h < -GateBehind || h > GateInFront + (HeadingLeeway * Scalar.Size(lever)))
        {
            return;
        }

        float push = gain * Scalar.Clamp(h / Layer, -1f, 1f) / (1f + (HeadingWeight * lever * lever));
        float turn = -push * HeadingWeight * lever;
        Estimate.Shift(-push * match.NormalX, -push * match.NormalY, turn);

        // A robot that stands sees too little to learn from.
        if (speed != 0f)
        {
            _errors.Learn(push, turn, speed);
        }
    }

    internal void List(StateList state)
    {
        Estimate.List(state);
        _errors.List(state);
    }
}
