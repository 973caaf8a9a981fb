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
    // A working chip's noise changes its reading several times in this many seconds, and in this many periods.
    // The limit is longer while the wheels agree with the reading, since nothing is being lost meanwhile.
    private const float FrozenTime = 0.2f;
    private const int FewestFrozenReadings = 10;
    private const int AgreeingFactor = 5;

    // Seconds by which a reading may be late, besides half a period, and still say what happened since the last.
    private const float LongestDelay = 0.02f;

    private readonly GyroBias _bias = new();
    private readonly TurnAgreement _agreement;
    private readonly float _ratePerCount;
    private readonly float _halfTrack;
    private readonly float _longestGap;
    private readonly int _mostRepeats;
    private int _lastReading;
    private int _repeats;

    /// <summary>Metres forward in this period.</summary>
    internal float Distance;

    /// <summary>Radians anticlockwise in this period.</summary>
    internal float Turn;

    /// <summary>Why the gyro cannot be trusted, if it cannot.</summary>
    internal Fault Fault;

    /// <summary>Whether the robot may drive: the bias is known, and there is no fault.</summary>
    internal bool IsReady;

    internal Gyro(Settings settings, Gains gains)
    {
        _agreement = new TurnAgreement(settings, gains, gains.MetresPerCount);
        _ratePerCount = GyroChip.RatePerCount(settings);
        _halfTrack = 0.5f * settings[SettingTable.TrackWidth];
        _longestGap = (1.5f * gains.Period) + LongestDelay;
        _mostRepeats = (int)Scalar.Larger(FrozenTime / gains.Period, FewestFrozenReadings);
    }

    /// <summary>Whether the wheels disagree with the gyro.</summary>
    internal bool IsSlipping => _agreement.IsSlipping;

    /// <param name="reading">See <see cref="Readings.SetTurnRate"/>.</param>
    /// <param name="wheels">With this period's counts taken.</param>
    /// <param name="elapsed">Seconds since the last reading.</param>
    internal void Update(int reading, Odometry wheels, float elapsed)
    {
        if (reading <= -GyroChip.FullScale || reading >= GyroChip.FullScale)
        {
            BelieveWheels(wheels, reading == Readings.NoTurnRate ? Fault.GyroMissing : Fault.GyroClipped);
            return;
        }

        int last = _lastReading;
        _lastReading = reading;
        if (!_bias.IsKnown)
        {
            _bias.Update(reading, wheels, elapsed);
            BelieveWheels(wheels, _bias.HasGivenUp ? Fault.GyroNotStill : Fault.None);
            return;
        }

        // The trapezoidal rule, and then the part of the turn that the chip's filter has not yet let through.
        float meanCounts = (0.5f * (reading + last)) - _bias.Counts;
        float turn = _ratePerCount * ((meanCounts * elapsed) + ((reading - last) * GyroChip.Delay));
        if (elapsed > _longestGap)
        {
            // The board was held up. The encoders went on counting meanwhile, but nothing read the gyro.
            turn = wheels.WheelTurn;
        }

        Fault fault = _agreement.Update(wheels.WheelTurn, turn, elapsed);
        Turn = turn;
        Distance = _agreement.IsSlipping ? DistanceByGrippingWheel(wheels) : wheels.WheelDistance;

        _repeats = reading == last ? _repeats + 1 : 0;
        bool isFrozen = _repeats > _mostRepeats && (_agreement.IsSlipping || _repeats > AgreeingFactor * _mostRepeats);
        Fault = isFrozen ? Fault.GyroFrozen : fault;
        IsReady = Fault == Fault.None;
    }

    internal void List(StateList state)
    {
        _lastReading = state.Keep(_lastReading);
        _repeats = state.Keep(_repeats);
        Distance = state.Keep(Distance);
        _bias.List(state);
        _agreement.List(state);
    }

    private void BelieveWheels(Odometry wheels, Fault fault)
    {
        Distance = wheels.WheelDistance;
        Turn = wheels.WheelTurn;
        Fault = fault;
        IsReady = false;
    }

    // Given the turn, either wheel alone says how far the centre went. A wheel can spin or skid at once, but the body's
    // speed cannot jump, so the answer nearer to the last period's comes from the wheel that grips.
    private float DistanceByGrippingWheel(Odometry wheels)
    {
        float swing = Turn * _halfTrack;
        float byLeft = wheels.LeftTravel + swing;
        float byRight = wheels.RightTravel - swing;
        float leftJump = byLeft - Distance;
        float rightJump = byRight - Distance;
        return leftJump * leftJump < rightJump * rightJump ? byLeft : byRight;
    }
}
