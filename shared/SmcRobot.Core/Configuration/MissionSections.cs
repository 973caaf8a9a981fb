using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Configuration;

/// <summary>
/// The optional parts of a mission's bytes. Each is a letter, a 16-bit length and a body. One with a capital letter changes the
/// run, so a reader that does not know it refuses the mission. One with a small letter may be skipped.
/// </summary>
internal static class MissionSections
{
    /// <summary>In bytes of UTF-8. The 200 characters that a scenario's name may have take at most 800.</summary>
    internal const int LongestName = 1024;

    // The rest are the letters, the lengths and the fixed values.
    internal const int MaximumLength = LongestName + LongestFixMap + 64;

    private const int LongestFixMap = (FixMap.MostCells * FixMap.Facings) + (4 * FixMap.FaceSize * FixMap.MostLandmarks);

    private const int Commands = 'C';
    private const int Fix = 'F';
    private const int Laps = 'L';
    private const int ThinLayer = 'T';

    // The name's section is older than the rule above: its length is one byte, and it comes first, where release 2 looks for it.
    private const int Name = 'N';
    private const int RestOfName = 'n';

    /// <summary>What the mission has that needs a capital section, in words; null when it has nothing.</summary>
    internal static string? FirstNeedOf(Mission mission) => mission switch
    {
        { TakesCommands: true } => "a driver's commands",
        { FixMap: not null } => "the position fix",
        { Laps: not 1 } => "laps",
        { Control.AllowsThinLayer: true } => "a boundary layer this thin",
        _ => null,
    };

    internal static void Write(Mission mission, ByteParts parts)
    {
        WriteName(mission.Name, parts);
        if (mission.TakesCommands)
        {
            parts.BeginSection(Commands, 0);
        }

        if (mission.FixMap is FixMap map)
        {
            WriteFixMap(map, parts);
        }

        if (mission.Laps != 1)
        {
            ByteWriter laps = parts.AddSection(Laps, 3 * 4);
            laps.WriteInt32(mission.Laps);
            laps.WriteInt32(mission.LapStart);
            laps.WriteInt32(mission.LapEnd);
        }

        if (mission.Control.AllowsThinLayer)
        {
            parts.BeginSection(ThinLayer, 0);
        }
    }

    /// <summary>Reads sections for as long as a letter comes next. False when one is cut short, or is unknown and needed.</summary>
    internal static bool TryRead(ByteReader reader, Mission mission)
    {
        while (IsCapital(reader.Peek()) || reader.Peek() is >= 'a' and <= 'z')
        {
            int letter = reader.ReadByte();
            ByteReader body = reader.ReadPart(letter == Name ? reader.ReadByte() : reader.ReadUInt16());
            if (reader.RanOut || !TryRead(letter, body, mission) || body.RanOut)
            {
                return false;
            }
        }

        return !reader.RanOut;
    }

    private static bool TryRead(int letter, ByteReader body, Mission mission)
    {
        switch (letter)
        {
            case Name or RestOfName:
                mission.Name = Joined(mission.Name, body.ReadBytes(body.Remaining));
                return mission.Name.Length <= LongestName;
            case Commands:
                mission.TakesCommands = true;
                return true;
            case Fix:
                mission.FixMap = ReadFixMap(body);
                return true;
            case Laps:
                mission.Laps = body.ReadInt32();
                mission.LapStart = body.ReadInt32();
                mission.LapEnd = body.ReadInt32();
                return true;
            case ThinLayer:
                mission.Control.AllowsThinLayer = true;
                return true;
            default:
                return !IsCapital(letter);
        }
    }

    private static bool IsCapital(int letter) => letter is >= 'A' and <= 'Z';

    private static void WriteName(byte[] name, ByteParts parts)
    {
        // Release 2 shows only the first section, so that one ends on a whole character.
        int first = name.Length < byte.MaxValue ? name.Length : byte.MaxValue;
        while (first > 0 && first < name.Length && IsInsideACharacter(name[first]))
        {
            first--;
        }

        if (first > 0)
        {
            ByteWriter writer = parts.AddNew(2 + first);
            writer.WriteByte(Name);
            writer.WriteByte(first);
            writer.WriteBytes(name, 0, first);
        }

        if (first < name.Length)
        {
            parts.AddSection(RestOfName, name.Length - first).WriteBytes(name, first, name.Length - first);
        }
    }

    private static bool IsInsideACharacter(byte utf8) => (utf8 & 0xC0) == 0x80;

    private static byte[] Joined(byte[] first, byte[] second)
    {
        var parts = new ByteParts();
        parts.Add(first);
        parts.Add(second);
        return parts.Join();
    }

    private static void WriteFixMap(FixMap map, ByteParts parts)
    {
        int beforeCells = 1 + (3 * 4) + (3 * 2) + (4 * (map.Faces.Length + map.Discs.Length));
        parts.BeginSection(Fix, beforeCells + map.Cells.Length);
        ByteWriter writer = parts.AddNew(beforeCells);
        writer.WriteByte(map.IsStartKnown ? 1 : 0);
        writer.WriteSingles(new[] { map.OriginX, map.OriginY, map.CellSize });
        writer.WriteUInt16(map.Columns);
        writer.WriteList(map.Faces);
        writer.WriteList(map.Discs);
        parts.Add(map.Cells);
    }

    private static FixMap ReadFixMap(ByteReader body) => new()
    {
        IsStartKnown = body.ReadByte() != 0,
        OriginX = body.ReadSingle(),
        OriginY = body.ReadSingle(),
        CellSize = body.ReadSingle(),
        Columns = body.ReadUInt16(),
        Faces = body.ReadList(),
        Discs = body.ReadList(),
        Cells = body.ReadBytes(body.Remaining),
    };
}
