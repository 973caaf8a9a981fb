namespace SmcRobot.Core.Configuration;

#pragma warning disable CS1591 // Each setting declares its help once, as a string that the tool and the schemas show.

/// <summary>
/// Every setting of a robot. Boards store settings by number, so add new ones at the end and never reuse a number.
/// The defaults come from hardware/reference-robot.yaml.
/// </summary>
public static class SettingTable
{
    private const int Count = 54;

    /// <summary>The settings in order of <see cref="Setting.Id"/>. Each declaration below enters itself.</summary>
    public static readonly Setting[] All = new Setting[Count];

    public static readonly Setting Radius = Number(
        0, "radius", ReferenceRobot.radius, 0.02f, 2f, "m",
        "Radius of the smallest circle about the axle's centre that holds the whole robot.");

    public static readonly Setting TrackWidth = Number(
        1, "track_width", ReferenceRobot.track_width, 0.03f, 2f, "m",
        "Distance between the points where the wheels touch the floor.");

    public static readonly Setting LeftWheelDiameter = Number(
        2, "left_wheel_diameter", ReferenceRobot.left_wheel_diameter, 0.01f, 0.5f, "m",
        "Rolling diameter of the left wheel.");

    public static readonly Setting RightWheelDiameter = Number(
        3, "right_wheel_diameter", ReferenceRobot.right_wheel_diameter, 0.01f, 0.5f, "m",
        "Rolling diameter of the right wheel.");

    public static readonly Setting CountsPerRevolution = Number(
        4, "counts_per_revolution", ReferenceRobot.counts_per_revolution, 8f, 50000f, "counts",
        "Encoder counts in one turn of a wheel, as the board decodes them.");

    public static readonly Setting Calibrated = Flag(
        5, "calibrated", ReferenceRobot.calibrated, "Set by calibration. Until then the real robot drives slowly.");

    public static readonly Setting TopSpeed = Number(
        6, "top_speed", ReferenceRobot.top_speed, 0.05f, 10f, "m/s",
        "A wheel's speed at full duty.");

    public static readonly Setting DeadBand = Number(
        7, "dead_band", ReferenceRobot.dead_band, 0f, 0.7f, "",
        "The duty below which a wheel does not turn.");

    public static readonly Setting MotorLag = Number(
        8, "motor_lag", ReferenceRobot.motor_lag, 0.005f, 0.5f, "s",
        "Time for a wheel to make 63% of a change in speed.");

    public static readonly Setting Delay = Number(
        9, "delay", ReferenceRobot.delay, 0f, 0.1f, "s",
        "Time from reading the encoders until the new duty acts.");

    public static readonly Setting MaxSpeed = Number(
        10, "max_speed", ReferenceRobot.max_speed, 0.02f, 5f, "m/s",
        "The fastest that the robot drives.");

    public static readonly Setting MaxAcceleration = Number(
        11, "max_acceleration", ReferenceRobot.max_acceleration, 0.05f, 20f, "m/s^2",
        "The hardest that a wheel speeds up or brakes; low enough not to slip.");

    public static readonly Setting LookAhead = Number(
        12, "look_ahead", ReferenceRobot.look_ahead, 0.01f, 0.5f, "m",
        "How far ahead of the axle the steered point lies.");

    public static readonly Setting BatteryLow = Number(
        13, "battery_low", ReferenceRobot.battery_low, 0f, 60f, "V",
        "The battery voltage at which the robot stops; 0 turns the check off.");

    public static readonly Setting BatteryDivider = Number(
        14, "battery_divider", ReferenceRobot.battery_divider, 1f, 50f, "",
        "Battery voltage divided by the voltage at the battery pin.");

    public static readonly Setting LeftMotorPinA = Output(
        15, "left_motor_pin_a", ReferenceRobot.left_motor_pin_a,
        "Left motor's driver input that drives it forward; with pwm-dir, its PWM input.");

    public static readonly Setting LeftMotorPinB = Output(
        16, "left_motor_pin_b", ReferenceRobot.left_motor_pin_b,
        "Left motor's driver input that drives it backward; with pwm-dir, its direction input.");

    public static readonly Setting RightMotorPinA = Output(
        17, "right_motor_pin_a", ReferenceRobot.right_motor_pin_a,
        "Right motor's driver input that drives it forward; with pwm-dir, its PWM input.");

    public static readonly Setting RightMotorPinB = Output(
        18, "right_motor_pin_b", ReferenceRobot.right_motor_pin_b,
        "Right motor's driver input that drives it backward; with pwm-dir, its direction input.");

    public static readonly Setting LeftEncoderPinA = Input(
        19, "left_encoder_pin_a", ReferenceRobot.left_encoder_pin_a, "Left encoder's channel A.");

    public static readonly Setting LeftEncoderPinB = Input(
        20, "left_encoder_pin_b", ReferenceRobot.left_encoder_pin_b,
        "Left encoder's channel B, or none if it has only one channel.").Optional();

    public static readonly Setting RightEncoderPinA = Input(
        21, "right_encoder_pin_a", ReferenceRobot.right_encoder_pin_a, "Right encoder's channel A.");

    public static readonly Setting RightEncoderPinB = Input(
        22, "right_encoder_pin_b", ReferenceRobot.right_encoder_pin_b,
        "Right encoder's channel B, or none if it has only one channel.").Optional();

    public static readonly Setting BatteryPin = Declare(new Setting(
        23, "battery_pin", SettingKind.InputPin, ReferenceRobot.battery_pin, 32f, 39f, "",
        "The battery divider's output; a pin of ADC1, or none.")).Optional();

    public static readonly Setting ButtonPin = Input(
        24, "button_pin", ReferenceRobot.button_pin, "The start and stop button, or none.").Optional();

    public static readonly Setting LedPin = Output(
        25, "led_pin", ReferenceRobot.led_pin, "The status LED, or none.").Optional();

    public static readonly Setting HeartbeatPin = Output(
        26, "heartbeat_pin", ReferenceRobot.heartbeat_pin,
        "Toggles while the loop runs, to keep the motor driver enabled; or none.").Optional();

    public static readonly Setting LinkTxPin = Output(
        27, "link_tx_pin", ReferenceRobot.link_tx_pin, "The link's output, to the USB-UART adapter's RX.");

    public static readonly Setting LinkRxPin = Input(
        28, "link_rx_pin", ReferenceRobot.link_rx_pin, "The link's input, from the USB-UART adapter's TX.");

    public static readonly Setting LeftMotorReversed = Flag(
        29, "left_motor_reversed", ReferenceRobot.left_motor_reversed, "The left motor is wired to run backward.");

    public static readonly Setting RightMotorReversed = Flag(
        30, "right_motor_reversed", ReferenceRobot.right_motor_reversed, "The right motor is wired to run backward.");

    public static readonly Setting LeftEncoderReversed = Flag(
        31, "left_encoder_reversed", ReferenceRobot.left_encoder_reversed,
        "The left encoder counts down going forward.");

    public static readonly Setting RightEncoderReversed = Flag(
        32, "right_encoder_reversed", ReferenceRobot.right_encoder_reversed,
        "The right encoder counts down going forward.");

    public static readonly Setting ButtonActiveHigh = Flag(
        33, "button_active_high", ReferenceRobot.button_active_high,
        "The button connects its pin to 3.3 V, not to ground.");

    public static readonly Setting LedActiveLow = Flag(
        34, "led_active_low", ReferenceRobot.led_active_low, "The LED lights when its pin is low.");

    public static readonly Setting MotorDriver = Choice(
        35, "motor_driver", ReferenceRobot.motor_driver, new[] { "two-pwm", "two-pwm-braking", "pwm-dir", "pwm-two-dir" },
        "The inputs that the motor driver has for each motor.");

    public static readonly Setting PwmFrequency = Number(
        36, "pwm_frequency", ReferenceRobot.pwm_frequency, 400f, 40000f, "Hz",
        "Pulses a second to the motor driver. Slow chips such as the L298N need about 1000.");

    public static readonly Setting LeftMotorPinPwm = Output(
        37, "left_motor_pin_pwm", ReferenceRobot.left_motor_pin_pwm,
        "Left motor's PWM or enable input; only with pwm-two-dir.").OnlyWith(MotorDriver, (int)MotorDriverKind.PwmTwoDir);

    public static readonly Setting RightMotorPinPwm = Output(
        38, "right_motor_pin_pwm", ReferenceRobot.right_motor_pin_pwm,
        "Right motor's PWM or enable input; only with pwm-two-dir.").OnlyWith(MotorDriver, (int)MotorDriverKind.PwmTwoDir);

    public static readonly Setting Gyro = Choice(
        39, "gyro", ReferenceRobot.gyro, new[] { "none", "mpu6050" }, "The gyro that gives the robot its heading.");

    public static readonly Setting GyroSdaPin = Output(
        40, "gyro_sda_pin", ReferenceRobot.gyro_sda_pin, "The gyro's I2C data line.").OnlyWith(Gyro, (int)GyroKind.Mpu6050);

    public static readonly Setting GyroSclPin = Output(
        41, "gyro_scl_pin", ReferenceRobot.gyro_scl_pin, "The gyro's I2C clock line.").OnlyWith(Gyro, (int)GyroKind.Mpu6050);

    public static readonly Setting RangeSensor = Choice(
        42, "range_sensor", ReferenceRobot.range_sensor, new[] { "none", "ld19" }, "The lidar with which the robot sees obstacles.");

    public static readonly Setting RangeSensorRxPin = Input(
        43, "range_sensor_rx_pin", ReferenceRobot.range_sensor_rx_pin,
        "The input from the lidar's TX.").OnlyWith(RangeSensor, (int)RangeSensorKind.Ld19);

    public static readonly Setting RangeSensorTxPin = Output(
        44, "range_sensor_tx_pin", ReferenceRobot.range_sensor_tx_pin,
        "A spare output that the lidar's serial port claims. Leave it unwired.").OnlyWith(RangeSensor, (int)RangeSensorKind.Ld19);

    public static readonly Setting LidarX = Number(
        45, "lidar_x", ReferenceRobot.lidar_x, -2f, 2f, "m",
        "How far the lidar's axis lies ahead of the axle's centre.");

    public static readonly Setting LidarY = Number(
        46, "lidar_y", ReferenceRobot.lidar_y, -2f, 2f, "m",
        "How far the lidar's axis lies to the left of the axle's centre.");

    public static readonly Setting LidarAngle = Number(
        47, "lidar_angle", ReferenceRobot.lidar_angle, -6.3f, 6.3f, "rad",
        "The direction of the lidar's own front, anticlockwise from the robot's.");

    public static readonly Setting GyroScale = Number(
        48, "gyro_scale", ReferenceRobot.gyro_scale, 0.8f, 1.25f, "",
        "A true turn divided by the turn that the gyro reads. Set by calibration.");

    public static readonly Setting GyroReversed = Flag(
        49, "gyro_reversed", ReferenceRobot.gyro_reversed, "The gyro is mounted with its chip facing down.");

    public static readonly Setting LidarUpsideDown = Flag(
        50, "lidar_upside_down", ReferenceRobot.lidar_upside_down, "The lidar hangs upside down, so its beam turns the other way.");

    public static readonly Setting GyroTiltX = Number(
        51, "gyro_tilt_x", ReferenceRobot.gyro_tilt_x, -1f, 1f, "",
        "The sine of the angle by which the gyro's x axis rises above level. Set by check.");

    public static readonly Setting GyroTiltY = Number(
        52, "gyro_tilt_y", ReferenceRobot.gyro_tilt_y, -1f, 1f, "",
        "The sine of the angle by which the gyro's y axis rises above level. Set by check.");

    public static readonly Setting Link = Choice(
        53, "link", ReferenceRobot.link, new[] { "adapter", "usb" },
        "Where the PC's cable goes: to a USB-UART adapter on the link's pins, or to the board's own USB socket.");

    private static Setting Number(
        int id, string key, float fallback, float minimum, float maximum, string unit, string help) =>
        Declare(new Setting(id, key, SettingKind.Number, fallback, minimum, maximum, unit, help));

    private static Setting Flag(int id, string key, float fallback, string help) =>
        Declare(new Setting(id, key, SettingKind.Flag, fallback, 0f, 1f, "", help));

    private static Setting Input(int id, string key, float fallback, string help) =>
        Declare(new Setting(id, key, SettingKind.InputPin, fallback, 0f, 39f, "", help));

    private static Setting Output(int id, string key, float fallback, string help) =>
        Declare(new Setting(id, key, SettingKind.OutputPin, fallback, 0f, 39f, "", help));

    /// <param name="words">In the order of the enum that names the same choices in code.</param>
    private static Setting Choice(int id, string key, string fallback, string[] words, string help)
    {
        // A word that is not in the list ends up out of range, which the check of the settings then reports.
        int index = 0;
        while (index < words.Length && words[index] != fallback)
        {
            index++;
        }

        return Declare(new Setting(id, key, SettingKind.Choice, index, 0f, words.Length - 1, "", help) { Choices = words });
    }

    private static Setting Declare(Setting setting)
    {
        All[setting.Id] = setting;
        return setting;
    }
}
