using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Desktop.Simulation;

/// <summary>A simulated lidar, with the board's own decoder at the end of its wire.</summary>
internal sealed class FittedLidar : ISimulatedSensor
{
    private readonly LidarDecoder _decoder;

    public FittedLidar(Settings settings, SimulatedWorld world, Pose start, int seed)
    {
        Device = new SimulatedLidar(settings, world, seed);
        Device.Advance(0, start.X, start.Y, start.Heading);
        _decoder = new LidarDecoder(settings, Device.Line);
    }

    public SimulatedLidar Device { get; }

    public void Follow(Pose from, Pose to, double turnRate, int microseconds) => Device.Advance(microseconds, to.X, to.Y, to.Heading);

    public void Read(Readings readings) => readings.HitCount = _decoder.Decode(readings.Hits);
}
