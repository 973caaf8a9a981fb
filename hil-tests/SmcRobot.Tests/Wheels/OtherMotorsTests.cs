using SmcRobot.Benchmarks.Fleet;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.Tests.Firmware;
using static SmcRobot.Tests.Courses;

namespace SmcRobot.Tests.Wheels;

/// <summary>Coarse encoders and heavy robots drive, and each fault is called what it is.</summary>
public class OtherMotorsTests
{
    private static readonly Scenario Behind = new() { Goal = new(-2, 1) };

    [Fact]
    public void ASlowRobotWithACoarseEncoderDrivesSmoothly()
    {
        Settings robot = Robot("mower");
        robot[SettingTable.CountsPerRevolution] = 100;
        robot[SettingTable.TopSpeed] = 0.4f;
        robot[SettingTable.MaxSpeed] = 0.1f;

        RunResult run = Behind.DriveExactly(robot);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        float[] duties = [.. run.Trace.Select(row => row.Control.LeftDuty)];
        Assert.InRange(duties.Zip(duties[1..]).Count(pair => pair.First * pair.Second < 0), 0, 15);
    }

    [Fact]
    public void AHoverboardDrivesTheCorridor()
    {
        var hoverboard = new Settings
        {
            [SettingTable.Radius] = 0.25f,
            [SettingTable.TrackWidth] = 0.45f,
            [SettingTable.LeftWheelDiameter] = 0.165f,
            [SettingTable.RightWheelDiameter] = 0.165f,
            [SettingTable.CountsPerRevolution] = 90,
            [SettingTable.BatteryLow] = 33,
        };

        Assert.Equal(RunOutcome.Reached, new Simulator(ScenarioFile.Load("corridor"), hoverboard).Run().Outcome);
    }

    [Theory]
    [InlineData(2.5, Fault.None)]
    [InlineData(6, Fault.WheelLags)]
    [InlineData(12, Fault.WheelLags)]
    public void MotorsSlowedByALoadAreNeverCalledMiswired(double lagFactor, Fault fault)
    {
        var robot = new Settings();

        RunResult run = FleetTrial.Drive(Behind, MissionBuilder.Build(Behind, robot), robot, lagFactor);

        Assert.Equal(fault, run.Fault);
        Assert.True(fault == Fault.None ? run.Outcome == RunOutcome.Reached : FaultHelp.Describe(fault).Contains("motor_lag on the floor"));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(30)]
    public void ARobotToldTooManyCountsIsStoppedWithinTwoSeconds(int times)
    {
        var rig = new Rig();
        Settings told = rig.Client.ReadSettings();
        told[SettingTable.CountsPerRevolution] *= times;
        rig.Client.SaveSettings(told);

        Assert.Equal(Fault.WheelTooSlow, rig.Client.Drive(Mission.Corridor()).LastRun.Fault);
        Assert.InRange(rig.Robot.Plant.X, 0.5, 2 * told[SettingTable.TopSpeed]);
    }

    [Fact]
    public void AWeakMotorAtFullDutyIsNoFault()
    {
        var profile = new Settings { [SettingTable.MaxSpeed] = 0.9f };
        var robot = new SimulatedRobot(profile, PlantKind.Exact, 0);
        robot.Left.TopRate *= 0.6;
        robot.Right.TopRate *= 0.6;

        Assert.Equal(Fault.None, Drive(profile, robot, seconds: 10));
        Assert.Equal(0.54, robot.Left.Speed, 0.01);
    }

    [Fact]
    public void AnyRobotsStalledOrReversedWheelIsNamedInASecondAndAHalf()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Settings profile = FleetRobot.Of(seed);
            var stalled = new SimulatedRobot(profile, PlantKind.Exact, 0) { Left = { IsStalled = true } };
            var reversed = new SimulatedRobot(profile, PlantKind.Exact, 0);

            Assert.Equal((seed, Fault.LeftWheelNotCounting), (seed, Drive(profile, stalled, seconds: 1.5)));
            Assert.Equal((seed, Fault.LeftWheelReversed), (seed, Drive(profile, reversed, seconds: 1.5, leftSign: -1)));
        }
    }

    private static Fault Drive(Settings profile, SimulatedRobot robot, double seconds, int leftSign = 1)
    {
        var controller = new Controller(profile, new Mission { GoalX = 100 });
        controller.Start(0, 0);
        for (int period = 0; period < seconds / 0.02; period++)
        {
            controller.Step(robot.Left.Count, robot.Right.Count, 20_000);
            robot.SetDuties(leftSign * controller.LeftDuty, controller.RightDuty);
            robot.Advance(20_000);
        }

        return controller.Fault;
    }
}
