using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Desktop.Simulation;

/// <summary>A simulated run between two periods, for a test that meddles with it.</summary>
/// <param name="Time">Seconds since the start.</param>
/// <param name="Lidar">Null when none is fitted.</param>
/// <param name="Gyro">Null when none is fitted.</param>
internal readonly record struct SimulatedMoment(
    double Time, Pose Truth, Surroundings Surroundings, SimulatedLidar? Lidar, SimulatedGyro? Gyro);
