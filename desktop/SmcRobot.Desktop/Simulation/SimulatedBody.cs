using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Simulation;

/// <summary>All of a simulated run but its controller: the plant, the sensors that ride on it, and its surroundings.</summary>
internal sealed class SimulatedBody
{
    private readonly FittedSensors _sensors;

    /// <param name="kind">How far the sensors are from the profile.</param>
    public SimulatedBody(IPlant plant, Scenario scenario, Settings settings, PlantKind kind, int seed)
    {
        Plant = plant;
        Surroundings = new Surroundings(scenario with { TrueStart = plant.State.Pose }, settings[SettingTable.Radius]);
        Lidar = settings.IsSet(SettingTable.RangeSensor) ? new FittedLidar(settings, Surroundings.World, plant.State.Pose, seed) : null;
        Gyro = settings.IsSet(SettingTable.Gyro) ? new FittedGyro(settings, kind, seed) : null;
        _sensors = new FittedSensors([.. new ISimulatedSensor?[] { Lidar, Gyro }.OfType<ISimulatedSensor>()]);
    }

    public IPlant Plant { get; }

    public Surroundings Surroundings { get; }

    public FittedLidar? Lidar { get; }

    public FittedGyro? Gyro { get; }

    public Pose Pose => Plant.State.Pose;

    /// <summary>Fills in what the board's drivers would read now.</summary>
    public void Read(Readings readings, int elapsedMicroseconds)
    {
        readings.Begin(Plant.State.LeftCount, Plant.State.RightCount, elapsedMicroseconds);
        _sensors.Read(readings);
    }

    public void Drive(float leftDuty, float rightDuty, int microseconds)
    {
        Plant.SetDuties(leftDuty, rightDuty);
        for (int left = microseconds; left > 0; left -= Plant.LongestStepMicroseconds)
        {
            int step = Math.Min(left, Plant.LongestStepMicroseconds);
            PlantState before = Plant.State;
            Plant.Advance(step);
            _sensors.Follow(before, Plant.State, step);
            Surroundings.Referee.MoveTo(Pose.Position);
        }

        Surroundings.Walk(microseconds, Pose.Position);
    }
}
