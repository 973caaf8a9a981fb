namespace SmcRobot.Core.Safety;

/// <summary>Why a failsafe cut the motors. The numbers are stored in records and sent on the link.</summary>
public enum Fault
{
    /// <summary>No failsafe has acted.</summary>
    None = 0,

    /// <summary>The wheel is driven but does not count: it is stalled, or its motor or encoder is dead.</summary>
    LeftWheelNotCounting = 1,

    /// <summary>The right wheel is driven, but its encoder does not count.</summary>
    RightWheelNotCounting = 2,

    /// <summary>The wheel counts against its drive: its motor or encoder is wired backward.</summary>
    LeftWheelReversed = 3,

    /// <summary>The right wheel counts against its drive.</summary>
    RightWheelReversed = 4,

    /// <summary>An encoder moved further in one period than any wheel could.</summary>
    CountJump = 5,

    /// <summary>The controller's arithmetic gave a value that is not finite.</summary>
    NonFinite = 6,

    /// <summary>The board could not keep its period.</summary>
    Overrun = 7,

    /// <summary>The battery's voltage is below its limit.</summary>
    LowBattery = 8,

    /// <summary>The firmware met an exception.</summary>
    Exception = 9,

    /// <summary>The host that started the run fell silent.</summary>
    LinkLost = 10,

    /// <summary>The stored mission cannot be read, or cannot be run with the stored settings.</summary>
    BadMission = 11,

    /// <summary>The stored settings cannot be read, so the pins, polarities and sizes in use may not be this robot's.</summary>
    BadSettings = 12,

    /// <summary>The gyro does not answer, or the chip that answers is of another kind.</summary>
    GyroMissing = 13,

    /// <summary>The gyro gives one reading again and again, as it does once a dip in its supply has put it to sleep.</summary>
    GyroFrozen = 14,

    /// <summary>The robot turned faster than the gyro can measure, so the heading is lost.</summary>
    GyroClipped = 15,

    /// <summary>The gyro reads the opposite of the wheels: it is upside down.</summary>
    GyroReversed = 16,

    /// <summary>The wheels keep turning the robot and the gyro feels next to none of it.</summary>
    GyroNotTurning = 17,

    /// <summary>The robot did not stand still for long enough to take the gyro's bias.</summary>
    GyroNotStill = 18,

    /// <summary>Lasting full duty brings less than half the top speed: the wheel is overloaded, or its settings are wrong.</summary>
    WheelTooSlow = 19,

    /// <summary>The lidar sends nothing that can be used about what lies ahead.</summary>
    LidarSilent = 20,

    /// <summary>The lidar sends frames, but its beam does not turn as it should.</summary>
    LidarStalled = 21,

    /// <summary>Something inside the robot's own radius blocks the lidar's view ahead.</summary>
    LidarCovered = 22,

    /// <summary>A wheel answers its drive, but several times more slowly than motor_lag says.</summary>
    WheelLags = 23,

    /// <summary>What the lidar sees no longer agrees with the map, so the robot does not know where it is.</summary>
    Lost = 24,
}
