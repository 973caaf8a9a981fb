using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Failsafes;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Puts the firmware's own guards round a core in this process, so that a run ends as it does on a board in lockstep.</summary>
internal sealed class WatchfulLoop(IControlLoop core) : IWatchfulLoop
{
    private LockstepFailsafes _failsafes = null!;
    private float _lowVolts;
    private float _volts;
    private bool _isHostHeard = true;
    private Fault _fault;
    private ControlSample _last;

    public int? NextMicroseconds => core.NextMicroseconds;

    public void Start(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        _lowVolts = _volts = settings[SettingTable.BatteryLow];
        _failsafes = new LockstepFailsafes(_lowVolts, Protocol.PeriodOf(mission.Control));
        core.Start(settings, mission, leftCount, rightCount);
    }

    public void Notice(bool isBatteryFlat, bool isLinkUnplugged)
    {
        _volts = isBatteryFlat ? (float)IWatchfulLoop.FlatShare * _lowVolts : _lowVolts;
        _isHostHeard = !isLinkUnplugged;
    }

    public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        var readings = new Readings();
        readings.Begin(leftCount, rightCount, elapsedMicroseconds);
        return Compute(readings);
    }

    public ControlSample Compute(Readings readings)
    {
        if (_fault != Fault.None)
        {
            return _last.EndedBy(Outcome.Fault, _fault);
        }

        _last = core.Compute(readings);
        _fault = _last.IsFinished ? Fault.None : _failsafes.Check(readings.ElapsedMicroseconds, _volts, _isHostHeard);
        return _last;
    }

    public void Finish() => core.Finish(_fault);
}
