using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Mishaps;

public sealed class MishapTests
{
    private static readonly Scenario Course = new() { Goal = new Point(1.2, 0), Route = RouteKind.Direct };

    private static Settings Sensing => new() { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1, [SettingTable.Calibrated] = 1 };

    [Theory]
    [InlineData("stall-right", Fault.RightWheelNotCounting)]
    [InlineData("unplug-left-encoder", Fault.LeftWheelNotCounting)]
    [InlineData("turn-right", Fault.CountJump)]
    [InlineData("short-gyro", Fault.GyroMissing)]
    [InlineData("freeze-gyro", Fault.GyroFrozen)]
    [InlineData("cover-lidar", Fault.LidarCovered)]
    [InlineData("drain-battery", Fault.LowBattery)]
    [InlineData("unplug-link", Fault.LinkLost)]
    public void AWordHasOneEffectInSimInHilAndOnTheVirtualRobot(string word, Fault fault)
    {
        var simulator = new Simulator(Course, Sensing) { Mishaps = [TimedMishap.Parse($"2:{word}")] };
        Board board = BoardHost.Build(Sensing, PlantKind.Calibrated, seed: 0);
        using var robot = new RobotClient(new VirtualChannel(board));
        var recording = new RecordingLoop();

        RunResult simulated = simulator.Run(recording);
        RunResult inTheLoop = simulator.Run(new LockstepLoop(robot));

        Assert.Equal(fault, simulated.Fault);
        Assert.Equal(simulated.Trace, inTheLoop.Trace);
        var replay = new Replay(RecordReader.Read(recording.Record));
        Assert.Equal((true, fault), (replay.IsIdentical, replay.ToRun("").Fault));
        Assert.Equal(fault, FaultOfADrive(board, robot, word));
    }

    [Theory]
    [InlineData("stall", "must be SECONDS:WORD")]
    [InlineData("soon:stall", "must be a finite number")]
    [InlineData("-1:stall", "must be 0 or more seconds")]
    [InlineData("1:stal", "did you mean 'stall'?")]
    [InlineData("1:unplug-lidar", "This robot has no lidar")]
    public void AWrongFaultIsRefused(string fault, string cause)
    {
        CliRun run = CliRun.Of("sim", "corridor-small", "--fault", fault);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void AFaultThatComesTooLateIsNamed() =>
        Assert.Contains("stall at 60 s never happened", CliRun.Of("sim", "corridor-small", "--fault", "60:stall").Error);

    private static Fault FaultOfADrive(Board board, RobotClient robot, string word)
    {
        var bench = new BoardBench(board, _ => { });
        bool hasHappened = false;
        board.Ticked += () =>
        {
            if (!hasHappened && board.Robot.Plant.X > 0.3)
            {
                hasHappened = true;
                bench.Do(word);
            }
        };

        Record.Exception(() => robot.Drive(MissionBuilder.Build(Course, Sensing)));
        bench.Do("mend-link");
        return robot.ReadStatus().Fault;
    }
}
