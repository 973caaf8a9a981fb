using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Loop;

/// <summary>Makes settings and a mission ready for a run on this board.</summary>
internal static class Preflight
{
    /// <summary>The settings of one run on the floor.</summary>
    internal static Settings SettingsFor(Settings stored, bool isLeg)
    {
        Settings settings = Protocol.ForTheFloor(stored);
        if (isLeg)
        {
            // A leg is driven on a clear floor, and six records with a lidar's hits in them would not fit the flash.
            settings[SettingTable.RangeSensor] = (int)RangeSensorKind.None;
        }

        return settings;
    }

    /// <summary>Rounds the mission's period to one that the board can keep. It changes the mission, as a copy might not fit.</summary>
    internal static void RoundPeriod(Mission mission) => mission.Control = Protocol.OnTicks(mission.Control);

    /// <summary>Each was found sound when it was read, which is slow. Only their gains and period can still be wrong.</summary>
    internal static bool CanRun(Settings settings, Mission mission) =>
        mission.TimeLimit >= mission.Control.Period
        && LidarDecoder.Problem(settings, mission.Control) == null
        && new Gains(settings, mission.Control).Problem() == null;
}
