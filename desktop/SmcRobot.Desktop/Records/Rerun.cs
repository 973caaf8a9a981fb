using System.Runtime.InteropServices;
using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Records.Cores;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>Feeds a record's inputs to a core, and compares what the core makes of them with the record's checksums and states.</summary>
internal sealed class Rerun
{
    private readonly RunRecord _record;
    private readonly Readings _readings = new();

    /// <exception cref="ArgumentException">The core cannot start from the record's mission or state.</exception>
    public Rerun(RunRecord record)
    {
        _record = record;
        if (record.Blocks is [var first, ..])
        {
            Play(Begin(first), first.Microseconds);
        }
    }

    public TraceStore Trace { get; } = new();

    /// <summary>The time in seconds of the first check that failed; null when none did.</summary>
    public double? DivergesAt { get; private set; }

    private static bool HaveSameBits(float[] one, float[] other) =>
        MemoryMarshal.AsBytes<float>(one).SequenceEqual(MemoryMarshal.AsBytes<float>(other));

    // From its beginning, a run can be replayed even by a core whose state is laid out differently.
    private ICore Begin(Block first)
    {
        ICore fresh = NewCore(first.Period, null, first.LeftCount, first.RightCount);
        if (_record.StartsAtBeginning)
        {
            return fresh;
        }

        return CoreReleases.Include(_record.Fingerprint) && first.State.Length == fresh.State.Length && first.State.All(float.IsFinite)
            ? NewCore(first.Period, first.State, first.LeftCount, first.RightCount)
            : throw new ArgumentException("its first state is not one of this core's");
    }

    private ICore NewCore(int period, float[]? state, int leftCount, int rightCount) =>
        CoreReleases.Begin(_record.Fingerprint, _record.Settings, _record.Mission, new CoreStart(period, state, leftCount, rightCount));

    private void Play(ICore core, long now)
    {
        // A trace's time starts at the run's first period.
        long? origin = _record.StartsAtBeginning ? null : Protocol.PeriodOf(_record.Mission.Control);
        foreach (Block block in _record.Blocks)
        {
            Expect(block.State is [] || HaveSameBits(block.State, core.State));
            (int left, int right) = (block.LeftCount, block.RightCount);
            foreach (Entry entry in block.Entries)
            {
                switch (entry.Kind)
                {
                    case EntryKind.Period:
                        entry.Fill(_readings);
                        core.Step(_readings);
                        (left, right) = (entry.LeftCount, entry.RightCount);
                        now += entry.Value;
                        origin ??= now;
                        Trace.Add(new TraceRow((now - origin.Value) / 1e6, null, core.Sample));
                        break;
                    case EntryKind.Slowed:
                        core = NewCore(entry.Value, core.State, left, right);
                        break;
                    case EntryKind.Checksum:
                        Expect(entry.Value == core.Checksum);
                        break;
                }
            }
        }

        if (_record.Summary is { } totals)
        {
            End(core, totals);
        }
    }

    private void End(ICore core, RunTotals totals)
    {
        core.Abort(totals.Fault);
        Expect(core.Sample.Outcome == totals.Outcome && core.Sample.Fault == totals.Fault);
        if (Trace is [.., var last])
        {
            ControlSample ended = last.Control with { Outcome = totals.Outcome, Fault = totals.Fault, IsFinished = true };
            Trace.ReplaceLast(last with { Control = ended });
        }
    }

    private void Expect(bool isMet) => DivergesAt ??= isMet ? null : Trace is [.., var last] ? last.Time : 0;
}
