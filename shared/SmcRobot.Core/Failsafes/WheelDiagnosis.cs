using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Failsafes;

/// <summary>
/// Finds out why a wheel does not turn the way that it is told to. A heavy wheel may do that too, but it gains speed the
/// way that it is driven, and a faulty one does not. So this compares the gain that was counted with the gain that the
/// motor's model gives for the same duties. A gain is the travel in the second half of the diagnosis less that in the first.
/// </summary>
internal sealed class WheelDiagnosis
{
    // A wheel that gains less than this share is too far from its motor_lag to be steered safely.
    private const float LeastShare = 0.3f;

    // The share by which a measured dead band may be wrong.
    private const float DeadBandError = 0.25f;

    private readonly Fault _notCounting;
    private readonly Fault _reversed;
    private readonly float _lag;
    private readonly float _delay;

    // Metres by which a stalled wheel may rock, and by which counting alone can make two equal travels differ.
    private readonly float _play;
    private readonly float _countingError;

    // The part of a push that an error in the dead band could swallow.
    private readonly float _doubtfulPush;
    private float _earlyTravel;
    private float _lateTravel;
    private float _push;

    /// <summary>Seconds that it takes. With the reference robot's, the power is cut within 0.5 s of a fault.</summary>
    internal readonly float Duration;

    internal WheelDiagnosis(Settings settings, Gains gains, Fault notCounting, Fault reversed)
    {
        _notCounting = notCounting;
        _reversed = reversed;
        _lag = settings[SettingTable.MotorLag];
        _delay = settings[SettingTable.Delay];
        _play = 0.0045f + (2f * gains.MetresPerCount);
        _countingError = 2f * gains.MetresPerCount;

        Duration = Scalar.Larger(0.22f, 0.1f + (2f * gains.Latency) - gains.Smoothing);

        float deadBand = settings[SettingTable.DeadBand];
        float deadSpeed = settings[SettingTable.TopSpeed] * deadBand / (1f - deadBand);
        _doubtfulPush = DeadBandError * deadSpeed * 0.25f * Duration * Duration;
    }

    /// <param name="time">Seconds from the start of the diagnosis to the end of this period.</param>
    /// <param name="drivenSpeed">The speed at which the new duty would leave a sound wheel, in m/s.</param>
    /// <param name="elapsed">Seconds in this period.</param>
    /// <param name="travel">Metres counted in it.</param>
    internal void Add(float time, float drivenSpeed, float elapsed, float travel)
    {
        if (time <= elapsed)
        {
            _earlyTravel = 0f;
            _lateTravel = 0f;
            _push = 0f;
        }

        // A period that spans the start, the middle or the end is shared out, so that the two halves are equally long.
        float afterStart = Scalar.Smaller(time / elapsed, 1f);
        float afterMiddle = Scalar.Clamp((time - (0.5f * Duration)) / elapsed, 0f, 1f);
        float afterEnd = Scalar.Clamp((time - Duration) / elapsed, 0f, 1f);
        _earlyTravel += (afterStart - afterMiddle) * travel;
        _lateTravel += (afterMiddle - afterEnd) * travel;

        // A push changes the gain most when it acts in the middle, and not at all at either end.
        float actsAt = time + _delay + (0.5f * elapsed);
        float weight = Scalar.Smaller(actsAt, Duration - actsAt);
        if (weight > 0f)
        {
            _push += weight * ((drivenSpeed * elapsed) - travel);
        }
    }

    internal void List(StateList state)
    {
        _earlyTravel = state.Keep(_earlyTravel);
        _lateTravel = state.Keep(_lateTravel);
        _push = state.Keep(_push);
    }

    internal Fault Verdict()
    {
        // All three are in metres, and positive the way that the wheel was pushed.
        float direction = _push < 0f ? -1f : 1f;
        float modelGain = ((direction * _push) - _doubtfulPush) / _lag;
        float gain = direction * (_lateTravel - _earlyTravel);
        float travel = direction * (_earlyTravel + _lateTravel);

        // A gentle push proves nothing, and nor does one that the wheel has answered.
        if (modelGain < _play || gain + _countingError >= LeastShare * modelGain)
        {
            return Fault.None;
        }

        if (gain > _countingError)
        {
            // One that already turns the right way will either catch up, or stay too slow at full duty.
            return direction * _earlyTravel < 0f ? Fault.WheelLags : Fault.None;
        }

        if (travel < -_play)
        {
            return _reversed;
        }

        // One that creeps the right way is left to the watch on full duty.
        return travel <= _play ? _notCounting : Fault.None;
    }
}
