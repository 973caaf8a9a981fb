using SmcRobot.Benchmarks;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

public class FallBackTests
{
    private static readonly Settings Sensing = OtherHardware.SettingsOf("gyro=mpu6050 range_sensor=ld19");

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void ADriveOutlastsTheRebuildingOfItsController(double extraSeconds)
    {
        Scenario scenario = ScenarioFile.Load("corridor-unseen");
        Board board = BoardHost.Build(Sensing, PlantKind.Calibrated, seed: 1);
        BoardHost.Stage(board, scenario);
        int usualCall = board.Cpu.CallMicroseconds;
        int ticksOfRebuilding = 0;
        board.Ticked = () =>
        {
            RecordedRun run = board.Application?.Robot.Run?.Record;
            bool hasFallenBack = run is { Totals.PeriodMicroseconds: 40_000 };
            board.Cpu.CallMicroseconds = board.Seconds > 6 && run is not null && !hasFallenBack ? 2000 : usualCall;
            bool isRebuilding = hasFallenBack && board.Robot.LeftDuty == 0 && board.Seconds < 8;
            board.Hang(isRebuilding && ++ticksOfRebuilding == 1 ? extraSeconds : 0);
        };
        using var robot = new RobotClient(new VirtualChannel(board));

        RunTotals totals = robot.Drive(MissionBuilder.Build(scenario, Sensing)).LastRun;

        Assert.Equal((Outcome.Reached, Fault.None, 40_000), (totals.Outcome, totals.Fault, totals.PeriodMicroseconds));
        Assert.InRange(ticksOfRebuilding, 10, 50);
    }

    [Fact]
    public void AFallBackDoesNotSortTheObstaclesAgain()
    {
        var run = new RecordedRun(new Settings(), Mission.Corridor(), RunKind.Drive, Keeping.Nothing, 0, 0);
        Controller before = run.Controller;

        run.SlowTo(40_000);

        Assert.Equal(0.04f, run.Controller.Gains.Period);
        Assert.Same(before.Obstacles, run.Controller.Obstacles);
    }

    [Fact]
    public void ARobotWithALidarGetsALongerPeriodUnlessItsScenarioChoosesOne()
    {
        static float PeriodOf(Settings robot, ControlOptions control) =>
            MissionBuilder.Build(ScenarioFile.Load("corridor") with { Control = control }, robot).Control.Period;

        Assert.Equal(0.02f, PeriodOf(new Settings(), new ControlOptions()));
        Assert.Equal(0.03f, PeriodOf(Sensing, ScenarioFile.Load("corridor").Control));
        Assert.Equal(0.02f, PeriodOf(Sensing, new ControlOptions { Period = 0.02f }));
        Assert.Equal(0.02f, PeriodOf(Sensing, new ControlOptions { BoundaryLayer = 0.3f }));
    }
}
