using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

public class ExceptionTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void FirstExceptionOfARunIsNamedWithItsPlace()
    {
        Assert.Null(_rig.Client.ReadException());
        _rig.After(1, () => _rig.Board.Cpu.FailNextCall(Peripheral.Encoder));
        _rig.After(1.2, () => _rig.Board.Cpu.FailNextCall(Peripheral.Serial));

        Assert.Equal(Fault.Exception, _rig.Client.Drive(Mission.Corridor()).Fault);

        _rig.Board.RunFor(1);
        Assert.Matches(@"^System.InvalidOperationException: a driver failed, in (Encoder|Sensors)\.Read", _rig.Client.ReadException());
    }

    [Fact]
    public void DriverThatThrowsAtBootLeavesTheLinkUpAndTheMotorsOff()
    {
        _rig.Client.Drive(new Mission { GoalX = 0.2f });
        _rig.Board.Reset();
        _rig.Board.Cpu.FailNextCall(Peripheral.Pwm);
        var lastDriven = _rig.WatchMotors();

        _rig.Client.Reconnect();

        Assert.True(_rig.Client.ReadStatus() is { Fault: Fault.Exception, Notices: Notices.BootFailed });
        Assert.Matches("a driver failed, in .*(Motor|Pwm|Peripherals)", _rig.Client.ReadException());
        Assert.Equal(Refusal.Faulted, Assert.Throws<LinkException>(() => _rig.Client.Drive(Mission.Corridor())).Refusal);
        Assert.True(_rig.ReplayLastRun().IsIdentical);
        _rig.Client.SaveSettings(new Settings { [SettingTable.PwmFrequency] = 1000 });
        Assert.Null(lastDriven());

        _rig.Board.Reset();
        _rig.Client.Reconnect();
        Assert.Equal((Fault.None, 1000), (_rig.Client.ReadStatus().Fault, _rig.Client.ReadSettings()[SettingTable.PwmFrequency]));
    }

    [Fact]
    public void FullFlashIsNamed()
    {
        _rig.Board.Flash.Capacity = 500;

        Assert.True(_rig.Client.Drive(new Mission { GoalX = 1 }).Notices.HasFlag(Notices.RecordLost));

        Assert.Contains("the flash is full", _rig.Client.ReadException());
    }

    [Fact]
    public void InterpretersStackTraceIsUnderstood() => Assert.Equal(
        "System.ArgumentException: no, in Encoder.ctor, called by Peripherals.NewEncoder",
        ExceptionText.Of(
            "System.ArgumentException: no\n at nanoFramework.Hardware.Esp32.GpioPulseCounter::NativeInit [IP: 0000]\r\n"u8.ToArray()
                .Concat(" at SmcRobot.Firmware.Drivers.Encoder::.ctor [IP: 0012]\r\n"u8.ToArray())
                .Concat(" at SmcRobot.Firmware.Drivers.Peripherals::NewEncoder [IP: 0034]"u8.ToArray()).ToArray()));
}
