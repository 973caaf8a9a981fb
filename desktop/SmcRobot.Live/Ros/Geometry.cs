using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Live.Ros;

[Ros("builtin_interfaces/Time")]
internal sealed record Stamp(int Sec, uint Nanosec)
{
    public static Stamp Now()
    {
        (long seconds, long ticks) = Math.DivRem((DateTime.UtcNow - DateTime.UnixEpoch).Ticks, TimeSpan.TicksPerSecond);
        return new Stamp((int)seconds, (uint)(ticks * TimeSpan.NanosecondsPerTick));
    }
}

[Ros("std_msgs/Header")]
internal sealed record Header(Stamp Stamp, string FrameId);

[Ros("geometry_msgs/Vector3")]
internal sealed record RosVector(double X, double Y, double Z);

[Ros("geometry_msgs/Point")]
internal sealed record RosPoint(double X, double Y, double Z);

[Ros("geometry_msgs/Quaternion")]
internal sealed record RosQuaternion(double X, double Y, double Z, double W)
{
    public static RosQuaternion Of(double heading) => new(0, 0, Math.Sin(heading / 2), Math.Cos(heading / 2));

    /// <summary>The turn about the vertical. A quaternion of zeros has none. It need not have unit length.</summary>
    public double? ToHeading() => (X, Y, Z, W) == (0, 0, 0, 0)
        ? null
        : Math.Atan2(2 * ((W * Z) + (X * Y)), (W * W) + (X * X) - (Y * Y) - (Z * Z));
}

[Ros("geometry_msgs/Pose")]
internal sealed record RosPose(RosPoint Position, RosQuaternion Orientation)
{
    public static RosPose Of(Pose pose) => new(new RosPoint(pose.X, pose.Y, 0), RosQuaternion.Of(pose.Heading));
}

[Ros("geometry_msgs/PoseStamped")]
internal sealed record PoseStamped(Header Header, RosPose Pose);

[Ros("geometry_msgs/PoseWithCovariance")]
internal sealed record PoseWithCovariance(RosPose Pose, [Fixed(36)] double[] Covariance);

[Ros("geometry_msgs/PoseWithCovarianceStamped")]
internal sealed record PoseWithCovarianceStamped(Header Header, PoseWithCovariance Pose);

[Ros("geometry_msgs/Twist")]
internal sealed record Twist(RosVector Linear, RosVector Angular)
{
    public static Twist Of(double speed, double turnRate) => new(new RosVector(speed, 0, 0), new RosVector(0, 0, turnRate));
}

[Ros("geometry_msgs/TwistStamped")]
internal sealed record TwistStamped(Header Header, Twist Twist);

[Ros("geometry_msgs/TwistWithCovariance")]
internal sealed record TwistWithCovariance(Twist Twist, [Fixed(36)] double[] Covariance);

[Ros("geometry_msgs/Transform")]
internal sealed record Transform(RosVector Translation, RosQuaternion Rotation)
{
    public static Transform Of(Pose pose) => new(new RosVector(pose.X, pose.Y, 0), RosQuaternion.Of(pose.Heading));
}

[Ros("geometry_msgs/TransformStamped")]
internal sealed record TransformStamped(Header Header, string ChildFrameId, Transform Transform);
