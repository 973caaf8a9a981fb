using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Benchmarks.Driving;

/// <summary>A speed in m/s and a turn rate in rad/s, from the time and the robot's true pose. Null is no command.</summary>
internal delegate (double Speed, double TurnRate)? Steer(double time, Pose truth);

/// <summary>Lets a driver who sees the true world command the core in every period, for a set time.</summary>
internal sealed class DriverLoop(Steer steer, double seconds, Pose start) : IControlLoop
{
    private readonly LocalControlLoop _core = new(withH: false);
    private double _time;
    private Pose _truth = start;

    /// <summary>Drives among a scenario's obstacles, of which the robot is told those that are not hidden.</summary>
    public static RunResult Run(Scenario scenario, Settings robot, Steer steer, double seconds, int seed = 0, bool keepsTrace = true)
    {
        var loop = new DriverLoop(steer, seconds, scenario.PlacedAt);
        var simulator = new Simulator(scenario, robot) { Seed = seed, KeepsTrace = keepsTrace, Meddling = loop.Watch };
        return simulator.Run(MissionBuilder.ForDriver(scenario, robot), loop);
    }

    public void Start(Settings settings, Mission mission, int leftCount, int rightCount) =>
        _core.Start(settings, mission, leftCount, rightCount);

    public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds) =>
        _core.Compute(leftCount, rightCount, elapsedMicroseconds);

    public ControlSample Compute(Readings readings)
    {
        if (_time >= seconds)
        {
            _core.Finish();
        }
        else if (steer(_time, _truth) is { } command)
        {
            readings.SetCommand((float)command.Speed, (float)command.TurnRate);
        }

        return _core.Compute(readings);
    }

    public void Finish() => _core.Finish();

    private void Watch(SimulatedMoment moment) => (_time, _truth) = (moment.Time, moment.Truth);
}
