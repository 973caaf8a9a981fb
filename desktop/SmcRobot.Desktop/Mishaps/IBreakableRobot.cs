using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Mishaps;

/// <summary>A robot that a <see cref="Mishap"/> can befall: a simulated run's, or the virtual board's.</summary>
internal interface IBreakableRobot
{
    SimulatedRobot Plant { get; }

    WiredWheel Left { get; }

    WiredWheel Right { get; }

    SimulatedGyro Gyro { get; }

    bool IsBatteryFlat { set; }

    bool IsLinkUnplugged { set; }

    void SetGyro(GyroCondition condition);

    /// <param name="sine">Of the angle by which its x axis then rises above level.</param>
    void TiltGyro(double sine);

    void SetLidar(LidarCondition condition);

    /// <param name="bearing">In radians anticlockwise from the robot's front.</param>
    void StandBottle(double bearing);
}

internal enum GyroCondition
{
    Working,
    Unplugged,

    /// <summary>It holds its bus low.</summary>
    Shorted,

    /// <summary>A dip in its supply has put it to sleep. It reads zero until the next run wakes it.</summary>
    Asleep,
}
