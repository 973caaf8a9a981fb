namespace SmcRobot.Core.Estimator;

/// <summary>
/// What the gyro reads while the robot stands. It may be 20 degrees a second, and it moves with the temperature, so it is
/// taken before each run and afresh at each stand. Each new value also shows how wrong the last one was.
/// </summary>
internal sealed class GyroBias
{
    /// <summary>Radians of heading that are worth a warning. They put a robot 0.1 m out after 5 m.</summary>
    internal const float NotableDrift = 0.02f;

    // Seconds of steady readings that show that the robot stands, and that give a bias to within 0.005 degrees a second.
    private const float StandingTime = SteadyReading.SettlingTime + 0.2f;
    private const float MeasuringTime = SteadyReading.SettlingTime + 1f;

    // Seconds to wait for a robot whose motors are off to stand.
    private const float Patience = 10f;

    // In counts. A smaller shift of the bias is the noise of measuring it. No chip shifts by more than the larger,
    // so that is a robot that is being turned bodily.
    private const float SmallestShift = 0.03f * GyroChip.CountsPerDegreePerSecond;
    private const float LargestShift = 3f * GyroChip.CountsPerDegreePerSecond;

    // In radians. After many minutes with no stand, even that noise has turned the heading by this much.
    private const float LargeDrift = 0.1f;

    private readonly SteadyReading _steady = new();
    private float _waited;

    // The seconds for which turns have been worked out with the present bias.
    private float _usedFor;

    internal float Counts { get; private set; }

    internal bool IsKnown { get; private set; }

    /// <summary>The most by which biases that proved wrong can have turned the heading so far, in radians.</summary>
    internal float Drift { get; private set; }

    /// <summary>Whether the wheels and the gyro agree that the robot stands.</summary>
    internal bool IsStanding => _steady.Seconds >= StandingTime && (!IsKnown || Scalar.Size(Shift) < LargestShift);

    /// <summary>Whether the bias is being taken in this very period.</summary>
    internal bool IsFresh => IsStanding && _steady.Seconds >= MeasuringTime;

    /// <summary>False until a stand has either borne the bias out or replaced it, or has been waited for in vain.</summary>
    internal bool IsTested => (IsStanding && DriftByShift < NotableDrift) || _waited > Patience;

    /// <summary>The robot never stood for the first bias, or the gyro insists on a steady turn while the wheels stand.</summary>
    internal bool HasFailed => _waited > Patience && (!IsKnown || _steady.Seconds > 0.5f * Patience);

    private float Shift => _steady.Mean - Counts;

    private float TurnByShift => Scalar.Size(Shift) * _usedFor / GyroChip.CountsPerRadianPerSecond;

    private float DriftByShift => Scalar.Size(Shift) > SmallestShift || TurnByShift > LargeDrift ? TurnByShift : 0f;

    /// <param name="isDriven">Whether a motor had power. A robot that creeps may go for seconds between two counts.</param>
    internal void Update(int reading, bool hasCounted, bool isDriven, float elapsed)
    {
        _steady.Update(reading, wheelsStand: !isDriven && !hasCounted && !GyroChip.IsClipped(reading), elapsed);
        _waited = isDriven || IsFresh ? 0f : _waited + elapsed;
        if (IsFresh)
        {
            Drift += DriftByShift;
            Counts = _steady.Mean;
            IsKnown = true;
            _usedFor = 0f;
        }
        else if (IsKnown && !IsStanding)
        {
            _usedFor += elapsed;
        }
    }

    internal void List(StateList state)
    {
        _steady.List(state);
        _waited = state.Keep(_waited);
        _usedFor = state.Keep(_usedFor);
        Counts = state.Keep(Counts);
        IsKnown = state.Keep(IsKnown);
        Drift = state.Keep(Drift);
    }
}
