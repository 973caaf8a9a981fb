using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Loop;

/// <summary>The one place where a run on the floor reads its sensors. It is made as the run starts.</summary>
/// <remarks>
/// The controller holds both duties at zero until its readings are enough to set off, so that wait is on record too. Only the
/// wait for a lidar that has just been switched on is the firmware's, in <see cref="Run"/>.
/// </remarks>
internal sealed class Sensors
{
    private readonly Encoder _left;
    private readonly Encoder _right;
    private readonly Mpu6050? _gyro;
    private readonly Lidar? _lidar;
    private readonly Pacer _pacer;
    private readonly Stopwatch _stopwatch;
    private readonly Readings _readings = new();
    private bool _hasCommand;
    private int _speed;
    private int _turnRate;

    /// <param name="settings">The run's own, which may leave out a sensor that the robot has.</param>
    internal Sensors(Settings settings, Peripherals peripherals, Pacer pacer, Stopwatch stopwatch)
    {
        _left = peripherals.LeftEncoder;
        _right = peripherals.RightEncoder;
        _gyro = settings.IsSet(SettingTable.Gyro) ? peripherals.Gyro : null;
        _lidar = settings.IsSet(SettingTable.RangeSensor) ? peripherals.Lidar : null;
        _pacer = pacer;
        _stopwatch = stopwatch;
        _gyro?.Wake();
    }

    /// <summary>A driver's command, in the units of <see cref="Readings"/>, for the next period's readings.</summary>
    internal void AddCommand(int speed, int turnRate)
    {
        _hasCommand = true;
        _speed = speed;
        _turnRate = turnRate;
    }

    /// <summary>This period's readings. The same object is filled in each time.</summary>
    internal Readings Read()
    {
        int leftCount = _left.Read();
        int rightCount = _right.Read();
        long now = Clock.Microseconds();
        if (now - _pacer.Now > Protocol.TickMicroseconds)
        {
            // Reading an encoder allocates, so a collection may have come between the two, and would look like a turn.
            leftCount = _left.Read();
            rightCount = _right.Read();
            now = Clock.Microseconds();
        }

        _readings.Begin(leftCount, rightCount, _stopwatch.Lap(now));
        _gyro?.AddTurnRate(_readings);
        _lidar?.AddHits(_readings);
        if (_hasCommand)
        {
            _hasCommand = false;
            _readings.SetCommandInUnits(_speed, _turnRate);
        }

        return _readings;
    }
}
