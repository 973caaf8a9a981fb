using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.Tests.Firmware;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Link;

/// <summary>Release 1's host with today's firmware, and today's host with a board that speaks only version 1.</summary>
public class MixedReleaseTests
{
    // What release 1 uploads for `drive corridor`.
    private static readonly byte[] Corridor = Convert.FromHexString(
        "0100000ad7a33c000000000000000000000000000000000000803f000000000000c04000000000cdcc4c3dcdcccc3d0000f04200000000"
        + "0600000040400000803f9a99193f00004040000080bf9a99193f00000000");

    private static Settings NewerRobot => new()
    {
        [SettingTable.Calibrated] = 1,
        [SettingTable.PwmFrequency] = 1000,
        [SettingTable.Gyro] = 1,
        [SettingTable.RangeSensor] = 1,
        [SettingTable.LedPin] = Setting.NoPin,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ReleaseOneHostDrivesTheCorridorAndReadsItsRecord(bool isNewerRobot)
    {
        Board board = BoardHost.Build(isNewerRobot ? NewerRobot : new Settings { [SettingTable.Calibrated] = 1 }, PlantKind.Calibrated, 0);
        var referee = new Referee(ScenarioFile.Load("corridor"), bodyRadius: 0.1);
        board.Ticked += () => referee.MoveTo(new Point(board.Robot.Plant.X, board.Robot.Plant.Y));
        var host = new ReleaseOneHost(new VirtualChannel(board));

        // Until its lidar has had time to spin up, a run counts periods but makes no step.
        board.RunFor(5);

        Assert.Equal(1, host.Ask(1, 1)[0]);
        host.Upload(Corridor);
        host.Ask(10, 1, 0, 0, 0, 0, 0, 0, 0, 0);
        while (host.Ask(4)[0] != 0)
        {
            Assert.InRange(board.Seconds, 0, 60);
        }

        // After the activity, fault, notices and battery: a drive, reached, with no fault.
        byte[] status = host.Ask(3);
        Assert.Equal([1, 1, 0], status[6..9]);
        Assert.False(referee.HasTouched);
        Assert.InRange(new Point(6, 0).DistanceTo(new Point(board.Robot.Plant.X, board.Robot.Plant.Y)), 0, 0.1);
        Assert.Equal(BitConverter.ToInt32(status, 17), ReleaseOneHost.PeriodsIn(host.Download(1)));
    }

    [Fact]
    public void SaveFromReleaseOneKeepsWhatItCannotSee()
    {
        var rig = new Rig();
        Settings settings = NewerRobot;
        settings[SettingTable.CountsPerRevolution] = 90;
        rig.Client.SaveSettings(settings);
        var host = new ReleaseOneHost(rig.Cable);

        host.Ask(1, 1);
        byte[] shown = host.Download(0);
        BitConverter.GetBytes(0.125f).CopyTo(shown, 2);
        host.Upload(shown);
        host.Ask(8);

        Assert.Equal(2 + (4 * 35), shown.Length);
        rig.Client.Reconnect();
        settings[SettingTable.Radius] = 0.125f;
        Assert.Equal(SettingsFormat.Write(settings), SettingsFormat.Write(rig.Client.ReadSettings()));
    }

    [Theory]
    [InlineData("01", 1, true)]
    [InlineData("02", 2, true)]
    [InlineData("0102", 2, true)]
    [InlineData("0109", 3, true)]
    [InlineData("0309", 3, true)]
    [InlineData("0409", 3, false)]
    [InlineData("00", 3, false)]
    [InlineData("", 3, false)]
    public void HelloAgreesOnTheNewestVersionThatBothSpeak(string hello, int version, bool opens)
    {
        var rig = new Rig();

        Assert.Equal(version, new ReleaseOneHost(rig.Cable).Ask(1, Convert.FromHexString(hello))[0]);
        Assert.Equal(opens, Record.Exception(rig.Client.ReadStatus) is null);
    }

    [Fact]
    public void OlderBoardIsUsedAsFarAsItGoes()
    {
        using var robot = new RobotClient(new VersionOneOnly(new Rig().Cable));

        robot.SaveSettings(new Settings { [SettingTable.Radius] = 0.125f });

        Assert.Equal(0.125f, robot.ReadSettings()[SettingTable.Radius]);
        Assert.Equal(Outcome.Reached, robot.Drive(new Mission { GoalX = 0.3f }).LastRun.Outcome);
        Assert.Contains(
            "too old for this value of led_pin; run `smc-robot flash`",
            Assert.Throws<LinkException>(() => robot.SaveSettings(NewerRobot)).Message);
        Assert.Contains(
            "too old for a mission that explores",
            Assert.Throws<LinkException>(() => robot.SaveMission(new Mission { GoalX = 1, GoalCos = 1 })).Message);
    }

    /// <summary>Release 1's firmware reads only the first byte of a hello.</summary>
    private sealed class VersionOneOnly(IChannel line) : IChannel
    {
        public string Name => line.Name;

        public TimeSpan Now => line.Now;

        public void Write(ReadOnlySpan<byte> bytes) =>
            line.Write(bytes[0] == (int)Request.Hello ? Frames.Of(Request.Hello, bytes[1], bytes[2]) : bytes);

        public byte[] Read(TimeSpan timeout) => line.Read(timeout);

        public void Dispose() => line.Dispose();
    }
}
