extern alias Release2;

using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Records.Cores;
using SmcRobot.Tests.Firmware;
using SmcRobot.Tests.Records;
using Old = Release2::SmcRobot.Core;

namespace SmcRobot.Tests.Link;

/// <summary>Release 2's host with today's firmware, and today's host with a board of release 2.</summary>
public class ReleaseTwoPeerTests
{
    private static Settings NewerRobot => new()
    {
        [SettingTable.Calibrated] = 1,
        [SettingTable.MaxSpeed] = 0.1f,
        [SettingTable.Gyro] = 1,
        [SettingTable.RangeSensor] = 1,
        [SettingTable.LidarUpsideDown] = 1,
    };

    [Theory]
    [InlineData(0.5f, true)]
    [InlineData(7f, false)]
    public void ReleaseTwoHostDrivesAndGetsATrueRecordThatItCanRead(float metres, bool keepsItsStart)
    {
        var rig = new Rig(NewerRobot);
        rig.Board.RunFor(5);
        var host = new ReleaseOneHost(rig.Cable);

        Assert.Equal(2, host.Ask(1, 1, 2)[0]);
        host.Upload(Old.Configuration.MissionFormat.Write(new() { GoalX = metres, GoalCos = 1 }));
        Assert.Empty(host.Ask(10, 1, 0, 0, 0, 0, 0, 0, 0, 0));
        while (host.Ask(4)[0] != 0)
        {
            Assert.InRange(rig.Board.Seconds, 0, 120);
        }

        var totals = Old.Recording.RunTotals.Read(ReaderOf(host.Ask(3)[6..]));
        Assert.Equal(Old.Outcome.Reached, totals.Outcome);
        byte[] record = host.Download(1);
        int periods = PeriodsByReleaseTwosRules(record, metres);
        Assert.Equal(keepsItsStart, periods == totals.TimedPeriods);

        // Today's tool finds the rest in the same bytes.
        var replay = new Replay(RecordReader.Read(record));
        Assert.Equal((true, periods), (replay.IsIdentical, replay.Trace.Count));
        Assert.True(replay.Record.Settings.IsSet(SettingTable.LidarUpsideDown));
    }

    [Fact]
    public void SaveFromReleaseTwoKeepsWhatItCannotSee()
    {
        var rig = new Rig(NewerRobot);
        var host = new ReleaseOneHost(rig.Cable);

        host.Ask(1, 1, 2);
        Old.Configuration.Settings shown = Old.Configuration.SettingsFormat.Read(ReaderOf(host.Download(0)));
        shown[Old.Configuration.SettingTable.GyroReversed] = 1;
        host.Upload(Old.Configuration.SettingsFormat.Write(shown));
        host.Ask(8);

        rig.Client.Reconnect();
        Settings expected = NewerRobot;
        expected[SettingTable.GyroReversed] = 1;
        Assert.Equal(SettingsFormat.Write(expected), SettingsFormat.Write(rig.Client.ReadSettings()));
    }

    // It fails when a range is widened, which then needs a stand-in as in VersionOneSettings.
    [Fact]
    public void SettingsOfReleaseTwoKeepTheirRangesAndDefaults() => Assert.Equal(
        Old.Configuration.SettingTable.All.Select(old => (old.Key, old.Minimum, old.Maximum, old.Default)),
        SettingTable.All.Take(VersionedSettings.VersionTwoCount).Select(now => (now.Key, now.Minimum, now.Maximum, now.Default)));

    [Fact]
    public void OlderBoardIsUsedAsFarAsItGoes()
    {
        using var robot = new RobotClient(new VersionTwoOnly(new Rig().Cable));
        string RefusalOf(Action ask) => Assert.Throws<LinkException>(ask).Message;

        robot.SaveSettings(new Settings { [SettingTable.GyroReversed] = 1 });
        DriveResult drive = new HostedDrive(robot, new Mission { GoalX = 0.3f, GoalCos = 1 }, default).Run(null);

        Assert.Equal((Outcome.Reached, null), (drive.Status.LastRun.Outcome, drive.Record));
        Assert.True(new Replay(RecordReader.Read(robot.DownloadNewRecord())).IsIdentical);
        Assert.Contains("too old for this value of lidar_upside_down", RefusalOf(() => robot.SaveSettings(NewerRobot)));
        Assert.Contains("too old for laps; run `smc-robot flash`", RefusalOf(() => robot.SaveMission(new Mission { Laps = 2 })));
        Assert.Contains("too old for live driving", RefusalOf(() => _ = new Follower(robot, wantsDetail: true)));
    }

    [Fact]
    public void ShadowOfAReleaseTwoBoardComputesWhatThatBoardDid()
    {
        RunRecord board = RecordReader.ReadFile(new ReleasedSamples("Release2", 0).RecordPath("fall-back"));
        var shadow = new Shadow(board.Setup, board.Blocks[0].LeftCount, board.Blocks[0].RightCount);
        var readings = new Readings();

        foreach (Entry entry in board.Entries)
        {
            if (entry.Kind == EntryKind.Slowed)
            {
                shadow.SlowTo(entry.Value);
            }
            else if (entry.Kind == EntryKind.Period)
            {
                entry.Fill(readings);
                shadow.Step(readings);
            }
        }

        RunRecord copy = RecordReader.Read(shadow.End(board.Summary));
        Assert.Equal(ReleaseTwoCore.Fingerprint, Old.Recording.CoreVersion.Fingerprint());
        Assert.Equal((ReleaseTwoCore.Fingerprint, board.Entries.Last()), (copy.Fingerprint, copy.Entries.Last()));
        Assert.Equal(new Replay(board).Trace, new Replay(copy).Trace);
    }

    private static Old.Encoding.ByteReader ReaderOf(byte[] bytes) => new(bytes, 0, bytes.Length);

    private static int PeriodsByReleaseTwosRules(byte[] record, float goalX)
    {
        Assert.Equal([.. "SMCR"u8, 2], record[..5]);
        List<byte[]> bodies = ReleaseOneHost.BodiesIn(record);
        Old.Encoding.ByteReader setup = ReaderOf(bodies[0]);
        Assert.Equal((CoreVersion.Fingerprint(), 1), (setup.ReadInt32(), setup.ReadByte()));
        Assert.True(Old.Configuration.SettingsFormat.Read(setup).IsSet(Old.Configuration.SettingTable.RangeSensor));
        Assert.Equal(goalX, Old.Configuration.MissionFormat.Read(setup).GoalX);
        return bodies[1..^1].Sum(block => ReleaseOneHost.PeriodsInBlock(block, header =>
        {
            Assert.InRange(header & 0x7F, 0, 12);
            return 1 + (header >= 0x80 ? 2 : 0) + (3 * (header & 0x7F));
        }));
    }

    private sealed class VersionTwoOnly(IChannel line) : IChannel
    {
        public string Name => line.Name;

        public TimeSpan Now => line.Now;

        public void Write(ReadOnlySpan<byte> bytes) =>
            line.Write(bytes[0] == (int)Request.Hello ? Frames.Of(Request.Hello, bytes[1], 1, 2) : bytes);

        public byte[] Read(TimeSpan timeout) => line.Read(timeout);

        public void Dispose() => line.Dispose();
    }
}
