using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Bridge;

namespace SmcRobot.Live.Driving;

/// <summary>ROS's frames at one moment. Each lies in the one before: map, odom, base_link, then the footprint and the lidar.</summary>
internal sealed class Frames(LiveReport report, Settings settings)
{
    public const string Map = "map";
    public const string Odom = "odom";
    public const string Base = "base_link";
    public const string Footprint = "base_footprint";
    public const string Laser = "laser";

    /// <summary>Each frame with its parent, and its pose in that.</summary>
    public (string Parent, string Child, Pose Pose)[] Tree =>
        [(Map, Odom, OdomOnMap), (Odom, Base, report.Odometry), (Base, Footprint, default), (Base, Laser, LaserOnBase)];

    private Pose OdomOnMap => report.OnMap.Moved(report.Odometry.StepTo(default));

    // The hits' bearings are already from the robot's front, however the lidar is mounted.
    private Pose LaserOnBase => new(settings[SettingTable.LidarX], settings[SettingTable.LidarY], 0);

    /// <summary>The frame that a message's header names, which ROS 1 may begin with a slash.</summary>
    public static string NamedBy(Field message) => message["header"]["frame_id"].Text().TrimStart('/');

    /// <param name="frame">Empty means the map.</param>
    /// <exception cref="InputException">There is no such frame.</exception>
    public Pose OnMap(string frame, Pose pose) => frame switch
    {
        Map or "" => pose,
        Odom => OdomOnMap.Moved(pose),
        Base or Footprint => report.OnMap.Moved(pose),
        Laser => report.OnMap.Moved(LaserOnBase).Moved(pose),
        _ => throw new InputException(Names.Unknown("frame", Field.Shortened(frame), [Map, Odom, Base, Footprint, Laser])),
    };
}
