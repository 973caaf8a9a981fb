using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>How far the position fix has corrected the robot's dead reckoning, in metres and radians.</summary>
/// <param name="Doubt">From 0 to 1, at which the robot is lost.</param>
internal readonly record struct FixSample(float X, float Y, float Heading, float Doubt)
{
    public static FixSample? Of(PositionFix? fix)
    {
        if (fix is not { Pose: Odometry pose, Odometry: Odometry raw })
        {
            return null;
        }

        double turn = Math.Atan2(raw.LeftwardOf(pose.Cos, pose.Sin), raw.ForwardOf(pose.Cos, pose.Sin));
        return new FixSample(pose.X - raw.X, pose.Y - raw.Y, (float)turn, Math.Min(1, fix.Doubt.Share));
    }

    /// <summary>The pose by dead reckoning alone.</summary>
    public Pose TakenFrom(Pose believed) => new(believed.X - X, believed.Y - Y, believed.Heading - Heading);
}
