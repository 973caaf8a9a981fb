using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Drive;

/// <summary>
/// One wheel's speed loop. Feed-forward inverts the measured motor (top speed, dead band and lag), and a PI term
/// corrects what that model misses. With a coarse encoder the result is smoothed, since each count would kick the motor.
/// </summary>
internal sealed class WheelLoop
{
    // The four gains are in units of duty.
    private readonly float _commandGain;
    private readonly float _lastCommandGain;
    private readonly float _proportionalGain;
    private readonly float _integralStep;
    private readonly float _responseShare;
    private readonly float _deadBand;
    private readonly float _dutyPerSpeed;
    private readonly float _keptShare;
    private float _drive;
    private float _lastCommand;
    private float _nextExpectedSpeed;

    internal WheelLoop(Settings settings, Gains gains)
    {
        _deadBand = settings[SettingTable.DeadBand];
        _dutyPerSpeed = (1f - _deadBand) / settings[SettingTable.TopSpeed];

        // To cancel the lag, the feed-forward adds this many times the change in the command.
        float lagInPeriods = settings[SettingTable.MotorLag] / gains.Period;
        float lead = Scalar.Larger(lagInPeriods - 0.5f, 0f);
        _commandGain = _dutyPerSpeed * (1f + lead);
        _lastCommandGain = _dutyPerSpeed * lead;
        _proportionalGain = _dutyPerSpeed * gains.WheelProportionalGain;
        _integralStep = _dutyPerSpeed * gains.WheelIntegralGain * gains.Period;
        _responseShare = gains.Period / ((1.5f * gains.Period) + settings[SettingTable.Delay] + gains.Smoothing);
        _keptShare = gains.Smoothing / (gains.Period + gains.Smoothing);
    }

    /// <summary>The speed that a sound wheel would have shown in the period just ended, in m/s.</summary>
    internal float ExpectedSpeed { get; private set; }

    /// <summary>The duty that the PI term has learnt to add.</summary>
    internal float Integral { get; private set; }

    /// <summary>From -1 to 1.</summary>
    internal float Duty { get; private set; }

    /// <summary>The speed at which this duty would leave a sound wheel, in m/s.</summary>
    internal float DrivenSpeed => (Duty < 0f ? Duty + _deadBand : Duty - _deadBand) / _dutyPerSpeed;

    /// <param name="command">The wanted speed, in m/s.</param>
    /// <param name="elapsed">Seconds since the last update; above zero.</param>
    /// <param name="travel">Metres counted in that time.</param>
    internal void Update(float command, float elapsed, float travel)
    {
        // Even a perfect wheel shows a command only after the loop's delay, and that is no error to correct.
        float expected = _nextExpectedSpeed;
        ExpectedSpeed = expected;
        _nextExpectedSpeed = expected + (_responseShare * (command - expected));

        if (command == 0f && TryToRest(travel))
        {
            return;
        }

        float error = expected - (travel / elapsed);
        float feedForward = (_commandGain * command) - (_lastCommandGain * _lastCommand);
        float duty = feedForward + (_proportionalGain * error) + Integral;
        if (_keptShare > 0f)
        {
            duty += _keptShare * (_drive - duty);
            _drive = duty;
        }

        duty += duty < 0f ? -_deadBand : _deadBand;
        if (duty * duty > 1f)
        {
            // Dividing gives exactly 1 or -1, and unlike a comparison it keeps a NaN for the failsafe to find.
            duty /= duty < 0f ? -duty : duty;

            // Anti-windup: a saturated motor cannot answer more of the same error.
            error = error * duty > 0f ? 0f : error;
        }

        Integral += _integralStep * error;
        Duty = duty;
        _lastCommand = command;
    }

    /// <summary>Cuts the power, and forgets the motion so far.</summary>
    internal void Stop()
    {
        _lastCommand = 0f;
        ExpectedSpeed = 0f;
        _nextExpectedSpeed = 0f;
        _drive = 0f;
        Integral = 0f;
        Duty = 0f;
    }

    internal void List(StateList state)
    {
        _lastCommand = state.Keep(_lastCommand);
        _nextExpectedSpeed = state.Keep(_nextExpectedSpeed);
        Integral = state.Keep(Integral);
        Duty = state.Keep(Duty);
        _drive = state.Keep(_drive);
    }

    // A wheel told to stand is braked by the P term alone, as the integral would hunt round the last count.
    // Once there is nothing left to brake, it gets no power.
    private bool TryToRest(float travel)
    {
        Integral = 0f;
        float gentle = _deadBand + 0.005f;
        bool rests = _lastCommand == 0f && travel == 0f && Duty * Duty < gentle * gentle;
        if (rests)
        {
            Stop();
        }

        return rests;
    }
}
