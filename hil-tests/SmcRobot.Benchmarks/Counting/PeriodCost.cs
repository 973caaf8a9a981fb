using SmcRobot.Benchmarks.Barn;
using SmcRobot.Benchmarks.Unseen;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>The cost of the firmware's dearest period in whole runs on the virtual board: step, drivers, record and link.</summary>
internal sealed class PeriodCost
{
    private const int Seeds = 4;

    private readonly CountingContext _context = new();

    public enum Host
    {
        Driving,
        AskingStatus,
        Flooding,
        RealTimePlant,
    }

    /// <summary>In corridor-offset, whatever the host does.</summary>
    public Cost InCorridorOffset() => Enum.GetValues<Host>().Select(InCorridorOffset).Aggregate(Cost.Worst);

    public Cost InCorridorOffset(Host host) => _context.Run(InCorridor, (int)host);

    /// <summary>Driven by a host in corridor-offset, with the changes of <see cref="OtherHardware.SettingsOf"/>.</summary>
    public Cost WithHardware(string changes) => _context.Run(InCorridorWith, changes);

    /// <summary>Driven by a host on planned routes through forests, with every obstacle on the board.</summary>
    public Cost Among(int obstacles) => _context.Run(InForests, obstacles);

    /// <summary>Driven by a host on planned routes, on the exact plant.</summary>
    public Cost InBarnWorlds(string path, BarnRobot robot, IEnumerable<BarnWorld> worlds) =>
        _context.Run(InBarn, (path, robot == BarnRobot.Fast, worlds.Select(world => world.Id).ToArray()));

    /// <summary>Driven by a host between <see cref="Fences"/>, on the exact plant.</summary>
    public Cost BetweenFences(float speed, double width) => _context.Run(InFences, (speed, width));

    /// <summary>Exploring one BARN world with no map, with a lidar and a gyro, driven by a host. It need not arrive.</summary>
    public Cost Sensing(string path, int id) => _context.Run(InUnseenWorld, (path, id));

    // Half the runs are slow, as before calibration, and so last long enough for the record to save a full state.
    private static Cost WorstInCorridor(Host host, string changes) => Enumerable.Range(0, Seeds).Select(seed =>
    {
        Scenario scenario = ScenarioFile.Load("corridor-offset");
        Settings settings = OtherHardware.SettingsOf(changes);
        settings[SettingTable.MaxSpeed] = seed % 2 == 0 ? 0.4f : 0.2f;
        return Measure(scenario, MissionBuilder.Build(scenario, settings)!, settings, host, seed);
    }).Aggregate(Cost.Worst);

    private static Cost InCorridor(int host) => WorstInCorridor((Host)host, changes: "");

    private static Cost InCorridorWith(string changes) => WorstInCorridor(Host.Driving, changes);

    private static Cost InForests(int obstacles) => Enumerable.Range(0, Seeds).Select(seed =>
    {
        Scenario forest = Forest.Of(obstacles, seed);
        return Measure(forest, Forest.WithEveryDisc(forest), new Settings { [SettingTable.Calibrated] = 1 }, Host.Driving, seed);
    }).Aggregate(Cost.Worst);

    private static Cost InBarn((string Path, bool IsFast, int[] Ids) run)
    {
        Settings settings = (run.IsFast ? BarnRobot.Fast : BarnRobot.Slow).Settings();
        settings[SettingTable.Calibrated] = 1;
        return BarnWorld.ReadAll(run.Path)
            .Where(world => run.Ids.Contains(world.Id))
            .Select(world => world.Scenario)
            .Select(world => Measure(world, MissionBuilder.Build(world, settings)!, settings, Host.Driving, seed: 0, PlantKind.Exact))
            .Aggregate(Cost.Worst);
    }

    private static Cost InFences((float Speed, double Width) run)
    {
        Scenario fences = Fences.Apart(run.Width);
        Settings settings = Fences.RobotAt(run.Speed);
        return Measure(fences, MissionBuilder.Build(fences, settings)!, settings, Host.Driving, seed: 0, PlantKind.Exact);
    }

    private static Cost InUnseenWorld((string Path, int Id) run)
    {
        Trip trip = Trip.Across(BarnWorld.ReadAll(run.Path).First(world => world.Id == run.Id));
        Settings settings = trip.Robot;
        settings[SettingTable.Calibrated] = 1;
        settings[SettingTable.Gyro] = (float)GyroKind.Mpu6050;
        Board board = BoardHost.Build(settings, trip.Plant, trip.Id);
        BoardHost.Stage(board, trip.Scenario);
        var channel = new MeteredChannel(board);
        using var robot = new RobotClient(channel);
        RunTotals totals = robot.Drive(MissionBuilder.Build(trip.Scenario, settings)!).LastRun!;
        return totals.Outcome != Outcome.Fault
            ? channel.Worst
            : throw new InvalidOperationException($"{trip.Scenario.Name} ended in {totals.Fault}, so its cost would mean nothing.");
    }

    private static Cost Measure(
        Scenario scenario, Mission mission, Settings settings, Host host, int seed, PlantKind plant = PlantKind.Calibrated)
    {
        Board board = BoardHost.Build(settings, plant, seed);
        var channel = new MeteredChannel(board);
        using var robot = new RobotClient(channel);
        if (host == Host.Driving)
        {
            robot.Drive(mission);
        }
        else if (host == Host.RealTimePlant)
        {
            new Simulator(scenario, settings) { Seed = seed }.Run(mission, new RealTimeLoop(robot));
        }
        else
        {
            robot.SaveMission(mission);
            board.Robot.PressButton();
            do
            {
                Pester(robot, channel, host);
            }
            while (board.Activity != Activity.Idle);
        }

        RunTotals run = robot.WaitUntilIdle().LastRun!;
        return run.Outcome == Outcome.Reached
            ? channel.Worst
            : throw new InvalidOperationException($"{scenario.Name} ended {run.Outcome}, so its cost would mean nothing.");
    }

    // The dearest flood is of the longest frames that a running board will check, each with a wrong CRC.
    private static void Pester(RobotClient robot, MeteredChannel channel, Host host)
    {
        if (host == Host.AskingStatus)
        {
            robot.ReadStatus();
            return;
        }

        channel.Write([.. Enumerable.Repeat<byte[]>([14, Protocol.EndMark], 50).SelectMany(pair => pair)]);
        channel.Read(TimeSpan.Zero);
    }
}
