using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Recording;

/// <summary>How many bytes of entries a run's recorder should have room for.</summary>
internal static class KeptBytes
{
    private const float KeptSeconds = 120f;

    // A live run's host has each entry within moments. This leaves it time to ask again for one that was lost.
    private const float LiveSeconds = 5f;

    // About 40 s with a gyro and a lidar, on a board whose heap has the room. Flash has to hold two records at once.
    private const int MostOnABoard = 47000;

    // Three bytes a period and its share of a checksum, with a tenth to spare for wide entries.
    private const float UsualBytesPerPeriod = 3.5f;
    private const int MostBytesPerPeriod = 14;
    private const float LidarTurnsPerSecond = 10f;
    private const float BrakingSeconds = 10f;

    internal static int For(RecordSetup setup, Keeping keeping)
    {
        float longestRun = setup.Mission.TimeLimit + BrakingSeconds;
        if (keeping == Keeping.Everything)
        {
            int bytesPerPeriod = MostBytesPerPeriod + (setup.HasSensorBytes ? SensorFormat.MostBytes : 0);
            return (int)(bytesPerPeriod * longestRun / setup.Mission.Control.Period);
        }

        float seconds = setup.Kind == RunKind.Live ? LiveSeconds : KeptSeconds;
        bool endsSooner = longestRun < seconds && !setup.Mission.TakesCommands;
        int bytes = (int)(UsualBytesPerSecond(setup) * (endsSooner ? longestRun : seconds));
        return bytes < MostOnABoard ? bytes : MostOnABoard;
    }

    private static float UsualBytesPerSecond(RecordSetup setup)
    {
        // Only lockstep runs faster than the tick, and the heap is not sized for that.
        const float Tick = Protocol.TickMicroseconds / 1e6f;
        float period = Scalar.Larger(setup.Mission.Control.Period, Tick);
        int sensorBytes = setup.HasSensorBytes ? SensorFormat.HeaderBytes + SensorFormat.TurnRateBytes : 0;
        int commandBytes = setup.Mission.TakesCommands ? SensorFormat.CommandBytes : 0;
        float hitsPerSecond = setup.Settings.IsSet(SettingTable.RangeSensor) ? Hit.Sectors * LidarTurnsPerSecond : 0f;
        return ((UsualBytesPerPeriod + sensorBytes + commandBytes) / period) + (SensorFormat.HitBytes * hitsPerSecond);
    }
}
