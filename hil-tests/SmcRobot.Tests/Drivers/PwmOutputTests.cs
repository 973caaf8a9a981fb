using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Firmware.Drivers.Motors;
using SmcRobot.Tests.Firmware;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Drivers;

/// <summary>An ESP32 takes up a duty only as a PWM cycle ends, and must not be written to before then.</summary>
public class PwmOutputTests
{
    private static readonly int Pin = Bench.Pin(SettingTable.LeftMotorPinA);

    public static TheoryData<MotorDriverKind> Kinds => MotorKindTests.Kinds;

    [Fact]
    public void TheRuntimesOwnChannelFailsAWriteThatComesTooSoon()
    {
        Board board = Bench.NewBoard();
        nanoFramework.Hardware.Esp32.Configuration.SetPinFunction(Pin, DeviceFunction.PWM1);
        PwmChannel channel = PwmChannel.CreateFromPin(Pin, 1000, 0);
        channel.Start();
        board.Hang(0.002);
        channel.DutyCycle = 0.5;
        board.Hang(0.0015);

        Assert.Throws<InvalidOperationException>(() => channel.DutyCycle = 0);
    }

    [Fact]
    public void ADutyThatThePinHasIsNotWrittenAgain()
    {
        Board board = Bench.NewBoard();
        var output = new PwmOutput(Pin, DeviceFunction.PWM1, 1000);
        output.Start();
        output.Write(0.5f);
        long calls = board.Cpu.Calls;

        output.Write(0.5f);

        Assert.Equal(calls, board.Cpu.Calls);
        Assert.Equal(0.5f, board.Robot.LeftDuty, 0.001f);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AtTheLowestFrequencyARobotStillDrivesAndKeepsItsPeriod(MotorDriverKind kind)
    {
        var rig = new Rig(AtLowestFrequency(kind));

        var run = rig.Client.Drive(new Mission { GoalX = -0.5f, GoalY = 0.3f }).LastRun;

        Assert.Equal((Outcome.Reached, 20_000), (run.Outcome, run.PeriodMicroseconds));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void BothMotorsLoseTheirDriveTogether(MotorDriverKind kind)
    {
        var (board, drivers) = Bench.WithDrivers(AtLowestFrequency(kind));
        drivers.SetDuties(0.8f, 0.8f);
        board.Hang(0.02);
        double asked = board.Seconds;
        double? bothOff = null;
        board.Robot.PinChanged = () => bothOff ??= board.Robot is { LeftDuty: 0, RightDuty: 0 } ? board.Seconds : null;

        drivers.StopMotors();

        Assert.InRange(bothOff.Value - asked, 0, 0.001);
    }

    private static Settings AtLowestFrequency(MotorDriverKind kind) =>
        new() { [SettingTable.MotorDriver] = (int)kind, [SettingTable.PwmFrequency] = SettingTable.PwmFrequency.Minimum };
}
