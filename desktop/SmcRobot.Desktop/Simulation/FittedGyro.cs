using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Simulation;

/// <summary>The simulated gyro, as the board's driver would read it.</summary>
internal sealed class FittedGyro(Settings settings, PlantKind kind, int seed) : ISimulatedSensor
{
    private bool _answers = true;
    private bool _isAsleep;

    public SimulatedGyro Device { get; } = new(settings, kind, seed);

    public void Suffer(GyroCondition condition)
    {
        _isAsleep |= condition == GyroCondition.Asleep;
        _answers = condition == GyroCondition.Asleep ? _answers : condition == GyroCondition.Working;
    }

    public void Follow(Pose from, Pose to, double turnRate, int microseconds) => Device.Follow(turnRate, microseconds);

    public void Read(Readings readings) => readings.SetTurnRate(!_answers ? Readings.NoTurnRate : _isAsleep ? 0 : Device.Reading);
}
