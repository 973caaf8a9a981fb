using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Link;

/// <summary>What each fault means to the person holding the robot.</summary>
public static class FaultHelp
{
    public static string Describe(Fault fault) => Names.Of(fault) + fault switch
    {
        Fault.LeftWheelNotCounting or Fault.RightWheelNotCounting => " (the wheel is stalled, or its motor or encoder is dead)",
        Fault.LeftWheelReversed or Fault.RightWheelReversed => " (its motor or encoder is wired backward; run `smc-robot check`)",
        Fault.CountJump => " (an encoder counted faster than a wheel can turn; look at its wires and counts_per_revolution)",
        Fault.NonFinite => " (the controller computed something that is not a number)",
        Fault.Overrun => " (the board cannot keep even its longest period)",
        Fault.LowBattery => " (the battery is under battery_low, or is switched off)",
        Fault.Exception => " (the firmware met an exception, which `smc-robot status` names)",
        Fault.LinkLost => " (the host fell silent)",
        Fault.BadMission => " (the mission is damaged, or does not suit the board's settings; upload it again)",
        Fault.BadSettings => " (the board cannot read its settings; send your profile with `smc-robot settings load`)",
        Fault.GyroMissing => " (the gyro does not answer; look at its four wires, then run `smc-robot check`)",
        Fault.GyroFrozen => " (the gyro's reading has stopped changing; a dip in its supply puts it to sleep)",
        Fault.GyroClipped => " (the robot was knocked or spun faster than the gyro's 500 degrees a second)",
        Fault.GyroReversed => " (the gyro reads the opposite of the wheels; `smc-robot check` sets gyro_reversed)",
        Fault.GyroNotTurning => " (the gyro does not feel the wheels' turn: they have no grip, or it needs `smc-robot check`)",
        Fault.GyroNotStill => " (the gyro feels the robot move while its wheels stand; do not touch it as a run begins)",
        Fault.WheelLags => " (the wiring is sound, but a wheel answers far more slowly than motor_lag says, as it may under load;"
            + " `smc-robot calibrate` measures motor_lag on the floor)",
        Fault.WheelTooSlow => " (full duty brought less than half of top_speed. If the robot raced, counts_per_revolution is too high"
            + " or a wheel's diameter too small; if it laboured, look at its load and battery, then at top_speed and motor_lag)",
        Fault.LidarSilent => " (no usable data comes from the lidar; look at its 5 V, ground and TX wires, then run `smc-robot check`)",
        Fault.LidarStalled => " (the lidar does not turn 8 to 12 times a second; see that nothing rubs on it, and that it gets 5 V)",
        Fault.LidarCovered => " (something inside the robot's radius blocks the lidar's view ahead, such as its cap or a cable)",
        Fault.Lost => " (what the lidar sees does not agree with the map; put the robot at its start, and see that the map is right)",
        _ => "",
    };
}
