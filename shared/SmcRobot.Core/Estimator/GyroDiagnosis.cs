using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Estimator;

/// <summary>Looks for three patterns that no floor makes: the gyro's reading is frozen, opposite to the wheels, or never a turn.</summary>
internal sealed class GyroDiagnosis
{
    // A working chip's noise changes its reading several times in this many seconds, and in this many periods.
    // The limit is longer while the wheels agree with the reading, since nothing is being lost meanwhile.
    private const float FrozenTime = 0.2f;
    private const int FewestFrozenReadings = 10;
    private const int AgreeingFactor = 5;

    // A pattern must hold for this many seconds, and for this many radians of the wheels' turn. The wheels' own
    // failsafe is quicker, so a dead or reversed encoder is not blamed on the gyro.
    private const float Patience = 0.5f;
    private const float ReversedTurn = 1f;
    private const float UnfeltTurn = 3f;

    // Radians. A gyro that lies across the vertical feels less than this as the robot rocks on its casters.
    private const float LeastFeltTurn = 0.01f;

    private readonly TurnAgreement _turns;
    private readonly int _mostRepeats;
    private int _repeats;
    private bool _hasFeltATurn;
    private float _suspectedTime;
    private float _suspectedTurn;

    internal GyroDiagnosis(TurnAgreement turns, Gains gains)
    {
        _turns = turns;
        _mostRepeats = (int)Scalar.Larger(FrozenTime / gains.Period, FewestFrozenReadings);
    }

    internal Fault Fault => IsFrozen ? Fault.GyroFrozen
        : _suspectedTime < Patience ? Fault.None
        : IsOpposite && Scalar.Size(_suspectedTurn) > ReversedTurn ? Fault.GyroReversed
        : Scalar.Size(_suspectedTurn) > UnfeltTurn ? Fault.GyroNotTurning
        : Fault.None;

    private bool IsFrozen => _repeats > _mostRepeats && (_turns.IsSlipping || _repeats > AgreeingFactor * _mostRepeats);

    private float Tolerance => TurnAgreement.TurnShare * Scalar.Size(_turns.Counted);

    private bool IsOpposite => Scalar.Size(_turns.Counted + _turns.Felt) < Tolerance;

    internal void Update(bool isRepeat, float wheelTurn, float elapsed)
    {
        _repeats = isRepeat ? _repeats + 1 : 0;

        // A wheel that slips steadily also counts a turn that nothing feels, but it swung the robot as it began to.
        _hasFeltATurn = _hasFeltATurn || Scalar.Size(_turns.Felt) > Scalar.Larger(LeastFeltTurn, Tolerance);
        bool isSuspect = IsOpposite || (_turns.IsSlipping && !_hasFeltATurn);
        _suspectedTime = isSuspect ? _suspectedTime + elapsed : 0f;
        _suspectedTurn = isSuspect ? _suspectedTurn + wheelTurn : 0f;
    }

    internal void List(StateList state)
    {
        _repeats = state.Keep(_repeats);
        _hasFeltATurn = state.Keep(_hasFeltATurn);
        _suspectedTime = state.Keep(_suspectedTime);
        _suspectedTurn = state.Keep(_suspectedTurn);
    }
}
