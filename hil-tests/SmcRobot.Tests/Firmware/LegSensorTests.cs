using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;

namespace SmcRobot.Tests.Firmware;

public class LegSensorTests
{
    [Fact]
    public void LegRecordsTheGyroButNotTheLidar()
    {
        var rig = new Rig(new Settings { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1 });
        var legs = new BoardLegs(rig.Client);
        legs.Save(new LegPlan([MissionFormat.Write(new Mission { GoalX = 0.5f })], waiting: 1, kept: 0));

        rig.SetOff();
        rig.Client.WaitUntilIdle();

        RunRecord leg = RecordReader.Read(legs.DownloadRecord(0));
        Assert.Equal([0x80], leg.Periods.Select(period => period.Sensors[0]).Distinct());
    }
}
