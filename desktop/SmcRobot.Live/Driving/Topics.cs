using SmcRobot.Live.Bridge;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Driving;

/// <summary>All that the robot publishes.</summary>
internal static class Topics
{
    public static readonly Topic Odometry = new("/odom", RosType.Of<RosOdometry>());
    public static readonly Topic Pose = new("/pose", RosType.Of<PoseStamped>());
    public static readonly Topic Transforms = new("/tf", RosType.Of<TransformList>());
    public static readonly Topic Scan = new("/scan", RosType.Of<LaserScan>());
    public static readonly Topic Battery = new("/battery_state", RosType.Of<BatteryState>());
    public static readonly Topic Diagnostics = new("/diagnostics", RosType.Of<DiagnosticArray>());
    public static readonly Topic Map = new("/map", RosType.Of<OccupancyGrid>()) { IsLatched = true };
    public static readonly Topic Route = new("/route", RosType.Of<RosPath>()) { IsLatched = true };
    public static readonly Topic State = new("/smc/state", RosType.Of<State>());
    public static readonly Topic Course = new("/smc/course", RosType.Of<Course>()) { IsLatched = true };

    public static readonly Topic[] All = [Odometry, Pose, Transforms, Scan, Battery, Diagnostics, Map, Route, State, Course];
}

/// <summary>What no standard message holds of one moment. A number that is unknown is NaN.</summary>
/// <param name="Activity">A live state, in the spelling of files.</param>
/// <param name="Fault">In words; empty with none.</param>
/// <param name="Driver">The client that has the robot; empty while anyone may take it.</param>
/// <param name="Pose">x, y and heading on the map.</param>
/// <param name="TruePose">The same of a virtual robot's body; empty for a real one.</param>
[Ros(Node.Name + "/State")]
internal sealed record State(
    Header Header,
    string Activity,
    string Fault,
    string GoalOutcome,
    string Driver,
    bool IsTouring,
    [Fixed(3)] double[] Pose,
    double[] TruePose,
    Twist Wanted,
    Twist Allowed,
    double H,
    double Remaining,
    double BatteryVolts);

/// <summary>Discs as x, y and radius, and walls as the x and y of each end, one after another.</summary>
[Ros(Node.Name + "/Shapes")]
internal sealed record Shapes(double[] Discs, double[] Walls);

/// <summary>What stays the same while the robot is driven.</summary>
/// <param name="Lidar">How far forward and left of the axle's centre it is; empty with none.</param>
[Ros(Node.Name + "/Course")]
internal sealed record Course(string Name, Shapes Known, Shapes Hidden, double RobotRadius, double Margin, double MaxSpeed, double[] Lidar);
