using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;
using SmcRobot.Firmware.Drivers.Motors;

namespace SmcRobot.Firmware.Drivers;

/// <summary>
/// The robot's sensors and outputs. Create them once a boot: the runtime cannot free a pulse counter.
/// A button, LED, battery or heartbeat whose pin is "none" still has its driver, which then does nothing.
/// </summary>
internal sealed class Peripherals
{
    internal readonly Motor LeftMotor;
    internal readonly Motor RightMotor;
    internal readonly Encoder LeftEncoder;
    internal readonly Encoder RightEncoder;
    internal readonly Button Button;
    internal readonly StatusLed Led;
    internal readonly Battery Battery;
    internal readonly Heartbeat Heartbeat;

    /// <summary>Null unless the settings named one at boot.</summary>
    internal readonly Lidar? Lidar;

    /// <summary>Null unless the settings named one at boot.</summary>
    internal readonly Mpu6050? Gyro;

    internal Peripherals(Settings settings)
    {
        int Pin(Setting setting) => (int)settings[setting];
        var gpio = new GpioController();

        Motor NewMotor(Setting a, Setting b, Setting pwm, DeviceFunction first, DeviceFunction second)
        {
            int frequency = (int)settings[SettingTable.PwmFrequency];
            return (MotorDriverKind)(int)settings[SettingTable.MotorDriver] switch
            {
                MotorDriverKind.TwoPwmBraking => new BrakingMotor(Pin(a), first, Pin(b), second, frequency),
                MotorDriverKind.PwmDir => new DirectionMotor(gpio, Pin(a), first, Setting.NoPin, Pin(b), frequency),
                MotorDriverKind.PwmTwoDir => new DirectionMotor(gpio, Pin(pwm), first, Pin(a), Pin(b), frequency),
                _ => new TwoPwmMotor(Pin(a), first, Pin(b), second, frequency),
            };
        }

        Encoder NewEncoder(Setting a, Setting b, Motor motor, Setting diameter) =>
            settings.Uses(b) ? new Encoder(Pin(a), Pin(b)) : new Encoder(Pin(a), new DirectionGuess(motor, diameter));

        // Motors first: after a redeploy their pins still carry the last program's duties.
        LeftMotor = NewMotor(
            SettingTable.LeftMotorPinA, SettingTable.LeftMotorPinB, SettingTable.LeftMotorPinPwm,
            DeviceFunction.PWM1, DeviceFunction.PWM2);
        RightMotor = NewMotor(
            SettingTable.RightMotorPinA, SettingTable.RightMotorPinB, SettingTable.RightMotorPinPwm,
            DeviceFunction.PWM3, DeviceFunction.PWM4);
        LeftMotor.Start();
        RightMotor.Start();

        Heartbeat = new Heartbeat(gpio, Pin(SettingTable.HeartbeatPin));
        Led = new StatusLed(gpio, Pin(SettingTable.LedPin), settings.IsSet(SettingTable.LedActiveLow));
        Button = new Button(gpio, Pin(SettingTable.ButtonPin), settings.IsSet(SettingTable.ButtonActiveHigh));
        LeftEncoder = NewEncoder(SettingTable.LeftEncoderPinA, SettingTable.LeftEncoderPinB, LeftMotor, SettingTable.LeftWheelDiameter);
        RightEncoder = NewEncoder(
            SettingTable.RightEncoderPinA, SettingTable.RightEncoderPinB, RightMotor, SettingTable.RightWheelDiameter);
        Battery = new Battery(Pin(SettingTable.BatteryPin));
        Gyro = settings.IsSet(SettingTable.Gyro) ? new Mpu6050(settings) : null;
        Lidar = settings.IsSet(SettingTable.RangeSensor) ? new Lidar(settings) : null;
        Apply(settings);
    }

    /// <summary>Takes up polarities and measured values. Pins and the kinds of parts need a reset.</summary>
    internal void Apply(Settings settings)
    {
        LeftMotor.SetReversed(settings.IsSet(SettingTable.LeftMotorReversed));
        RightMotor.SetReversed(settings.IsSet(SettingTable.RightMotorReversed));
        LeftEncoder.Apply(settings, SettingTable.LeftEncoderReversed);
        RightEncoder.Apply(settings, SettingTable.RightEncoderReversed);
        Battery.Apply(settings);
        Gyro?.Apply(settings);
    }

    internal void SetDuties(float left, float right)
    {
        LeftMotor.SetDuty(left);
        RightMotor.SetDuty(right);
    }

    internal void StopMotors()
    {
        try
        {
            // A stop may take several writes, so the right motor loses its drive before the left one's begins.
            RightMotor.SetDuty(0f);
            LeftMotor.Stop();
        }
        finally
        {
            RightMotor.Stop();
        }
    }
}
