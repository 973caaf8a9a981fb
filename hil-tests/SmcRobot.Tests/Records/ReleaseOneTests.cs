using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Records;

/// <summary>Release 1 made the files in Release1/ and the digests here. Neither may ever change.</summary>
public class ReleaseOneTests
{
    private static readonly ReleasedSamples Samples = new("Release1", columns: 15);

    [Theory]
    [InlineData("saturation", 885, "d64609e6bc8deae5")]
    [InlineData("sign", 909, "1f34db696f821169")]
    [InlineData("super-twisting", 884, "66e19d1dd04cbc7a")]
    [InlineData("planned", 648, "c0a685b7d84a4931")]
    [InlineData("blocked", 351, "3f202479a151a0ee")]
    [InlineData("fall-back", 421, "51fa2037fc32bac4")]
    [InlineData("mid-run", 4345, "811c482492db4286")]
    public void RecordReplaysToTheTraceThatReleaseOneGave(string name, int periods, string digest) =>
        Samples.AssertReplaysTo(Samples.RecordPath(name), periods, digest);

    [Fact]
    public void SettingsMissionAndRecordCarryOverAReflash()
    {
        var rig = new Rig();

        Samples.Reflash(rig);

        Settings settings = rig.Client.ReadSettings();
        Assert.Equal((0.3f, 0.105f), (settings[SettingTable.MaxSpeed], settings[SettingTable.Radius]));
        Assert.True(settings.IsSet(SettingTable.Calibrated) && settings.IsSet(SettingTable.LedActiveLow));
        Assert.True(rig.ReplayLastRun().IsIdentical);

        rig.SetOff();
        Assert.True(rig.Board.RunUntil(() => rig.Board.Activity == Activity.Idle, 60));
        Assert.Equal(Outcome.Reached, rig.Client.ReadStatus().LastRun.Outcome);
        Assert.InRange(rig.DistanceTo(new Point(4, 0)), 0, 0.1);
    }
}
