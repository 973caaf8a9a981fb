using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Loop;

/// <summary>Makes settings and a mission ready for a run on this board.</summary>
internal static class Preflight
{
    /// <summary>Rounds the mission's period to one that the board can keep. It changes the mission, as a copy might not fit.</summary>
    internal static void RoundPeriod(Mission mission) => mission.Control = Protocol.OnTicks(mission.Control);

    /// <summary>Each was found sound when it was read, which is slow. Only their gains and period can still be wrong.</summary>
    internal static bool CanRun(Settings settings, Mission mission) =>
        mission.TimeLimit >= mission.Control.Period
        && LidarDecoder.Problem(settings, mission.Control) == null
        && new Gains(settings, mission.Control).Problem() == null;
}
