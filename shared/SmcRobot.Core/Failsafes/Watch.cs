using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Failsafes;

/// <summary>
/// The last stage of a step. It looks for faults in the other stages' results, before the duties go out. The firmware watches the
/// battery, the link and the clock.
/// </summary>
internal sealed class Watch
{
    private readonly PoseEstimator _estimator;
    private readonly Wheels _wheels;
    private readonly WheelFailsafe _left;
    private readonly WheelFailsafe _right;

    // Null without a lidar.
    private readonly LidarFailsafe? _lidar;

    internal Watch(Settings settings, Gains gains, PoseEstimator estimator, Surroundings world, Wheels wheels)
    {
        _estimator = estimator;
        _wheels = wheels;
        _left = new WheelFailsafe(settings, gains, Fault.LeftWheelNotCounting, Fault.LeftWheelReversed);
        _right = new WheelFailsafe(settings, gains, Fault.RightWheelNotCounting, Fault.RightWheelReversed);
        _lidar = world.Seen == null ? null : new LidarFailsafe(estimator.Scan!, world.Seen.View);
    }

    /// <summary>The first fault found in this period, if any.</summary>
    internal Fault Fault { get; private set; }

    internal void Update(float elapsed)
    {
        Fault = _estimator.Fault;
        Note(_lidar == null ? Fault.None : _lidar.Check(elapsed));
        Note(IsFinite() ? Fault.None : Fault.NonFinite);
        Note(_left.Check(_wheels.Left, elapsed, _estimator.Odometry.LeftTravel));
        Note(_right.Check(_wheels.Right, elapsed, _estimator.Odometry.RightTravel));
    }

    internal void List(StateList state)
    {
        _left.List(state);
        _right.List(state);
        _lidar?.List(state);
    }

    // The wheel loops let a NaN through to their duties, but the limits before them can hide one, so the pose is looked at too.
    // Only < and <= are false for a NaN on every runtime.
    private bool IsFinite()
    {
        Odometry pose = _estimator.Pose;
        float sum = pose.X + pose.Y + pose.Cos + _wheels.Left.Duty + _wheels.Right.Duty;
        return sum * sum < float.MaxValue;
    }

    private void Note(Fault fault) => Fault = Fault == Fault.None ? fault : Fault;
}
