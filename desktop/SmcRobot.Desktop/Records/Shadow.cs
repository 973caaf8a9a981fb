using System.Diagnostics.CodeAnalysis;
using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Records.Cores;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>
/// A core on the PC whose inputs go on record. Beside a board it is the core of that board's release, so that it computes what
/// the board does. If the tool has no such core it is today's, and the record says so.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its owners were released as not disposable. The spool's file deletes itself.")]
internal sealed class Shadow
{
    private readonly RecordSetup _setup;
    private readonly RecordSpool _spool;
    private ICore _core;
    private int _leftCount;
    private int _rightCount;
    private bool _hasEnded;

    public Shadow(RecordSetup setup, int leftCount, int rightCount)
    {
        int fingerprint = CoreReleases.Include(setup.Fingerprint) ? setup.Fingerprint : CoreVersion.Fingerprint();
        _setup = new RecordSetup(fingerprint, setup.Kind, setup.Settings, setup.Mission);
        (_leftCount, _rightCount) = (leftCount, rightCount);
        PeriodMicroseconds = Protocol.PeriodOf(setup.Mission.Control);
        _core = NewCore(state: null);
        _spool = new RecordSpool(_setup, leftCount, rightCount);
    }

    public int PeriodMicroseconds { get; private set; }

    public ControlSample Step(Readings readings)
    {
        (_leftCount, _rightCount) = (readings.LeftCount, readings.RightCount);
        _core.Step(readings);
        _spool.Add(readings);
        if (_spool.IsChecksumDue)
        {
            _spool.AddChecksum(_core.Checksum);
        }

        return _core.Sample;
    }

    /// <summary>Falls back to a longer period, as the board has.</summary>
    public void SlowTo(int periodMicroseconds)
    {
        PeriodMicroseconds = periodMicroseconds;
        _core = NewCore(_core.State);
        _spool.AddFallBack(periodMicroseconds);
    }

    /// <summary>Ends the run, and gives its record.</summary>
    /// <param name="totals">The board's account; null where there is no board.</param>
    /// <param name="fault">With no board, the fault outside the core that ended it, if any.</param>
    public byte[] End(RunTotals? totals, Fault fault = Fault.None)
    {
        if (!_hasEnded)
        {
            _hasEnded = true;
            _spool.AddChecksum(_core.Checksum);
            _core.Abort(totals?.Fault ?? fault);
        }

        ControlSample last = _core.Sample;
        totals ??= new() { Kind = _setup.Kind, Outcome = last.Outcome, Fault = last.Fault, PeriodMicroseconds = PeriodMicroseconds };
        return _spool.ToBytes(totals);
    }

    private ICore NewCore(float[]? state) =>
        CoreReleases.Begin(_setup.Fingerprint, _setup.Settings, _setup.Mission, new(PeriodMicroseconds, state, _leftCount, _rightCount));
}
