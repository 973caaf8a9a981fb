using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

/// <summary>Robots that differ from the reference one in their motor driver, their encoders, or in parts that they lack.</summary>
public class OtherHardwareTests
{
    private const string OneChannel = "left_encoder_pin_b: none\nright_encoder_pin_b: none\n";

    /// <summary>A ready profile's name or a profile's text, and the chip that is fitted.</summary>
    public static TheoryData<string, string> Robots { get; } = new()
    {
        { "drv8833", "Drv8833" },
        { "cytron-mdd10a", "Cytron" },
        { "tb6612", "Tb6612" },
        { "l298n", "L298N" },
        { "waveshare-general-driver", "Tb6612" },
        { "motor_driver: two-pwm", "Drv8833" },
        { "motor_driver: pwm-two-dir", "L298N" },
        { OneChannel, "Drv8874" },
        { OneChannel + "motor_driver: two-pwm-braking", "Drv8833" },
        { OneChannel + "motor_driver: pwm-dir\nleft_motor_reversed: true", "Cytron" },
    };

    [Theory]
    [MemberData(nameof(Robots))]
    public void ItPassesTheCheck(string robot, string chip)
    {
        Rig rig = Build(robot, chip);
        rig.Robot.Plant.IsLifted = true;

        Assert.Null(new RobotCheck(rig.Client, person: null, "unused.yaml").Run().Problem);
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void ItDrivesTheCorridors(string robot, string chip)
    {
        foreach (string name in new[] { "corridor-small", "corridor", "corridor-offset" })
        {
            Rig rig = Build(robot, chip);
            Settings profile = ProfileOf(robot);
            Scenario scenario = ScenarioFile.Load(name);
            SimulatedRobot plant = rig.Robot.Plant;
            plant.Place(scenario.Start.X, scenario.Start.Y, scenario.Start.Heading);
            var referee = new Referee(scenario, profile[SettingTable.Radius]);
            rig.Board.Ticked += () => referee.MoveTo(new Point(plant.X, plant.Y));

            BoardStatus status = rig.Client.Drive(MissionBuilder.Build(scenario, profile));

            Assert.Equal((name, Outcome.Reached), (name, status.LastRun.Outcome));
            Assert.InRange(referee.MinimumClearance.Value, 0.02, 1);
            Assert.InRange(rig.DistanceTo(scenario.Goal), 0, 0.1);
        }
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void EachFailsafeThatAppliesCutsTheMotorsWithinHalfASecond(string robot, string chip)
    {
        Settings profile = ProfileOf(robot);
        List<(Fault Fault, Action<Rig> Cause)> troubles =
        [
            (Fault.LeftWheelNotCounting, rig => rig.Robot.Left.Stalled = true),
            (Fault.RightWheelNotCounting, rig => rig.Robot.Right.EncoderDead = true),
            (Fault.CountJump, rig => rig.Robot.Right.ExtraCounts += 5000),
            (Fault.Exception, rig => rig.Board.Cpu.FailNextCall(Peripheral.Pwm)),
            (Fault.LinkLost, rig => rig.Cable.IsPlugged = false),
        ];
        if (profile.Uses(SettingTable.BatteryPin))
        {
            troubles.Add((Fault.LowBattery, rig => rig.Robot.BatteryVolts = 0.95 * profile[SettingTable.BatteryLow]));
        }

        if (profile.Uses(SettingTable.RightEncoderPinB))
        {
            troubles.Add((Fault.RightWheelReversed, rig => rig.Robot.Right.MotorReversed ^= true));
        }

        foreach ((Fault fault, Action<Rig> cause) in troubles)
        {
            Rig rig = Build(robot, chip);
            var lastDriven = rig.WatchMotors();
            double causedAt = rig.Board.Seconds + 2;
            rig.After(2, () => cause(rig));

            Record.Exception(() => rig.Client.Drive(new Mission { GoalX = 3 }));

            Assert.Equal(fault, rig.Board.Application.Robot.Fault);
            Assert.InRange(lastDriven().Value - causedAt, -0.02, 0.5);
        }
    }

    [Theory]
    [InlineData("heartbeat_pin: 27", false)]
    [InlineData("heartbeat_pin: none", true)]
    public void OnlyAHeartbeatStopsAHungRobot(string robot, bool drivesOn)
    {
        Rig rig = Build(robot, "Drv8874");
        rig.SetOff();
        rig.Board.RunFor(2);

        rig.Board.Hang(1);

        Assert.Equal(drivesOn, rig.Robot.Plant.Left.Speed > 0.1);
    }

    [Fact]
    public void ARobotWithNoOptionalPartIgnoresItsButtonAndBattery()
    {
        Rig rig = Build("battery_pin: none\nbutton_pin: none\nled_pin: none\nheartbeat_pin: none", "Drv8874");
        rig.Robot.BatteryVolts = 5;

        rig.Press();

        Assert.Equal(Activity.Idle, rig.Board.Activity);
        Assert.Equal(Outcome.Reached, rig.Client.Drive(new Mission { GoalX = 0.5f }).LastRun.Outcome);
    }

    private static Settings ProfileOf(string robot)
    {
        string text = robot.Contains(':') ? robot : ReadyProfiles.Text(robot);
        Settings profile = ProfileFile.Parse(Desktop.Files.YamlFile.Parse(text, "robot.yaml"));
        profile[SettingTable.Calibrated] = 1;
        return profile;
    }

    private static Rig Build(string robot, string chip)
    {
        var rig = new Rig(ProfileOf(robot), seed: 1);
        rig.Robot.MotorChip = Enum.Parse<MotorChip>(chip);
        return rig;
    }
}
