using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Wifi;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>The one budget: a robot's worst period, as modelled for an ESP32 that runs the rewritten image.</summary>
internal sealed class PeriodTime(CountingContext rewritten)
{
    // The rest is for the model's error and for a garbage collection.
    private const double Share = 0.8;

    // Long enough for a round of the flat.
    private const double LongestSeconds = 60;

    // What the counts cannot see in a period that reads one datagram and sends one. The library's own code takes 1 ms in the cache
    // model. The send's 1 ms, and 0.3 ms for each signature, are estimates.
    private const double RadioMilliseconds = 2.6;

    private const string BothSensors = "gyro=mpu6050 range_sensor=ld19";

    public static double UsualSeconds => Math.Round(new ControlOptions().Period, 3);

    public static double SecondsWithEverything => Math.Round(ControlOptions.DefaultLidarPeriod, 3);

    /// <summary>In milliseconds.</summary>
    public static double BudgetOf(double periodSeconds) => 1000 * Share * periodSeconds;

    /// <summary>The default robot, driven by a host through corridor-offset.</summary>
    public double OfWheelsAlone() => rewritten.Run(WheelsAlone, 0);

    /// <summary>A robot with a gyro and a lidar, whose host takes live reports: in a flat with the position fix, and exploring.</summary>
    public double OfEverything() => rewritten.Run(Everything, 0);

    /// <summary>The default robot among 400 posts that it knows of.</summary>
    public double InACrowd() => rewritten.Run(Crowd, 0);

    /// <summary>The first of those robots, or the second in its flat with the lidar's stream forwarded, over Wi-Fi.</summary>
    public double OverWifi(bool hasSensors) => rewritten.Run(Wireless, hasSensors);

    private static double Wireless(bool hasSensors) => RadioMilliseconds
        + Drive(ScenarioFile.Load(hasSensors ? "flat" : "corridor-offset"), hasSensors ? BothSensors : "", seed: 0, isOverWifi: true);

    private static double WheelsAlone(int seed) => Drive(ScenarioFile.Load("corridor-offset"), changes: "", seed);

    private static double Crowd(int seed) => Drive(Forest.Of(discs: 400, seed), changes: "", seed);

    private static double Everything(int seed)
    {
        Scenario forest = Forest.Of(discs: 30, seed);
        forest = forest with { Route = RouteKind.Explore, Obstacles = [.. forest.Obstacles.Select(disc => disc with { Hidden = true })] };
        return Math.Max(Drive(ScenarioFile.Load("flat"), BothSensors, seed), Drive(forest, BothSensors, seed));
    }

    private static double Drive(Scenario scenario, string changes, int seed, bool isOverWifi = false)
    {
        Settings settings = OtherHardware.SettingsOf(changes);
        Board board = BoardHost.Build(settings, PlantKind.Calibrated, seed);
        BoardHost.Stage(board, scenario);
        var channel = new MeteredChannel(board);
        WifiChannel? radio = isOverWifi ? new Air(board) { StepBoard = channel.Step }.Connect() : null;
        radio?.LidarListener = (_, _) => { };
        using var robot = new RobotClient((IChannel?)radio ?? channel);
        scenario = robot.Exchange.Line.Suit(scenario, settings);
        using var follower = new Follower(robot, wantsDetail: settings.IsSet(SettingTable.RangeSensor));
        FollowedRun run = follower.Start(RunKind.Drive, settings, MissionBuilder.Build(scenario, settings)!, default);
        while (!run.HasEnded && board.Seconds < LongestSeconds)
        {
            follower.Attend();
        }

        Outcome? outcome = run.HasEnded ? robot.WaitUntilIdle().LastRun!.Outcome : null;
        return outcome is Outcome.Reached or null
            ? channel.Worst.Milliseconds
            : throw new InvalidOperationException($"{scenario.Name} ended {outcome}, so its cost would mean nothing.");
    }
}
