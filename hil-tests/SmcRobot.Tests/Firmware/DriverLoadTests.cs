using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Firmware.Loop;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

public sealed class DriverLoadTests
{
    private static Settings Sensing => new() { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1, [SettingTable.Calibrated] = 1 };

    [Fact]
    public void TheStoredFramesDecodeIntoAHitForEachSectorOfEachTurn()
    {
        Board board = BoardHost.Build(new Settings(), PlantKind.Exact, seed: 0);
        board.Step();
        var decoder = new LidarDecoder(Sensing, new StoredLidarPort());
        int[] hits = new int[Readings.MostHits];

        int inTenTurns = Enumerable.Range(0, 50).Sum(_ =>
        {
            board.Hang(0.02);
            return decoder.Decode(hits);
        });

        Assert.InRange(inTenTurns, 230, 242);
    }

    [Fact]
    public void RealTimeReportsNearlyTheWorkOfADrive()
    {
        using var robot = new RobotClient(new VirtualChannel(BoardHost.Build(Sensing, PlantKind.Calibrated, seed: 0)));
        var course = new Scenario { Goal = new Point(0.5, 0) };
        var loop = new RealTimeLoop(robot);

        new Simulator(course, Sensing).Run(loop);
        int ofADrive = robot.Drive(MissionBuilder.Build(course, Sensing)).LastRun.WorstWorkMicroseconds;

        Assert.InRange(loop.Totals.WorstWorkMicroseconds, 0.8 * ofADrive, 1.2 * ofADrive);
    }
}
