using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>The one budget: a robot's worst period, as modelled for an ESP32 that runs the rewritten image.</summary>
internal sealed class PeriodTime(CountingContext rewritten)
{
    // The rest is for the model's error and for a garbage collection.
    private const double Share = 0.8;

    public static double UsualSeconds => Math.Round(new ControlOptions().Period, 3);

    public static double SecondsWithEverything => UsualSeconds;

    /// <summary>In milliseconds.</summary>
    public static double BudgetOf(double periodSeconds) => 1000 * Share * periodSeconds;

    /// <summary>The default robot, driven by a host through corridor-offset.</summary>
    public double OfWheelsAlone() => rewritten.Run(WheelsAlone, 0);

    /// <summary>A robot with a gyro and a lidar, exploring among posts that it was not told of.</summary>
    public double OfEverything() => rewritten.Run(Everything, 0);

    private static double WheelsAlone(int seed) => Drive(ScenarioFile.Load("corridor-offset"), OtherHardware.SettingsOf(""), seed);

    private static double Everything(int seed)
    {
        Scenario forest = Forest.Of(discs: 30, seed);
        forest = forest with { Route = RouteKind.Explore, Obstacles = [.. forest.Obstacles.Select(disc => disc with { Hidden = true })] };
        return Drive(forest, OtherHardware.SettingsOf("gyro=mpu6050 range_sensor=ld19"), seed);
    }

    private static double Drive(Scenario scenario, Settings settings, int seed)
    {
        Board board = BoardHost.Build(settings, PlantKind.Calibrated, seed);
        BoardHost.Stage(board, scenario);
        var channel = new MeteredChannel(board);
        using var robot = new RobotClient(channel);
        RunTotals run = robot.Drive(MissionBuilder.Build(scenario, settings)!).LastRun!;
        return run.Outcome == Core.Outcome.Reached
            ? channel.Worst.Milliseconds
            : throw new InvalidOperationException($"{scenario.Name} ended {run.Outcome}, so its cost would mean nothing.");
    }
}
