using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

public class FailsafeTests
{
    private static readonly Dictionary<string, Action<Board>> Injections = new()
    {
        ["left stalled"] = board => board.Robot.Left.Stalled = true,
        ["right stalled"] = board => board.Robot.Right.Stalled = true,
        ["left encoder dead"] = board => board.Robot.Left.EncoderDead = true,
        ["right encoder dead"] = board => board.Robot.Right.EncoderDead = true,
        ["left motor dead"] = board => board.Robot.Left.MotorDead = true,
        ["left motor reversed"] = board => board.Robot.Left.MotorReversed = true,
        ["right motor reversed"] = board => board.Robot.Right.MotorReversed = true,
        ["left encoder reversed"] = board => board.Robot.Left.EncoderReversed = true,
        ["right encoder reversed"] = board => board.Robot.Right.EncoderReversed = true,
        ["count jump"] = board => board.Robot.Right.ExtraCounts += 5000,
        ["corrupt state"] = board => board.Application.Robot.Run.Record.Controller.Odometry.Place(1f, float.NaN, 1f, 0f),
        ["flat battery"] = board => board.Robot.BatteryVolts = 6.3,
        ["far too slow"] = board => board.Cpu.CallMicroseconds = 8000,
        ["encoder throws"] = board => board.Cpu.FailNextCall(Peripheral.Encoder),
        ["pwm throws"] = board => board.Cpu.FailNextCall(Peripheral.Pwm),
        ["serial throws"] = board => board.Cpu.FailNextCall(Peripheral.Serial),
        ["timer throws"] = board => board.Cpu.FailNextCall(Peripheral.Timer),
    };

    [Theory]
    [InlineData("left stalled", Fault.LeftWheelNotCounting)]
    [InlineData("right stalled", Fault.RightWheelNotCounting)]
    [InlineData("left encoder dead", Fault.LeftWheelNotCounting)]
    [InlineData("right encoder dead", Fault.RightWheelNotCounting)]
    [InlineData("left motor dead", Fault.LeftWheelNotCounting)]
    [InlineData("left motor reversed", Fault.LeftWheelReversed)]
    [InlineData("right motor reversed", Fault.RightWheelReversed)]
    [InlineData("left encoder reversed", Fault.LeftWheelReversed)]
    [InlineData("right encoder reversed", Fault.RightWheelReversed)]
    public void FaultyWheelIsCutWithinHalfASecond(string injection, Fault fault)
    {
        foreach (bool calibrated in new[] { false, true })
        {
            AssertTrips(new Rig(calibrated), injection, afterSeconds: 0, fault, withinSeconds: 0.5);
            AssertTrips(new Rig(calibrated), injection, afterSeconds: 3, fault, withinSeconds: 0.5);
        }
    }

    [Theory]
    [InlineData("count jump", Fault.CountJump, 0.025)]
    [InlineData("corrupt state", Fault.NonFinite, 0.025)]
    [InlineData("encoder throws", Fault.Exception, 0.025)]
    [InlineData("pwm throws", Fault.Exception, 0.025)]
    [InlineData("serial throws", Fault.Exception, 0.025)]
    [InlineData("timer throws", Fault.Exception, 0.025)]
    [InlineData("flat battery", Fault.LowBattery, 0.45)]
    [InlineData("far too slow", Fault.Overrun, 2.5)]
    public void OtherFaultsCutTheMotors(string injection, Fault fault, double withinSeconds) =>
        AssertTrips(new Rig(), injection, afterSeconds: 3, fault, withinSeconds);

    [Fact]
    public void HungLoopLosesItsMotorDriver()
    {
        var rig = new Rig();
        rig.SetOff();
        rig.Board.RunFor(2);
        Assert.True(rig.Robot.DriverIsEnabled);

        rig.Board.Hang(0.2);

        Assert.False(rig.MotorsAreOff);
        Assert.False(rig.Robot.DriverIsEnabled);
    }

    [Fact]
    public void BriefSagIsNoFlatBattery()
    {
        var rig = new Rig();
        rig.After(2, () => rig.Robot.BatteryVolts = 6);
        rig.After(2.25, () => rig.Robot.BatteryVolts = 7.4);

        Assert.Equal(Outcome.Reached, rig.Client.Drive(new Mission { GoalX = 2 }).LastRun.Outcome);
    }

    [Fact]
    public void FlatBatteryNeverStarts()
    {
        var rig = new Rig();
        var lastDriven = rig.WatchMotors();
        rig.Robot.BatteryVolts = 6;

        Assert.Contains("low-battery", Assert.Throws<LinkException>(() => rig.Client.Drive(Mission.Corridor())).Message);
        rig.Client.ClearFault();
        Assert.Contains("low-battery", Assert.Throws<LinkException>(() => rig.Client.TestMotors(0.5f, 0.5f)).Message);
        Assert.Null(lastDriven());
    }

    [Fact]
    public void MissionThatNewSettingsSpoilIsNamed()
    {
        var rig = new Rig();
        rig.Client.SaveMission(new Mission { GoalX = 1, Control = new ControlOptions { BoundaryLayer = 0.01f } });
        rig.Client.SaveSettings(new Settings { [SettingTable.Calibrated] = 1, [SettingTable.MaxSpeed] = 0.7f });

        rig.Press();
        rig.Board.RunFor(4);

        Assert.Equal(Fault.BadMission, rig.Client.ReadStatus().Fault);
    }

    [Fact]
    public void FaultStaysLatchedUntilAPressOrTheHostClearsIt()
    {
        var rig = new Rig();
        foreach (Action clear in new Action[] { rig.Press, rig.Client.ClearFault })
        {
            rig.Robot.Left.Stalled = true;
            Assert.Equal(Fault.LeftWheelNotCounting, rig.Client.Drive(Mission.Corridor()).Fault);
            rig.Robot.Left.Stalled = false;
            var lastDriven = rig.WatchMotors();

            rig.Client.Stop();
            rig.Client.Reconnect();
            Assert.Equal(Refusal.Faulted, Assert.Throws<LinkException>(() => rig.Client.Drive(Mission.Corridor())).Refusal);
            Assert.Equal(Refusal.Faulted, Assert.Throws<LinkException>(() => rig.Client.TestMotors(0.5f, 0)).Refusal);
            clear();
            rig.Board.RunFor(5);

            Assert.Null(lastDriven());
            Assert.Equal(Outcome.Reached, rig.Client.Drive(new Mission { GoalX = 0.5f }).LastRun.Outcome);
        }
    }

    [Fact]
    public void NoneFiresInTwoHundredHealthyRuns()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var rig = new Rig(calibrated: seed % 4 != 0, seed, seed % 2 == 0 ? PlantKind.Uncalibrated : PlantKind.Calibrated);
            rig.Board.Cpu.CallMicroseconds = random.Next(50, 800);
            rig.Board.Ticked += () => rig.Board.Cpu.Pause(random.Next(300) == 0 ? 0.05 * random.NextDouble() : 0);
            Scenario scenario = ScenarioFile.Load(ScenarioFile.BuiltInNames[seed % 3]);
            var control = new ControlOptions { Switching = (SwitchingKind)random.Next(3), Period = random.Next(4) == 0 ? 0.04f : 0.02f };
            var start = scenario.Start with { Heading = random.Next(3) == 0 ? 6 * random.NextDouble() : 0 };

            var mission = Desktop.Planning.MissionBuilder.Build(scenario with { Control = control, Start = start }, new Settings());
            var status = rig.Client.Drive(mission);

            Assert.Equal((seed, Fault.None, Outcome.Reached), (seed, status.Fault, status.LastRun.Outcome));
        }
    }

    private static void AssertTrips(Rig rig, string injection, double afterSeconds, Fault fault, double withinSeconds)
    {
        rig.SetOff();
        rig.Board.RunFor(afterSeconds);
        var lastDriven = rig.WatchMotors();
        double injectedAt = rig.Board.Seconds;

        Injections[injection](rig.Board);
        Assert.True(rig.Board.RunUntil(() => rig.Board.Application.Robot.Fault != Fault.None, 5));

        Assert.True(rig.MotorsAreOff, "The period that finds a fault must cut the motors.");
        BoardStatus status = rig.Client.WaitUntilIdle();
        Assert.Equal((fault, Outcome.Fault, fault), (status.Fault, status.LastRun.Outcome, status.LastRun.Fault));
        Assert.InRange((lastDriven() ?? injectedAt) - injectedAt, 0, withinSeconds);
        Assert.Equal(injection != "corrupt state", rig.ReplayLastRun().IsIdentical);
    }
}
