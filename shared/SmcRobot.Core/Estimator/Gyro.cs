using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// The period's motion for a robot with a gyro: the turn comes from the gyro, and the distance from whichever wheels
/// grip. docs/gyro.md explains the choices.
/// </summary>
internal sealed class Gyro
{
    // Seconds by which a reading may be late, besides half a period, and still say what happened since the last.
    private const float LongestDelay = 0.02f;

    // Wheels that turn the robot at half the chip's range, in rad/s, explain a reading at its end.
    private const float ClippingRate = 0.5f * GyroChip.FullScale / GyroChip.CountsPerRadianPerSecond;

    // A lurch is a period's change of rate, times the period, in radians. After a larger one, two readings are too few to
    // show the turn between them. The reference robot's largest is 0.007.
    private const float LargestLurch = 0.05f;

    private readonly GyroBias _bias = new();
    private readonly TurnAgreement _agreement;
    private readonly GyroDiagnosis _diagnosis;
    private readonly float _ratePerCount;
    private readonly float _halfTrack;
    private readonly float _longestGap;
    private int _lastReading;

    // The wheels' rate of turn in rad/s, as late as the chip's filter would make it.
    private float _wheelRate;

    // Radians by which the gyro has turned further than the wheels, since the bias was last taken.
    private float _aheadOfWheels;

    internal Gyro(Settings settings, Gains gains)
    {
        _agreement = new TurnAgreement(settings, gains);
        _diagnosis = new GyroDiagnosis(_agreement, gains);
        _ratePerCount = GyroChip.RatePerCount(settings);
        _halfTrack = 0.5f * settings[SettingTable.TrackWidth];
        _longestGap = (1.5f * gains.Period) + LongestDelay;
    }

    /// <summary>Metres forward in this period.</summary>
    internal float Distance { get; private set; }

    /// <summary>Radians anticlockwise in this period.</summary>
    internal float Turn { get; private set; }

    /// <summary>Why the gyro cannot be trusted, if it cannot.</summary>
    internal Fault Fault { get; private set; }

    /// <summary>Whether the robot may drive.</summary>
    internal bool IsReady => _bias.IsKnown && Fault == Fault.None;

    /// <summary>The gyro and the wheels have parted, and only a short stand can tell whether the bias is to blame.</summary>
    internal bool IsInDoubt => Scalar.Size(_aheadOfWheels) > GyroBias.NotableDrift && !_bias.IsTested;

    internal bool IsSlipping => _agreement.IsSlipping;

    /// <inheritdoc cref="TurnAgreement.Ratio"/>
    internal float TurnRatio => _agreement.Ratio;

    /// <inheritdoc cref="GyroBias.Drift"/>
    internal float Drift => _bias.Drift;

    /// <param name="reading">See <see cref="Readings.SetTurnRate"/>.</param>
    /// <param name="wheels">With this period's counts taken.</param>
    /// <param name="isDriven">Whether a motor has had power since the last reading.</param>
    /// <param name="elapsed">Seconds since the last reading.</param>
    internal void Update(int reading, Odometry wheels, bool isDriven, float elapsed)
    {
        _bias.Update(reading, hasCounted: wheels.LeftTravel != 0f || wheels.RightTravel != 0f, isDriven, elapsed);
        float wheelLurch = wheels.WheelTurn - (_wheelRate * elapsed);
        _wheelRate += wheelLurch / (GyroChip.Delay + elapsed);
        Turn = MissedTheTurn(reading, elapsed) || HasLurched(reading, wheelLurch, elapsed) ? wheels.WheelTurn : FeltTurn(reading, elapsed);
        _aheadOfWheels = _bias.IsFresh ? 0f : _aheadOfWheels + (Turn - wheels.WheelTurn);
        _agreement.Update(wheels.WheelTurn, Turn, elapsed);
        _diagnosis.Update(isRepeat: _bias.IsKnown && reading == _lastReading, wheels.WheelTurn, elapsed);
        Distance = IsSlipping ? DistanceByGrippingWheel(wheels) : wheels.WheelDistance;
        Fault = FaultWith(reading);
        _lastReading = reading;
    }

    internal void List(StateList state)
    {
        _lastReading = state.Keep(_lastReading);
        _wheelRate = state.Keep(_wheelRate);
        _aheadOfWheels = state.Keep(_aheadOfWheels);
        Distance = state.Keep(Distance);
        _bias.List(state);
        _agreement.List(state);
        _diagnosis.List(state);
    }

    // The encoders go on counting while the board is held up, and however fast the robot spins.
    private bool MissedTheTurn(int reading, float elapsed) =>
        !_bias.IsKnown || elapsed > _longestGap || GyroChip.IsClipped(reading) || GyroChip.IsClipped(_lastReading);

    // The wheels must bear it out, since a knock that only the gyro feels is a true turn.
    private bool HasLurched(int reading, float wheelLurch, float elapsed) =>
        Scalar.Size(wheelLurch) > LargestLurch && Scalar.Size(_ratePerCount * (reading - _lastReading) * elapsed) > LargestLurch;

    private float FeltTurn(int reading, float elapsed)
    {
        if (_bias.IsStanding)
        {
            return 0f;
        }

        // The trapezoidal rule, and then the part of the turn that the chip's filter has not yet let through.
        float meanCounts = (0.5f * (reading + _lastReading)) - _bias.Counts;
        return _ratePerCount * ((meanCounts * elapsed) + ((reading - _lastReading) * GyroChip.Delay));
    }

    // Given the turn, either wheel alone says how far the centre went. A wheel can spin or skid at once, but the body's
    // speed cannot jump, so the answer nearer to the last period's comes from the wheel that grips.
    private float DistanceByGrippingWheel(Odometry wheels)
    {
        float swing = Turn * _halfTrack;
        float byLeft = wheels.LeftTravel + swing;
        float byRight = wheels.RightTravel - swing;
        return Scalar.Size(byLeft - Distance) < Scalar.Size(byRight - Distance) ? byLeft : byRight;
    }

    private Fault FaultWith(int reading)
    {
        if (reading == Readings.NoTurnRate)
        {
            return Fault.GyroMissing;
        }

        if (GyroChip.IsClipped(reading))
        {
            // A chip that is waking may read anything, and a small robot can spin itself faster than it was asked to.
            bool isExplained = _bias.IsKnown ? Scalar.Size(_wheelRate) > ClippingRate : !_bias.HasFailed;
            return isExplained ? Fault.None : Fault.GyroClipped;
        }

        return _bias.HasFailed ? Fault.GyroNotStill : _diagnosis.Fault;
    }
}
