using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// What the gyro reads while the robot stands. It may be 20 degrees a second, and it changes with the temperature, so
/// it is taken afresh before each run.
/// </summary>
internal sealed class GyroBias
{
    /// <summary>Seconds that are left out once the robot stands, while it stops rocking and the chip's filter catches up.</summary>
    private const float SettlingTime = 0.2f;

    /// <summary>The mean over this many seconds has an error of about 0.005 degrees a second.</summary>
    private const float AveragingTime = 1f;

    // Seconds to wait for the robot to stand.
    private const float Patience = 10f;

    // One degree a second, in counts: ten times the noise of the worst chip. A hand that holds the robot shakes it more.
    private const float LargestWobble = 65f;

    private float _waited;
    private float _stood;
    private float _readings;

    /// <summary>The mean reading so far, which in the end is the bias.</summary>
    internal float Counts;

    internal bool IsKnown;

    internal bool HasGivenUp => _waited > Patience;

    internal void Update(int reading, Odometry wheels, float elapsed)
    {
        _waited += elapsed;

        // A robot that is being carried has still wheels too, so the reading itself must also be steady.
        float wobble = reading - Counts;
        bool stands = wheels.LeftTravel == 0f && wheels.RightTravel == 0f && wobble * wobble <= LargestWobble * LargestWobble;
        _stood = stands ? _stood + elapsed : 0f;

        // While the robot settles, the mean begins again with each reading.
        _readings = _stood > SettlingTime ? _readings + 1f : 1f;
        Counts += wobble / _readings;
        IsKnown = _stood >= SettlingTime + AveragingTime;
    }

    internal void List(StateList state)
    {
        _waited = state.Keep(_waited);
        _stood = state.Keep(_stood);
        _readings = state.Keep(_readings);
        Counts = state.Keep(Counts);
        IsKnown = _stood >= SettlingTime + AveragingTime;
    }
}
