using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Records;

/// <summary>Release 2's firmware made the files in Release2/, so none holds a trace. Neither they nor the digests may change.</summary>
public class ReleaseTwoTests
{
    private static readonly ReleasedSamples Samples = new("Release2", columns: 19);

    [Theory]
    [InlineData("encoders", 277, "9cb3cc397f19208b")]
    [InlineData("exploring", 561, "81d8924a6ed9d902")]
    [InlineData("fall-back", 241, "70b7b26421de80c6")]
    [InlineData("mid-run", 3337, "b28e283ff217fa28")]
    public void RecordReplaysToTheTraceThatReleaseTwoGave(string name, int periods, string digest) =>
        Samples.AssertReplaysTo(Samples.RecordPath(name), periods, digest);

    [Fact]
    public void SettingsMissionAndRecordCarryOverAReflash()
    {
        using var folder = new TemporaryFolder();
        var rig = new Rig(new Settings { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1, [SettingTable.LidarX] = -0.045f });

        Samples.Reflash(rig);

        Settings settings = rig.Client.ReadSettings();
        Assert.Equal((0.3f, 1.002f), (settings[SettingTable.MaxSpeed], settings[SettingTable.GyroScale]));
        Mission mission = rig.Client.ReadMission();
        Assert.Equal(("Küche", true, 0.5f), (MissionName.Of(mission), mission.HasGoalHeading, mission.Pauses.Max()));
        Samples.AssertReplaysTo(folder.Write("run.smcr", rig.Client.DownloadRecord()), 640, "1293c5316e5c4774");

        rig.SetOff();
        Assert.True(rig.Board.RunUntil(() => rig.Board.Activity == Activity.Idle, 60));
        Assert.Equal(Outcome.Reached, rig.Client.ReadStatus().LastRun.Outcome);
        Assert.InRange(rig.DistanceTo(new Point(2.2, 0)), 0, 0.1);
    }
}
