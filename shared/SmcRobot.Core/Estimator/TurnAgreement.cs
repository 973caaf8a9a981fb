using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// Compares the turn that the wheels count with the turn that the gyro feels. A difference is slip, unless it lasts
/// and has one of two patterns that no floor makes: the gyro feels the exact opposite, or it has never felt a turn.
/// </summary>
internal sealed class TurnAgreement
{
    // Each turn is summed over about this many seconds, since a single period holds too few counts to compare.
    private const float Memory = 0.2f;

    // What an uncalibrated robot may differ by without slipping: radians of play in its gears, a share of the distance
    // for unequal wheels, and a share of the turn for its track and its gyro's scale.
    private const float Play = 0.004f;
    private const float WheelMismatch = 0.012f;
    private const float TurnShare = 0.15f;

    // A pattern must hold for this many seconds, and for this many radians of the wheels' turn. The wheels' own
    // failsafe is quicker, so a dead or reversed encoder is not blamed on the gyro.
    private const float Patience = 0.5f;
    private const float ReversedTurn = 1f;
    private const float UnfeltTurn = 3f;

    // Radians. A gyro that is mounted on its edge feels less than this as the robot rocks on its casters.
    private const float LeastFeltTurn = 0.01f;

    private readonly float _keptShare;
    private readonly float _allowedSquare;
    private float _counted;
    private float _felt;
    private bool _hasFeltATurn;
    private float _suspectedTime;
    private float _suspectedTurn;

    internal bool IsSlipping;

    internal TurnAgreement(Settings settings, Gains gains, float metresPerCount)
    {
        float mismatch = WheelMismatch * gains.SpeedLimit * Memory;
        float allowed = Play + (((2f * metresPerCount) + mismatch) / settings[SettingTable.TrackWidth]);
        _allowedSquare = allowed * allowed;
        _keptShare = Memory / (Memory + gains.Period);
    }

    /// <summary>Takes this period's two turns, in radians, and gives the gyro's fault once there is no doubt of it.</summary>
    internal Fault Update(float wheelTurn, float gyroTurn, float elapsed)
    {
        float counted = (_keptShare * _counted) + wheelTurn;
        float felt = (_keptShare * _felt) + gyroTurn;
        _counted = counted;
        _felt = felt;

        float difference = counted - felt;
        float toleranceSquare = TurnShare * TurnShare * counted * counted;
        IsSlipping = difference * difference > _allowedSquare + toleranceSquare;
        if (!_hasFeltATurn)
        {
            _hasFeltATurn = felt * felt > (LeastFeltTurn * LeastFeltTurn) + toleranceSquare;
        }

        if (IsSlipping)
        {
            float sum = counted + felt;
            if (sum * sum < toleranceSquare)
            {
                return Suspect(Fault.GyroReversed, ReversedTurn, wheelTurn, elapsed);
            }

            // A wheel that slips steadily also counts a turn that nothing feels, but it swung the robot as it began to.
            if (!_hasFeltATurn)
            {
                return Suspect(Fault.GyroNotTurning, UnfeltTurn, wheelTurn, elapsed);
            }
        }

        _suspectedTime = 0f;
        _suspectedTurn = 0f;
        return Fault.None;
    }

    internal void List(StateList state)
    {
        _counted = state.Keep(_counted);
        _felt = state.Keep(_felt);
        _hasFeltATurn = state.Keep(_hasFeltATurn);
        _suspectedTime = state.Keep(_suspectedTime);
        _suspectedTurn = state.Keep(_suspectedTurn);
    }

    private Fault Suspect(Fault fault, float enoughTurn, float wheelTurn, float elapsed)
    {
        _suspectedTime += elapsed;
        _suspectedTurn += wheelTurn;
        return _suspectedTime > Patience && _suspectedTurn * _suspectedTurn > enoughTurn * enoughTurn ? fault : Fault.None;
    }
}
