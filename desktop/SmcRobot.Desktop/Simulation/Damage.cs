using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Lets each of a run's mishaps befall its robot when the time comes. They must all be possible for that robot.</summary>
internal sealed class Damage(SimulatedBody body, Settings settings, IEnumerable<TimedMishap> mishaps) : IBreakableRobot
{
    private readonly Queue<TimedMishap> _coming = new(mishaps.OrderBy(mishap => mishap.At));
    private Shape? _bottle;

    public SimulatedRobot Plant => Wheels.Robot;

    public WiredWheel Left => Wheels.Left;

    public WiredWheel Right => Wheels.Right;

    public SimulatedGyro Gyro => body.Gyro!.Device;

    public bool IsBatteryFlat { get; set; }

    public bool IsLinkUnplugged { get; set; }

    private BuiltInPlant Wheels => (BuiltInPlant)body.Plant;

    /// <param name="time">Seconds from the start.</param>
    public void CatchUp(double time)
    {
        while (_coming.TryPeek(out TimedMishap? next) && next.At <= time)
        {
            _coming.Dequeue().Mishap.Befall(this);
        }
    }

    public void SetGyro(GyroCondition condition) => body.Gyro!.Suffer(condition);

    public void TiltGyro(double sine) => Gyro.Gain *= Math.Sqrt(1 - (sine * sine));

    public void SetLidar(LidarCondition condition) => body.Lidar!.Device.Condition = condition;

    public void StandBottle(double bearing)
    {
        if (_bottle is { } old)
        {
            body.Surroundings.Remove(old);
        }

        double direction = body.Pose.Heading + bearing;
        double distance = settings[SettingTable.Radius] + WiredLidar.BottleGap;
        Point place = body.Pose.Position + (distance * new Point(Math.Cos(direction), Math.Sin(direction)));
        _bottle = new Shape(place, place, WiredLidar.BottleRadius);
        body.Surroundings.Add(_bottle.Value);
    }
}
