namespace SmcRobot.Core.Configuration;

// The values of the settings that are a choice of words. Boards store these numbers, so add new ones at the end.

/// <summary>What the motor driver's inputs expect: the value of <see cref="SettingTable.MotorDriver"/>.</summary>
public enum MotorDriverKind
{
    /// <summary>Two inputs: one carries the pulses while the other stays low.</summary>
    TwoPwm = 0,

    /// <summary>Two inputs: one stays high while the other carries inverted pulses. Both high brakes the motor.</summary>
    TwoPwmBraking = 1,

    /// <summary>One input for the pulses and one for the direction.</summary>
    PwmDir = 2,

    /// <summary>One input for the pulses and one for each direction.</summary>
    PwmTwoDir = 3,
}

/// <summary>The value of <see cref="SettingTable.Gyro"/>.</summary>
public enum GyroKind
{
    /// <summary>The robot has none.</summary>
    None = 0,

    /// <summary>An MPU-6050, on I2C.</summary>
    Mpu6050 = 1,
}

/// <summary>The value of <see cref="SettingTable.RangeSensor"/>.</summary>
public enum RangeSensorKind
{
    /// <summary>The robot has none.</summary>
    None = 0,

    /// <summary>An LD19 lidar, on a serial port.</summary>
    Ld19 = 1,
}

/// <summary>The value of <see cref="SettingTable.Link"/>.</summary>
public enum LinkKind
{
    /// <summary>A USB-UART adapter on the link's two pins.</summary>
    Adapter = 0,

    /// <summary>The board's own USB socket, which it shares with flashing.</summary>
    Usb = 1,
}
