using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Guidance;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Failsafes;

/// <summary>The faults that the step can see for itself. The firmware watches the battery, the link and the clock.</summary>
internal sealed class Watch
{
    internal readonly WheelFailsafe Left;
    internal readonly WheelFailsafe Right;

    internal Watch(Settings settings, Gains gains)
    {
        Left = new WheelFailsafe(settings, gains, Fault.LeftWheelNotCounting, Fault.LeftWheelReversed);
        Right = new WheelFailsafe(settings, gains, Fault.RightWheelNotCounting, Fault.RightWheelReversed);
    }

    /// <summary>Looks at the period's results, before the duties go out.</summary>
    internal Fault Check(Descent descent, WheelLoop left, WheelLoop right, Odometry pose, float elapsed)
    {
        // The wheel loops let a NaN through to their duties, but the unicycle's limits can hide one, so look before it too.
        // Only < and <= are false for a NaN on every runtime, and this costs a fifth of float.IsNaN.
        float sum = descent.X + left.Duty + right.Duty;
        if (!(sum * sum < float.MaxValue))
        {
            return Fault.NonFinite;
        }

        Fault fault = Left.Check(left, elapsed, pose.LeftTravel);
        return fault != Fault.None ? fault : Right.Check(right, elapsed, pose.RightTravel);
    }
}
