using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Tests.Drivers;

/// <summary>Each trap of the runtime is shown twice: that the virtual board has it, and that the driver avoids it.</summary>
public class MotorTests
{
    [Fact]
    public void TheRuntimeStartsAChannelAtHalfDuty()
    {
        var board = Bench.NewBoard();

        RawChannel(SettingTable.LeftMotorPinA, DeviceFunction.PWM1);

        Assert.Equal(0.5f, board.Robot.LeftDuty);
    }

    [Fact]
    public void NoMotorPinIsEverDrivenWhileTheDriversStart()
    {
        var board = Bench.NewBoard();
        List<float> duties = [];
        board.Cpu.CallMicroseconds = 10000;
        board.Ticked = () => duties.AddRange(board.Robot.LeftDuty, board.Robot.RightDuty);

        _ = new SmcRobot.Firmware.Drivers.Peripherals(new Settings());

        Assert.Equal([0f], duties.Distinct());
    }

    [Fact]
    public void TheRuntimeIgnoresEveryChannelOnceOneIsStopped()
    {
        var board = Bench.NewBoard();
        PwmChannel left = RawChannel(SettingTable.LeftMotorPinA, DeviceFunction.PWM1);
        PwmChannel right = RawChannel(SettingTable.RightMotorPinA, DeviceFunction.PWM3);

        board.Hang(0.01);
        left.Stop();
        right.DutyCycle = 0;

        Assert.Equal(0.5f, board.Robot.RightDuty);
    }

    [Fact]
    public void OneMotorStillObeysAfterTheOtherIsStopped()
    {
        var (board, drivers) = Bench.WithDrivers();
        drivers.LeftMotor.SetDuty(0.5f);
        drivers.RightMotor.SetDuty(0.5f);

        drivers.LeftMotor.Stop();
        drivers.RightMotor.SetDuty(0.25f);

        Assert.Equal((0f, 0.25f), (board.Robot.LeftDuty, board.Robot.RightDuty));
    }

    [Theory]
    [InlineData(-0.25f, -0.25f)]
    [InlineData(1f, 1f)]
    [InlineData(1.01f, 0f)]
    [InlineData(float.NaN, 0f)]
    [InlineData(float.NegativeInfinity, 0f)]
    public void ANewDutyReplacesTheOldAndABadOneStopsTheMotor(float duty, float expected)
    {
        var (board, drivers) = Bench.WithDrivers();
        drivers.LeftMotor.SetDuty(0.5f);

        drivers.LeftMotor.SetDuty(duty);

        Assert.Equal(expected, board.Robot.LeftDuty);
    }

    [Fact]
    public void ASettingReversesOneMotor()
    {
        var (board, drivers) = Bench.WithDrivers(Bench.With(SettingTable.RightMotorReversed));

        drivers.LeftMotor.SetDuty(0.5f);
        drivers.RightMotor.SetDuty(0.5f);

        Assert.Equal((0.5f, -0.5f), (board.Robot.LeftDuty, board.Robot.RightDuty));
    }

    [Fact]
    public void AHangLeavesTheDutyOnButTheHeartbeatStopsTheWheels()
    {
        var (board, drivers) = Bench.WithDrivers();
        drivers.LeftMotor.SetDuty(0.5f);
        for (int period = 0; period < 25; period++)
        {
            drivers.Heartbeat.Beat();
            board.Hang(0.02);
        }

        Assert.InRange(board.Robot.Plant.Left.Speed, 0.1, 2);
        board.Hang(1);

        Assert.Equal(0.5f, board.Robot.LeftDuty);
        Assert.Equal(0, board.Robot.Plant.Left.Speed, 1e-3);
    }

    private static PwmChannel RawChannel(Setting wire, DeviceFunction function)
    {
        nanoFramework.Hardware.Esp32.Configuration.SetPinFunction(Bench.Pin(wire), function);
        var channel = PwmChannel.CreateFromPin(Bench.Pin(wire));
        channel.Start();
        return channel;
    }
}
