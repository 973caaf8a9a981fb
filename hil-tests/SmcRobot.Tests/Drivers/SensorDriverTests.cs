using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Tests.Firmware;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Drivers;

public class SensorDriverTests
{
    private static readonly Settings WithGyro = Bench.With(SettingTable.Gyro);

    [Fact]
    public void AWakingGyroDropsWritesAndReadsItsRail()
    {
        Board board = Bench.NewBoard(WithGyro);
        byte[] filter = new byte[1];
        byte[] rate = new byte[2];

        board.Gyro.Transfer([0x6B, 1], []);
        board.Gyro.Transfer([0x1A, 5], []);
        board.Hang(0.09);
        board.Gyro.Transfer([0x1A], filter);
        board.Gyro.Transfer([0x47], rate);

        Assert.Equal([0], filter);
        Assert.Equal([0x7F, 0xFF], rate);
    }

    [Theory]
    [InlineData(0x68)]
    [InlineData(0x70)]
    [InlineData(0x74)]
    [InlineData(0x75)]
    public void EveryChipsReadingsAreAsLateAsTheCoreExpects(int identity)
    {
        (Board board, Peripherals drivers) = Bench.WithDrivers(WithGyro);
        (board.Gyro.Identity, board.Gyro.Sensor.Bias) = (identity, 0);
        drivers.Gyro.Wake();
        board.Hang(0.5);
        var readings = new Readings();

        // Another gyro takes its place in the plant, so that this one feels only the turn below.
        board.Robot.Plant.FitGyro(WithGyro);

        // The rate rises by 10 counts each millisecond, so the reading falls short by 10 for each that it is late.
        for (int period = 0; period < 20; period++)
        {
            for (int millisecond = 0; millisecond < 20; millisecond++)
            {
                board.Gyro.Sensor.Follow(double.DegreesToRadians(10 * ((20 * period) + millisecond + 0.5) / 65.5), 1000);
            }

            readings.Begin(0, 0, 20_000);
            drivers.Gyro.AddTurnRate(readings);
        }

        Assert.Equal(GyroState.Working, drivers.Gyro.State);
        Assert.Equal(13.4, (4000 - readings.TurnRate) / 10.0, 0.6);
    }

    [Theory]
    [InlineData(true, 4500, 225)]
    [InlineData(false, 5000, 225)]
    [InlineData(false, 4500, 30)]
    public void TheRobotAvoidsAHiddenDiscWithAnUpsideDownOrFasterLidarOrIfTheDiscIsDark(bool isUpsideDown, int rate, int brightness)
    {
        Settings profile = Bench.With(SettingTable.RangeSensor);
        (profile[SettingTable.LidarUpsideDown], profile[SettingTable.Calibrated]) = (isUpsideDown ? 1 : 0, 1);
        var rig = new Rig(profile);
        (rig.Board.Lidar.Device.PointsPerSecond, rig.Board.Lidar.Device.Brightness) = (rate, brightness);
        var scenario = new Scenario
        {
            Goal = new Point(2, 0),
            Obstacles = [new Disc(1, 0.2, 0.15) { Hidden = true }],
            Control = new ControlOptions { Period = 0.04f },
        };
        StagedCourse course = BoardHost.Stage(rig.Board, scenario);

        Assert.Equal(Outcome.Reached, rig.Client.Drive(MissionBuilder.Build(scenario, profile)).LastRun.Outcome);

        Assert.InRange(course.Clearance.Value, 0.07, 0.16);
    }

    [Fact]
    public void ARunBeginsWithTheLidarsBytesCountedAfresh()
    {
        var rig = new Rig(Bench.With(SettingTable.RangeSensor));
        rig.Board.Lidar.UncountedBytes = 1674;

        Assert.Equal(Outcome.Reached, rig.Client.Drive(new Mission { GoalX = 0.3f }).LastRun.Outcome);

        Assert.Equal(0, rig.Board.Lidar.UncountedBytes);
    }
}
