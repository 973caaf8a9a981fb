using SmcRobot.Core.Encoding;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Recording;

/// <summary>How a run ended, and how well its loop kept time. The timings are zero where no timer paced it.</summary>
public sealed class RunTotals
{
    /// <summary>The bytes that <see cref="ToBytes"/> gives. A run of over 71 minutes has four more.</summary>
    public const int Length = 3 + (6 * 4);

    /// <summary>Those four are the upper half of the duration.</summary>
    internal const int LongLength = Length + 4;

    private int _periods;
    private long _duration;
    private int _worstWork;
    private int _worstJitter;

    /// <summary>Who started the run, and what its plant was.</summary>
    public RunKind Kind { get; internal set; }

    /// <summary>How the run ended.</summary>
    public Outcome Outcome { get; internal set; }

    /// <summary>Why a failsafe ended it, if one did.</summary>
    public Fault Fault { get; internal set; }

    /// <summary>The period at the end, which is longer than the mission's if the board fell back.</summary>
    public int PeriodMicroseconds { get; internal set; }

    /// <summary>Periods whose work was not done when the next was due.</summary>
    public int Overruns { get; private set; }

    /// <summary>The periods that a timer paced.</summary>
    public int TimedPeriods => _periods;

    /// <summary>The sum of the timed periods.</summary>
    public long DurationMicroseconds => _duration;

    /// <summary>The longest that one period's work took.</summary>
    public int WorstWorkMicroseconds => _worstWork;

    /// <summary>The furthest that the time between two periods' starts was from the period.</summary>
    public int WorstJitterMicroseconds => _worstJitter;

    /// <summary>Whether the duration needs more than the 32 bits that releases 1 and 2 read.</summary>
    internal bool IsLong => _duration >> 32 != 0;

    /// <summary>Reads what <see cref="ToBytes"/> wrote.</summary>
    public static RunTotals Read(ByteReader reader)
    {
        bool isLong = reader.Remaining == LongLength;
        var totals = new RunTotals
        {
            Kind = (RunKind)reader.ReadByte(),
            Outcome = (Outcome)reader.ReadByte(),
            Fault = (Fault)reader.ReadByte(),
            PeriodMicroseconds = reader.ReadInt32(),
            Overruns = reader.ReadInt32(),
            _periods = reader.ReadInt32(),
            _duration = reader.ReadInt32() & 0xFFFFFFFFL,
            _worstWork = reader.ReadInt32(),
            _worstJitter = reader.ReadInt32(),
        };
        totals._duration |= isLong ? (long)reader.ReadInt32() << 32 : 0;
        return totals;
    }

    /// <summary>Counts a period that was meant to take <paramref name="period"/>. All are in microseconds.</summary>
    public void AddPeriod(int period, int interval, int work)
    {
        _periods++;
        _duration += interval;
        int jitter = interval > period ? interval - period : period - interval;
        if (jitter > _worstJitter)
        {
            _worstJitter = jitter;
        }

        if (work > _worstWork)
        {
            _worstWork = work;
        }
    }

    /// <summary>Counts a period whose work ran late.</summary>
    public void AddOverrun() => Overruns++;

    /// <summary>The totals as a record and the link hold them.</summary>
    public byte[] ToBytes()
    {
        var bytes = new byte[IsLong ? LongLength : Length];
        var writer = new ByteWriter(bytes);
        writer.WriteByte((int)Kind);
        writer.WriteByte((int)Outcome);
        writer.WriteByte((int)Fault);
        writer.WriteInt32(PeriodMicroseconds);
        writer.WriteInt32(Overruns);
        writer.WriteInt32(_periods);
        writer.WriteInt32((int)_duration);
        writer.WriteInt32(_worstWork);
        writer.WriteInt32(_worstJitter);
        if (IsLong)
        {
            writer.WriteInt32((int)(_duration >> 32));
        }

        return bytes;
    }
}
