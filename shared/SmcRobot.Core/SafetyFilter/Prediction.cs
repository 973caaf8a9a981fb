using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Switching;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// Runs sign or super-twisting on h as it will be when the wheels answer, since neither has a layer to absorb the delay.
/// It also keeps super-twisting's integrators. One may only push outward and is reset when its row goes inactive, so
/// no more than the two active rows ever hold one.
/// </summary>
internal sealed class Prediction
{
    private const int None = Rows.None;

    private readonly SwitchingLaw _switching;
    private readonly Rows _rows;
    private readonly float[] _integralOfRow;
    private readonly float _approachRate;
    private readonly float _reactionTime;
    private readonly float _leeway;

    // How far the steered point will still move before a new command acts, in metres.
    private float _comingX;
    private float _comingY;
    private int _firstObstacle = None;
    private int _secondObstacle = None;
    private float _firstIntegral;
    private float _secondIntegral;

    internal Prediction(Rows rows, Gains gains, float margin)
    {
        _switching = gains.CreateLaw();
        _rows = rows;
        _integralOfRow = new float[rows.Bound.Length];
        _approachRate = gains.Gain / gains.BoundaryLayer;
        _reactionTime = gains.ReactionTime;
        _leeway = 0.25f * Scalar.Smaller(margin, gains.BoundaryLayer);
    }

    /// <summary>The bound for the row that is about to be added.</summary>
    internal float Rate(int obstacle, float h, float normalX, float normalY)
    {
        float integral = 0f;
        if (obstacle == _firstObstacle)
        {
            integral = _firstIntegral;
        }
        else if (obstacle == _secondObstacle)
        {
            integral = _secondIntegral;
        }

        float comingH = h + (normalX * _comingX) + (normalY * _comingY);
        float rate = _switching.Rate(comingH, ref integral);
        _integralOfRow[_rows.Count] = integral > 0f ? integral : 0f;

        // Close to a boundary both laws ask for more than a fast robot can take back, and in a narrow passage for more
        // than the other side allows. So the rate is limited to what the saturation law would ask if the robot were a
        // little further out, or a little further in.
        float furtherOut = -_approachRate * (h + _leeway);
        float furtherIn = -_approachRate * (h - _leeway);
        return Scalar.Clamp(rate, furtherOut, furtherIn);
    }

    /// <summary>Notes the motion just commanded, and keeps the integrators of the active rows only.</summary>
    internal void Update(SlidingModeLaw law, Unicycle unicycle, Odometry pose, float lever)
    {
        float forward = _reactionTime * unicycle.Speed;
        float leftward = _reactionTime * unicycle.Turn * lever / unicycle.HalfTrack;
        _comingX = (forward * pose.Cos) - (leftward * pose.Sin);
        _comingY = (forward * pose.Sin) + (leftward * pose.Cos);

        _firstObstacle = None;
        if (law.First != None)
        {
            _firstObstacle = _rows.Obstacle[law.First];
            _firstIntegral = _integralOfRow[law.First];
        }

        _secondObstacle = None;
        if (law.Second != None)
        {
            _secondObstacle = _rows.Obstacle[law.Second];
            _secondIntegral = _integralOfRow[law.Second];
        }
    }

    internal void List(StateList state)
    {
        _firstObstacle = state.Keep(_firstObstacle);
        _secondObstacle = state.Keep(_secondObstacle);
        _comingX = state.Keep(_comingX);
        _comingY = state.Keep(_comingY);
        _firstIntegral = state.Keep(_firstIntegral);
        _secondIntegral = state.Keep(_secondIntegral);
    }
}
