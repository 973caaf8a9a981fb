using SmcRobot.Core.Recording;

namespace SmcRobot.VirtualBoard;

/// <summary>
/// Charges the time in which a board that falls back rebuilds its controller. No other work of our own is long enough to matter:
/// a period's fits within it, and a host waits patiently for a run to start.
/// </summary>
internal sealed class RebuildTime(Cpu cpu)
{
    // Modelled for an ESP32. The work follows the size of the controller's state: 40 ms with wheels alone, and 190 with everything.
    private const int MicrosecondsForEachValue = 850;

    private RunTotals? _totals;
    private int _period;

    /// <summary>Call it whenever the firmware calls a library.</summary>
    internal void Charge(RecordedRun? run)
    {
        bool hasFallenBack = run != null && run.Totals == _totals && run.Totals.PeriodMicroseconds != _period;
        _totals = run?.Totals;
        _period = _totals == null ? 0 : _totals.PeriodMicroseconds;
        if (hasFallenBack)
        {
            cpu.Spend(MicrosecondsForEachValue * run!.Controller.FullStateLength);
        }
    }
}
