using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Link;

/// <summary>`link: usb`, with the PC's cable in the board's own socket.</summary>
public class UsbSocketTests
{
    private static readonly Settings OverUsb = new() { [SettingTable.Link] = (int)LinkKind.Usb };

    private readonly Board _board = BoardHost.Build(OverUsb, PlantKind.Calibrated, seed: 0);

    [Fact]
    public void TheHostWaitsForABoardThatOpeningThePortHasReset()
    {
        PulseReset();
        using var client = new RobotClient(new VirtualChannel(_board));

        Assert.Equal(Outcome.Reached, client.Drive(new Mission { GoalX = 0.3f }).LastRun.Outcome);
    }

    [Fact]
    public void TheDebuggerKeepsTheSocketUntilAHostSpeaksAndGetsItBackAtAReset()
    {
        byte[] nanoffsPackets = new byte[2000];
        new Random(1).NextBytes(nanoffsPackets);
        _board.Serial.Send(nanoffsPackets, 0, nanoffsPackets.Length);
        _board.RunFor(1);
        Assert.True(_board.Usb.DebuggerAnswers);

        using var client = new RobotClient(new VirtualChannel(_board));
        _board.RunFor(10);
        Assert.False(_board.Usb.DebuggerAnswers);

        PulseReset();
        _board.RunFor(4);
        Assert.True(_board.Usb.DebuggerAnswers);
    }

    [Fact]
    public void AHostHearsOfAResetInTheMiddleOfItsSession()
    {
        using var client = new RobotClient(new VirtualChannel(_board));
        PulseReset();
        _board.RunFor(4);

        Assert.Equal(Refusal.NoSession, Assert.Throws<LinkException>(client.ReadStatus).Refusal);
    }

    [Fact]
    public void AFirmwareThatExpectsAnAdapterIsNamedAndFlashingWithUsbWinsItBack()
    {
        _board.Install(new Settings { [SettingTable.MaxSpeed] = 0.3f });
        LinkException silence = Assert.Throws<LinkException>(() => new RobotClient(new VirtualChannel(_board)));
        Assert.Contains("an ESP32 started", silence.Message);
        Assert.Contains("`link: usb`", silence.Message);

        _board.Flash.ProfileInImage = Convert.ToBase64String(SettingsFormat.Write(OverUsb));
        _board.Reset();
        Settings settings = new RobotClient(new VirtualChannel(_board)).ReadSettings();
        Assert.Equal(((int)LinkKind.Usb, 0.3f), (settings[SettingTable.Link], settings[SettingTable.MaxSpeed]));
    }

    private void PulseReset()
    {
        _board.Usb.SetLines(dtr: false, rts: true);
        _board.Usb.SetLines(dtr: false, rts: false);
    }
}
