using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Mishaps;

/// <summary>Something that can go wrong with a robot, or be put right. `--fault`, suites and the virtual board share these words.</summary>
internal sealed record Mishap(string Word, RobotPart Part, Action<IBreakableRobot> Befall)
{
    // Both are well beyond what a sound robot shows: the share of its speed that is left, and how many times longer it lags.
    private const double OverloadedSpeed = 1.0 / 9;
    private const double HeavyLag = 10;

    // A jolt so far beyond the gyro's range that the next reading is still clipped, in rad/s and microseconds.
    private const double KnockRate = 1000;
    private const int KnockTime = 10_000;

    // The sine of 40 degrees, and the degrees a second by which a warming gyro's bias moves in each minute.
    private const double TiltSine = 0.643;
    private const double Warming = 0.1;

    // In degrees a second.
    private const double ShakingRate = 20;

    public static IReadOnlyList<Mishap> All { get; } =
    [
        new("stall", RobotPart.Wheels, robot => robot.Left.Stalled = true),
        new("stall-right", RobotPart.Wheels, robot => robot.Right.Stalled = true),
        new("free", RobotPart.Wheels, robot => robot.Left.Stalled = robot.Right.Stalled = false),
        new("lift", RobotPart.Wheels, robot => robot.Plant.IsLifted = true),
        new("lower", RobotPart.Wheels, robot => robot.Plant.IsLifted = false),
        new("turn-left", RobotPart.Wheels, robot => TurnByHand(robot.Left, robot.Plant.Left)),
        new("turn-right", RobotPart.Wheels, robot => TurnByHand(robot.Right, robot.Plant.Right)),
        new("overload", RobotPart.Wheels, robot => OnBothWheels(robot, wheel => wheel.TopRate *= OverloadedSpeed)),
        new("weigh-down", RobotPart.Wheels, robot => OnBothWheels(robot, wheel => wheel.Lag *= HeavyLag)),
        new("unplug-left-motor", RobotPart.Wheels, robot => robot.Left.MotorDead = true),
        new("unplug-right-motor", RobotPart.Wheels, robot => robot.Right.MotorDead = true),
        new("unplug-left-encoder", RobotPart.Wheels, robot => robot.Left.EncoderDead = true),
        new("unplug-right-encoder", RobotPart.Wheels, robot => robot.Right.EncoderDead = true),
        new("mend-wheels", RobotPart.Wheels, robot => Array.ForEach([robot.Left, robot.Right], PlugIn)),
        new("reverse-left-motor", RobotPart.Wheels, robot => robot.Left.MotorReversed ^= true),
        new("reverse-right-motor", RobotPart.Wheels, robot => robot.Right.MotorReversed ^= true),
        new("reverse-left-encoder", RobotPart.Wheels, robot => robot.Left.EncoderReversed ^= true),
        new("reverse-right-encoder", RobotPart.Wheels, robot => robot.Right.EncoderReversed ^= true),
        new("unplug-gyro", RobotPart.Gyro, robot => robot.SetGyro(GyroCondition.Unplugged)),
        new("short-gyro", RobotPart.Gyro, robot => robot.SetGyro(GyroCondition.Shorted)),
        new("mend-gyro", RobotPart.Gyro, robot => robot.SetGyro(GyroCondition.Working)),
        new("freeze-gyro", RobotPart.Gyro, robot => robot.SetGyro(GyroCondition.Asleep)),
        new("knock-gyro", RobotPart.Gyro, robot => robot.Gyro.Follow(KnockRate, KnockTime)),
        new("shake-gyro", RobotPart.Gyro, robot => robot.Gyro.Shaking = ShakingRate),
        new("flip-gyro", RobotPart.Gyro, robot => robot.Gyro.Gain *= -1),
        new("tilt-gyro", RobotPart.Gyro, robot => robot.TiltGyro(TiltSine)),
        new("warm-gyro", RobotPart.Gyro, robot => robot.Gyro.Warming = Warming),
        new("unplug-lidar", RobotPart.Lidar, robot => robot.SetLidar(LidarCondition.Silent)),
        new("stall-lidar", RobotPart.Lidar, robot => robot.SetLidar(LidarCondition.Stalled)),
        new("cover-lidar", RobotPart.Lidar, robot => robot.SetLidar(LidarCondition.Covered)),
        new("mend-lidar", RobotPart.Lidar, robot => robot.SetLidar(LidarCondition.Working)),
        new("bottle-ahead", RobotPart.Lidar, robot => robot.StandBottle(bearing: 0)),
        new("bottle-left", RobotPart.Lidar, robot => robot.StandBottle(bearing: Math.PI / 2)),
        new("drain-battery", RobotPart.Battery, robot => robot.IsBatteryFlat = true),
        new("mend-battery", RobotPart.Battery, robot => robot.IsBatteryFlat = false),
        new("unplug-link", RobotPart.Link, robot => robot.IsLinkUnplugged = true),
        new("mend-link", RobotPart.Link, robot => robot.IsLinkUnplugged = false),
    ];

    public static IReadOnlyList<string> Words { get; } = [.. All.Select(mishap => mishap.Word)];

    /// <summary>Null when no mishap has this word.</summary>
    public static Mishap? Find(string word) => All.FirstOrDefault(mishap => Names.Match(word, [mishap.Word]) is not null);

    /// <summary>Why it cannot befall a robot with this profile, or null when it can.</summary>
    public string? Problem(Settings profile) => Part switch
    {
        RobotPart.Gyro when !profile.IsSet(SettingTable.Gyro) => "This robot has no gyro. Its profile would need `gyro: mpu6050`.",
        RobotPart.Lidar when !profile.IsSet(SettingTable.RangeSensor) =>
            "This robot has no lidar. Its profile would need `range_sensor: ld19`.",
        RobotPart.Battery when !profile.Uses(SettingTable.BatteryPin) || profile[SettingTable.BatteryLow] == 0 =>
            "This robot does not watch its battery. Its profile would need `battery_pin` and `battery_low`.",
        _ => null,
    };

    private static void TurnByHand(WiredWheel encoder, SimulatedWheel wheel) =>
        encoder.ExtraCounts += (long)Math.Round(wheel.CountsPerTurn);

    private static void OnBothWheels(IBreakableRobot robot, Action<SimulatedWheel> change) =>
        Array.ForEach([robot.Plant.Left, robot.Plant.Right], change);

    private static void PlugIn(WiredWheel wheel) => wheel.MotorDead = wheel.EncoderDead = false;
}

internal enum RobotPart
{
    Wheels,
    Gyro,
    Lidar,
    Battery,
    Link,
}
