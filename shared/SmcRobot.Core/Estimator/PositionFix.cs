using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Estimator;

/// <summary>Keeps the robot's pose on its map: it finds the start, corrects the drift, and tells when it is lost.</summary>
internal sealed class PositionFix
{
    // More would cost the board time, and gain next to nothing.
    private const int HitsEachPeriod = 2;

    // K: the most that one hit moves the estimate, in metres. So a few wrong matches do little harm.
    private const float Gain = 0.016f;

    // The choice of hits goes round by the golden ratio of a whole, so that it never falls in step with the lidar's turn.
    private const int WholeRound = 256;
    private const int GoldenStep = 158;

    // In metres. A hit this near is no cause for doubt just by matching nothing, since furniture can hem a robot in for a long time.
    private const float HemmedIn = 1f;

    // The pose follows the estimate with this lag, in seconds, and no faster than this, in m/s and rad/s.
    private const float Lag = 0.5f;
    private const float FastestShift = 0.1f;
    private const float FastestTurn = 0.2f;

    private readonly Scan _scan;
    private readonly PoseObserver _observer;
    private readonly StartSearch? _search;
    private int _round;

    internal PositionFix(FixMap map, Settings settings, Scan scan, Odometry odometry)
    {
        _scan = scan;
        Odometry = odometry;
        _observer = new PoseObserver(map, settings);
        _search = map.IsStartKnown ? null : new StartSearch(_observer, settings);
        Pose = new Odometry(settings);
        Pose.PlaceAt(odometry);
        _observer.Estimate.PlaceAt(odometry);
    }

    /// <summary>The pose to steer by. It is smooth, where the observer's own estimate would make the wheels chatter.</summary>
    internal Odometry Pose { get; }

    /// <summary>The dead reckoning that it corrects.</summary>
    internal Odometry Odometry { get; }

    internal Doubt Doubt { get; } = new();

    /// <summary>False while the robot must stand, for the search at its start.</summary>
    internal bool IsReady => _search == null || _search.IsDone;

    /// <summary>Takes in a period, once the odometry and the scan have.</summary>
    /// <param name="distance">Metres that the robot moved forward, by odometry.</param>
    /// <param name="turn">Radians that it turned.</param>
    /// <param name="elapsed">Seconds that this took.</param>
    internal void Update(float distance, float turn, float elapsed)
    {
        if (!IsReady)
        {
            Search(elapsed);
            return;
        }

        _observer.Move(distance, turn);
        Pose.Move(distance, _observer.Turn);

        bool isRolling = Odometry.LeftTravel != 0f || Odometry.RightTravel != 0f;
        Observe(isRolling, distance / elapsed);
        if (isRolling)
        {
            Follow(_observer.Estimate, elapsed);
        }
    }

    internal void List(StateList state)
    {
        Pose.List(state);
        _observer.List(state);
        _search?.List(state);
        Doubt.List(state);
        _round = state.Keep(_round);
    }

    private void Search(float elapsed)
    {
        _search!.Update(_scan, Pose, elapsed);
        if (_search.IsDone)
        {
            Pose.PlaceAt(_observer.Estimate);
        }
    }

    private void Observe(bool isRolling, float speed)
    {
        Scan scan = _scan;
        _round = (_round + GoldenStep) % WholeRound;
        int count = scan.Count;
        int first = _round * count / WholeRound;
        bool expectsLandmarks = isRolling && _observer.IsAmongLandmarks;
        for (int taken = 0; taken < HitsEachPeriod && taken < count; taken++)
        {
            int hit = (first + (taken * count / HitsEachPeriod)) % count;
            float forward = scan.Forward[hit];
            float leftward = scan.Leftward[hit];
            _observer.Take(forward, leftward);
            Doubt.Add(_observer.Evidence, expectsLandmarks && (forward * forward) + (leftward * leftward) > HemmedIn * HemmedIn);

            // A parked robot sees the same few hits again and again, and one wrong match among them would make it creep.
            if (isRolling)
            {
                _observer.Correct(Gain, speed);
            }
        }
    }

    private void Follow(Odometry estimate, float elapsed)
    {
        Odometry pose = Pose;
        float shiftX = Scalar.Clamp((estimate.X - pose.X) / Lag, -FastestShift, FastestShift);
        float shiftY = Scalar.Clamp((estimate.Y - pose.Y) / Lag, -FastestShift, FastestShift);
        float turn = Scalar.Clamp(pose.LeftwardOf(estimate.Cos, estimate.Sin) / Lag, -FastestTurn, FastestTurn);
        pose.Shift(shiftX * elapsed, shiftY * elapsed, turn * elapsed);
    }
}
