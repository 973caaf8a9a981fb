using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Records;

/// <summary>Reads a record as far as it is sound. Whatever the bytes, time and memory grow only with their number.</summary>
public static class RecordReader
{
    // Twelve hours with a lidar, and their trace.
    private const int LongestFile = 256 * InputFile.Megabyte;

    /// <exception cref="InputException">The file is absent, or not even its start can be read.</exception>
    public static RunRecord ReadFile(string path) =>
        TryRead(InputFile.ReadBytes(path, LongestFile), out string problem) ?? throw new InputException($"{path}: {problem}");

    /// <exception cref="InputException">Not even its start can be read.</exception>
    public static RunRecord Read(byte[] bytes) => TryRead(bytes, out string problem) ?? throw new InputException(problem);

    internal static RunRecord? TryRead(byte[] bytes, out string problem)
    {
        Chunk setup = Chunk.At(bytes, RecordFormat.PreambleBytes);
        problem = PreambleProblem(bytes) ?? SetupProblem(setup) ?? "";
        if (problem.Length > 0)
        {
            return null;
        }

        if (ReadSetup(setup.ReadBody()) is not { } record)
        {
            problem = "the record's settings or mission are from a newer release than this tool";
            return null;
        }

        ReadRest(record, bytes, setup.End);
        return record;
    }

    private static RunRecord? ReadSetup(ByteReader body)
    {
        (int fingerprint, var kind) = (body.ReadInt32(), (RunKind)body.ReadByte());
        if (SettingsFormat.Read(body) is not { } settings || MissionFormat.Read(body) is not { } mission)
        {
            return null;
        }

        LateStart? start = null;
        bool hasSections = body.ReadByte() == RecordSetup.EndOfMission;
        while (hasSections && !body.RanOut)
        {
            int letter = body.ReadByte();
            ByteReader section = body.ReadPart(body.ReadUInt16());
            if (letter == RecordSetup.SettingsSection)
            {
                // A later release's settings cannot be read. Those that this one knows have been.
                settings = SettingsFormat.Read(section) ?? settings;
            }
            else if (letter == RecordSetup.StateSection)
            {
                start = new LateStart(section.ReadInt64(), section.ReadSingles(section.Remaining / sizeof(float)));
            }
        }

        return new RunRecord(new RecordSetup(fingerprint, kind, settings, mission)) { LateStart = start };
    }

    private static string? PreambleProblem(byte[] bytes)
    {
        var preamble = new ByteReader(bytes, 0, bytes.Length);
        if (preamble.ReadInt32() != RecordFormat.Signature)
        {
            return "not a record of a run";
        }

        int version = preamble.ReadByte();
        return preamble.RanOut || version is >= RecordFormat.Version and <= RecordFormat.NewestVersion
            ? null
            : $"a record of format {version}, but this tool reads formats {RecordFormat.Version} to {RecordFormat.NewestVersion}";
    }

    private static string? SetupProblem(Chunk setup) => setup switch
    {
        { IsCutOff: true } => "the record is cut off before its first period",
        { IsDamaged: true } or { Kind: not RecordFormat.SetupChunk } => "the record's settings and mission are damaged",
        _ => null,
    };

    private static void ReadRest(RunRecord record, byte[] bytes, int offset)
    {
        // A damaged length makes a chunk look cut off, but then the file still ends as a whole one does.
        bool endsWhole = Chunk.TotalsAt(bytes) is not null;
        while (offset < bytes.Length && !record.IsDamaged)
        {
            Chunk chunk = Chunk.At(bytes, offset);
            bool isTotals = chunk.Kind == RecordFormat.TotalsChunk;
            bool isLast = bytes.Length - offset is Chunk.TotalsBytes or Chunk.LongTotalsBytes;
            bool hasWrongLength = chunk.IsCutOff && (endsWhole || (isLast && isTotals));
            offset = chunk.End;
            record.IsDamaged = chunk.IsDamaged || hasWrongLength || !TakeIn(record, chunk) || (isTotals && offset < bytes.Length);
        }
    }

    // False when the chunk is not one that a record can hold.
    private static bool TakeIn(RunRecord record, Chunk chunk)
    {
        switch (chunk.Kind)
        {
            case RecordFormat.BlockChunk:
                return TakeInBlock(record, chunk.ReadBody());
            case RecordFormat.TraceChunk:
                record.TracePieces.Add(chunk.Body);
                return true;
            case LidarChunk.Kind:
                record.LidarPieces.Add(LidarChunk.Read(chunk.ReadBody()));
                return true;
            case RecordFormat.TotalsChunk:
                record.Summary = chunk.IsCutOff ? null : RunTotals.Read(chunk.ReadBody());
                return true;
            default:
                // As in a mission, a small letter marks what a later release adds and a reader can do without.
                return char.IsAsciiLetterLower((char)chunk.Kind);
        }
    }

    // A block that is cut off gives the entries that are whole.
    private static bool TakeInBlock(RunRecord record, ByteReader body)
    {
        var block = new Block(
            Microseconds: (uint)body.ReadInt32(),
            Period: body.ReadInt32(),
            LeftCount: body.ReadInt32(),
            RightCount: body.ReadInt32(),
            State: body.ReadSingles(body.ReadByte()),
            Packed: body.ReadBytes(body.Remaining),
            record.Setup.HasSensorBytes);
        int asked = Protocol.PeriodOf(record.Mission.Control);
        if (body.RanOut || (block.Period != asked && !EntryReader.IsFallBack(asked, block.Period)))
        {
            return body.RanOut;
        }

        if (record is { Blocks: [], LateStart: { } start })
        {
            block = block with { Microseconds = start.Microseconds, State = start.State };
        }

        record.Blocks.Add(block);
        return !block.IsDamaged();
    }
}
