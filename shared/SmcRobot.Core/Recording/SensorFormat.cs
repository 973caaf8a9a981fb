using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Recording;

/// <summary>
/// One period's inputs besides the counts, as bytes, the same in a record and on the link. The first byte counts the hits, and says
/// whether a turn rate and a driver's command follow. Then come their two and four bytes, and three bytes for each hit.
/// </summary>
internal static class SensorFormat
{
    internal const int HeaderBytes = 1;
    internal const int TurnRateBytes = 2;
    internal const int CommandBytes = 4;
    internal const int HitBytes = 3;
    internal const int MostBytes = HeaderBytes + TurnRateBytes + CommandBytes + (HitBytes * Readings.MostHits);

    private const int HasTurnRate = 0x80;
    private const int HasCommand = 0x40;
    private const int HitCountMask = 0x3F;

    /// <summary>A robot with encoders alone has no such bytes at all, unless it takes commands.</summary>
    internal static bool IsUsedBy(Settings settings, Mission mission) =>
        settings.IsSet(SettingTable.Gyro) || settings.IsSet(SettingTable.RangeSensor) || mission.TakesCommands;

    /// <summary>The length of the readings that begin with this byte, or 0 if none can begin with it.</summary>
    internal static int LengthOf(int header)
    {
        int hitCount = header & HitCountMask;
        int turnRateBytes = (header & HasTurnRate) != 0 ? TurnRateBytes : 0;
        int commandBytes = (header & HasCommand) != 0 ? CommandBytes : 0;
        return hitCount <= Readings.MostHits ? HeaderBytes + turnRateBytes + commandBytes + (HitBytes * hitCount) : 0;
    }

    /// <summary>Writes at a position, and gives the position after. Allocates nothing.</summary>
    internal static int Write(Readings readings, byte[] bytes, int at)
    {
        int hitCount = readings.HitCount;
        bool hasTurnRate = readings.TurnRate != Readings.NoTurnRate;
        bytes[at] = (byte)(hitCount | (hasTurnRate ? HasTurnRate : 0) | (readings.HasCommand ? HasCommand : 0));
        at += HeaderBytes;
        if (hasTurnRate)
        {
            at = WriteInt16(readings.TurnRate, bytes, at);
        }

        if (readings.HasCommand)
        {
            at = WriteInt16(readings.CommandedSpeed, bytes, at);
            at = WriteInt16(readings.CommandedTurnRate, bytes, at);
        }

        int[] hits = readings.Hits;
        for (int index = 0; index < hitCount; index++)
        {
            int hit = hits[index];
            bytes[at] = (byte)hit;
            bytes[at + 1] = (byte)(hit >> 8);
            bytes[at + 2] = (byte)(hit >> 16);
            at += HitBytes;
        }

        return at;
    }

    /// <summary>Adds to readings that have been begun. Check the bytes with <see cref="LengthOf"/> first. Allocates nothing.</summary>
    internal static void Read(byte[] bytes, Readings readings)
    {
        int header = bytes[0];
        int at = HeaderBytes;
        int turnRate = Readings.NoTurnRate;
        if ((header & HasTurnRate) != 0)
        {
            turnRate = Int16At(bytes, at);
            at += TurnRateBytes;
        }

        readings.SetTurnRate(turnRate);
        if ((header & HasCommand) != 0)
        {
            readings.SetCommandInUnits(Int16At(bytes, at), Int16At(bytes, at + 2));
            at += CommandBytes;
        }

        for (int left = header & HitCountMask; left > 0; left--)
        {
            readings.AddHit(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
            at += HitBytes;
        }
    }

    private static int WriteInt16(int value, byte[] bytes, int at)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
        return at + 2;
    }

    private static int Int16At(byte[] bytes, int at) => (short)(bytes[at] | (bytes[at + 1] << 8));
}
