using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Recording;

/// <summary>
/// A run's record: its inputs, and checksums of what the controller made of them. After the signature and the version
/// come chunks, each a kind, a 16-bit length, a body, and the CRC-32 of those. docs/link.md gives each body.
/// </summary>
public static class RecordFormat
{
    /// <summary>"SMCR", little-endian.</summary>
    public const int Signature = 0x52434D53;

    /// <summary>The version of a record that release 1 can read. One that holds more has a later version.</summary>
    public const int Version = 1;

    /// <summary>The kind of the chunk that holds the settings and the mission.</summary>
    public const int SetupChunk = 'S';

    /// <summary>The kind of a chunk that holds a stretch of periods.</summary>
    public const int BlockChunk = 'B';

    /// <summary>The kind of the chunk that holds the <see cref="RunTotals"/>.</summary>
    public const int TotalsChunk = 'T';

    /// <summary>A chunk's kind and length.</summary>
    public const int ChunkHeaderBytes = 3;

    /// <summary>The CRC that ends a chunk.</summary>
    public const int ChunkCrcBytes = 4;

    /// <summary>
    /// A usual period is three bytes, each a small number plus this: how each wheel's counts in the period changed,
    /// and how far the elapsed time was from the period.
    /// </summary>
    public const int Bias = 126;

    /// <summary>The unit of a usual period's third byte.</summary>
    public const int TimeUnitMicroseconds = 100;

    /// <summary>Then three 32-bit values: both counts and the elapsed microseconds.</summary>
    public const int WideEntry = 253;

    /// <summary>Then the controller's 32-bit checksum after the last period.</summary>
    public const int ChecksumEntry = 254;

    /// <summary>Then the longer period, in microseconds, to which the board fell back.</summary>
    public const int SlowedEntry = 255;

    /// <summary>It allows newer settings and missions, a sensor's readings, and a trace.</summary>
    internal const int SensingVersion = 2;

    /// <summary>It allows a mission of version 3, a driver's commands, and a run of any length.</summary>
    internal const int NewestVersion = 3;
    internal const int PreambleBytes = 5;

    /// <summary>A PC adds these before the totals when it saves a record.</summary>
    internal const int TraceChunk = 'R';

    internal static byte[] Preamble(int version)
    {
        var bytes = new byte[PreambleBytes];
        var writer = new ByteWriter(bytes);
        writer.WriteInt32(Signature);
        writer.WriteByte(version);
        return bytes;
    }
}

/// <summary>Who started a run, and what its plant was. The numbers are stored in records and sent on the link.</summary>
public enum RunKind
{
    /// <summary>The real robot, started by its button.</summary>
    Button = 0,

    /// <summary>The real robot, started by a host.</summary>
    Drive = 1,

    /// <summary>A board, stepped by a PC's plant.</summary>
    Lockstep = 2,

    /// <summary>A board on its own clock, with a PC's plant.</summary>
    RealTime = 3,

    /// <summary>A PC alone.</summary>
    Simulation = 4,

    /// <summary>The real robot, driven live. The host keeps the record, and the board saves none.</summary>
    Live = 5,
}
