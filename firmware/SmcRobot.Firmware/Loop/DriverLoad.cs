using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Loop;

/// <summary>
/// The work that a drive's drivers do in each period. A run in real time does it too and throws the results away, so that
/// its timing is near a drive's. The heartbeat is left out, since a beat would wake the motor driver.
/// </summary>
internal sealed class DriverLoad
{
    private readonly Peripherals _peripherals;
    private readonly Mpu6050? _gyro;
    private readonly LidarDecoder? _decoder;
    private readonly Readings _unused = new();

    /// <param name="settings">The simulated robot's. Only a board that has a gyro of its own can read one.</param>
    internal DriverLoad(Settings settings, Peripherals peripherals)
    {
        _peripherals = peripherals;
        _gyro = settings.IsSet(SettingTable.Gyro) ? peripherals.Gyro : null;
        _gyro?.Wake();
        _decoder = settings.IsSet(SettingTable.RangeSensor) ? new LidarDecoder(settings, new StoredLidarPort()) : null;
    }

    internal void Carry()
    {
        _peripherals.LeftEncoder.Read();
        _peripherals.RightEncoder.Read();
        Clock.Microseconds();
        _gyro?.AddTurnRate(_unused);
        _unused.HitCount = _decoder == null ? 0 : _decoder.Decode(_unused.Hits);
        _peripherals.LeftMotor.Rewrite();
        _peripherals.RightMotor.Rewrite();

        // A drive reads it only now and then, but it is the worst period that counts.
        _peripherals.Battery.ReadVolts();
    }
}
