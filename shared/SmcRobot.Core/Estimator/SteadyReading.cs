namespace SmcRobot.Core.Estimator;

/// <summary>How long the gyro's reading has been steady while the wheels stood, and its mean over that time.</summary>
internal sealed class SteadyReading
{
    /// <summary>Seconds that the mean leaves out, while the robot stops rocking and the chip's filter catches up.</summary>
    internal const float SettlingTime = 0.2f;

    // In a long stand the mean forgets, with this time constant in seconds, so that it follows a chip that is warming up.
    private const float Memory = 3f;

    // The wobble is the reading's distance from the mean, smoothed over this many seconds to take out the noise.
    private const float WobbleTime = 0.1f;

    // In counts: ten times what is left of the worst chip's noise. A hand that holds the robot, or eases it round, makes more.
    private const float LargestWobble = 0.3f * GyroChip.CountsPerDegreePerSecond;

    private float _wobble;

    internal float Seconds { get; private set; }

    /// <summary>In counts.</summary>
    internal float Mean { get; private set; }

    internal void Update(int reading, bool wheelsStand, float elapsed)
    {
        float offMean = reading - Mean;
        _wobble += (offMean - _wobble) * elapsed / (WobbleTime + elapsed);
        if (!wheelsStand || Scalar.Size(_wobble) > LargestWobble)
        {
            Seconds = 0f;
            Mean = reading;
            _wobble = 0f;
            return;
        }

        float averaged = Scalar.Clamp(Seconds - SettlingTime, 0f, Memory);
        Mean += offMean * elapsed / (averaged + elapsed);
        Seconds += elapsed;
    }

    internal void List(StateList state)
    {
        Seconds = state.Keep(Seconds);
        Mean = state.Keep(Mean);
        _wobble = state.Keep(_wobble);
    }
}
