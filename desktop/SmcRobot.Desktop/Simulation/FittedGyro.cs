using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Simulation;

/// <summary>The simulated gyro, as the board's driver would read it.</summary>
internal sealed class FittedGyro(Settings settings, PlantKind kind, int seed) : ISimulatedSensor
{
    public SimulatedGyro Device { get; } = new(settings, kind, seed);

    public void Follow(Pose from, Pose to, double turnRate, int microseconds) => Device.Follow(turnRate, microseconds);

    public void Read(Readings readings) => readings.SetTurnRate(Device.Reading);
}
