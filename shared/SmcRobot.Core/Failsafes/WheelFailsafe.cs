using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Failsafes;

/// <summary>Notices a wheel that does not follow its command, or that stays slow at full duty.</summary>
internal sealed class WheelFailsafe
{
    // The loop's anti-windup lets a saturated duty dip a little.
    private const float FullDuty = 0.9f;

    // A wheel that counts a tenth of its expected travel is loaded, but alive. So this is a tenth of a period, in seconds.
    private readonly float _aliveTime;
    private readonly float _strongDutySquare;

    // Any slower, and a sticky or coarsely counted wheel may show nothing for as long as a diagnosis takes.
    private readonly float _creepSquare;
    private readonly float _halfTopSpeed;
    private readonly float _mostShortfall;
    private readonly WheelDiagnosis _diagnosis;

    // Metres by which a wheel at full duty has fallen behind one that turns at half the top speed.
    private float _shortfall;

    /// <summary>Seconds for which a wheel may fail to follow before it is looked at. Any wheel does so as it reverses.</summary>
    internal const float Grace = 0.09f;

    /// <summary>Seconds for which the wheel has been driven without turning that way.</summary>
    internal float LostTime;

    internal WheelFailsafe(Settings settings, Gains gains, Fault notCounting, Fault reversed)
    {
        _diagnosis = new WheelDiagnosis(settings, gains, notCounting, reversed);
        _aliveTime = 0.1f * gains.Period;
        float creep = 0.015f + (3f * gains.MetresPerCount / _diagnosis.Duration);
        _creepSquare = creep * creep;
        float strongDuty = 0.5f * (1f + settings[SettingTable.DeadBand]);
        _strongDutySquare = strongDuty * strongDuty;

        // A sound wheel also falls behind while it gathers speed, and a dead one must be diagnosed first.
        _halfTopSpeed = 0.5f * settings[SettingTable.TopSpeed];
        _mostShortfall = _halfTopSpeed * (0.5f + (2f * settings[SettingTable.MotorLag]) + _diagnosis.Duration);
    }

    /// <param name="wheel">The wheel's loop, already updated for this period.</param>
    /// <param name="elapsed">Seconds since the last check.</param>
    /// <param name="travel">Metres counted in that time.</param>
    internal Fault Check(WheelLoop wheel, float elapsed, float travel)
    {
        float duty = wheel.Duty;
        if (duty * duty < FullDuty * FullDuty)
        {
            _shortfall = 0f;
        }
        else if (FallsTooFarBehind(elapsed, duty < 0f ? -travel : travel))
        {
            return Fault.WheelTooSlow;
        }

        float expected = wheel.ExpectedSpeed;
        if ((travel - (_aliveTime * expected)) * expected > 0f || MayBeCreeping(expected, duty, travel))
        {
            LostTime = 0f;
            return Fault.None;
        }

        LostTime += elapsed;
        return LostTime > Grace ? Diagnose(wheel, elapsed, travel) : Fault.None;
    }

    internal void List(StateList state)
    {
        LostTime = state.Keep(LostTime);
        _shortfall = state.Keep(_shortfall);
        _diagnosis.List(state);
    }

    // A creeping or dithering command is judged only once the loop has wound up a strong duty for it.
    private bool MayBeCreeping(float expected, float duty, float travel) =>
        expected * expected < _creepSquare && (duty * duty < _strongDutySquare || travel * duty > 0f);

    // Either the wheel is overloaded, or it is far faster than its settings let the robot believe, and is running away.
    private bool FallsTooFarBehind(float elapsed, float travel)
    {
        // Counting backward is for the diagnosis to explain.
        _shortfall = Scalar.Larger(_shortfall + (_halfTopSpeed * elapsed) - Scalar.Larger(travel, 0f), 0f);
        return _shortfall > _mostShortfall;
    }

    private Fault Diagnose(WheelLoop wheel, float elapsed, float travel)
    {
        float time = LostTime - Grace;
        _diagnosis.Add(time, wheel.DrivenSpeed, elapsed, travel);
        if (time < _diagnosis.Duration)
        {
            return Fault.None;
        }

        // If nothing is proved, the next diagnosis begins at once.
        LostTime = Grace - 0.001f;
        return _diagnosis.Verdict();
    }
}
