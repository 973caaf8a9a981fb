using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Wifi;

/// <summary>One drive over a poor network, and then the download of its record.</summary>
/// <param name="IsSafe">It touched nothing, and stands with its motors off.</param>
/// <param name="IsDownloadWhole">The download is what the board's cable gives, and it replays.</param>
/// <param name="IsCopyWhole">The PC's own copy, which it keeps as the robot drives, lacks nothing.</param>
/// <param name="DownloadRate">In bytes a second.</param>
internal sealed record LossyDrive(bool HasArrived, bool IsSafe, bool IsDownloadWhole, bool IsCopyWhole, double DownloadRate)
{
    // The robot has only its own belief of where the goal is.
    private const double Near = 0.25;

    /// <summary>Every fourth robot has a lidar and a gyro, and so many more bytes to send.</summary>
    public static LossyDrive Run(Lateness lateness, int seed)
    {
        int sensors = seed % 4 == 3 ? 1 : 0;
        var settings = new Settings { [SettingTable.Calibrated] = 1, [SettingTable.Gyro] = sensors, [SettingTable.RangeSensor] = sensors };
        Scenario scenario = LineKind.Wifi.Suit(ScenarioFile.Load("corridor-offset"), settings);
        Board board = BoardHost.Build(settings, PlantKind.Calibrated, seed);
        BoardHost.Stage(board, scenario);
        var referee = new Referee(scenario, settings[SettingTable.Radius]);
        Point Place() => new(board.Robot.Plant.X, board.Robot.Plant.Y);
        board.Ticked += () => referee.MoveTo(Place());

        using var air = new Air(board) { DelaysOf = new Weather(lateness, seed).DelaysOf };
        Mission mission = MissionBuilder.Build(scenario, settings)!;
        DriveResult? drive = UnlessLost(air, robot => new HostedDrive(robot, mission, CancellationToken.None).Run(null));
        board.RunFor(WifiProtocol.LongestSilenceMilliseconds / 1000.0);
        bool isSafe = !referee.HasTouched && board.Activity != Activity.Driving && board.Robot is { LeftDuty: 0, RightDuty: 0 };
        bool hasArrived = drive?.Status.LastRun?.Outcome == Outcome.Reached && Place().DistanceTo(scenario.Goal) < Near;

        double began = board.Seconds;
        byte[] download = UnlessLost(air, robot => robot.DownloadRecord()) ?? [];
        double rate = download.Length / (board.Seconds - began);
        air.DelaysOf = _ => [];
        board.RunFor(1);
        using var cable = new RobotClient(new VirtualChannel(board));
        bool isWhole = cable.DownloadRecord() is { } stored && download.SequenceEqual(stored) && Replays(download);
        return new LossyDrive(hasArrived, isSafe, isWhole, drive?.Record is { } copy && Replays(copy), rate);
    }

    private static bool Replays(byte[] record) => new Replay(RecordReader.Read(record)).IsIdentical;

    // The client is not disposed, since that would close the air.
    private static T? UnlessLost<T>(Air air, Func<RobotClient, T?> command)
        where T : class
    {
        try
        {
            return command(new RobotClient(air.Connect()));
        }
        catch (LinkException)
        {
            return null;
        }
    }
}
