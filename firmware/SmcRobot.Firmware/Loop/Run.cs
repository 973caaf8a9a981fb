using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;

namespace SmcRobot.Firmware.Loop;

/// <summary>One run on the board: it joins the sensors to the recorded controller, and the controller to the motors.</summary>
internal sealed class Run
{
    // The motors are off while the controller is rebuilt, which must not look like a wheel that failed to follow.
    private const int LongestRebuildMicroseconds = 100000;

    private readonly Peripherals _peripherals;
    private readonly Pacer _pacer;
    private readonly Sensors _sensors;
    private readonly OverrunGuard _overruns = new();
    private readonly int _longestPeriod;

    // A lidar that is still starting up would be taken for a silent one, so no step is made before this many
    // microseconds since boot.
    private readonly long _firstStepAt;

    // Both are null unless the PC is the plant, in real time.
    private DriverLoad? _load;
    private Readings? _deferred;

    internal readonly RecordedRun Record;

    /// <summary>Times the run from one step to the next.</summary>
    internal readonly Stopwatch Stopwatch;

    /// <summary>True once the board has fallen back to a longer period.</summary>
    internal bool IsSlowed;

    internal bool MayFallBack => _overruns.IsBehind;

    /// <summary>Null unless the run is in lockstep.</summary>
    internal LockstepFailsafes? Failsafes { get; private set; }

    private Run(Settings settings, RecordedRun record, int period, Peripherals peripherals, Pacer pacer)
    {
        Record = record;
        _peripherals = peripherals;
        _pacer = pacer;
        Stopwatch = new Stopwatch();
        _sensors = new Sensors(settings, peripherals, pacer, Stopwatch);
        bool hasLidar = settings.IsSet(SettingTable.RangeSensor);
        _longestPeriod = hasLidar ? LidarDecoder.LongestPeriodMicroseconds : Protocol.LongestPeriodMicroseconds;
        _firstStepAt = hasLidar ? Lidar.StartUpMicroseconds : 0;

        // Building the controller was slow, and is no part of the run's time.
        pacer.Restart(period);
        Stopwatch.Restart(pacer.Now);
    }

    internal static Run OnTheFloor(Settings settings, Mission mission, RunKind kind, Peripherals peripherals, Pacer pacer)
    {
        peripherals.Lidar?.Begin(settings);
        int leftCount = peripherals.LeftEncoder.Read();
        int rightCount = peripherals.RightEncoder.Read();
        var record = new RecordedRun(settings, mission, kind, Keeping.TheEnd, leftCount, rightCount);
        return new Run(settings, record, record.Totals.PeriodMicroseconds, peripherals, pacer);
    }

    internal static Run Simulated(
        Settings settings, Mission mission, RunKind kind, int leftCount, int rightCount, Peripherals peripherals, Pacer pacer)
    {
        // In real time the link takes the record's share of each period, and the PC has the inputs anyway.
        // In lockstep the PC keeps the time, so the board only has to answer promptly.
        bool isLockstep = kind == RunKind.Lockstep;
        var record = new RecordedRun(settings, mission, kind, isLockstep ? Keeping.TheEnd : Keeping.Nothing, leftCount, rightCount);
        int period = record.Totals.PeriodMicroseconds;
        LockstepFailsafes? failsafes = isLockstep ? new LockstepFailsafes(settings[SettingTable.BatteryLow], period) : null;
        DriverLoad? load = isLockstep ? null : new DriverLoad(settings, peripherals);
        return new Run(settings, record, isLockstep ? Protocol.TickMicroseconds : period, peripherals, pacer)
        {
            Failsafes = failsafes,
            _load = load,
        };
    }

    /// <summary>Times the last period. After too many overruns it falls back to a longer one. False if there is none.</summary>
    internal bool TryToKeepTime()
    {
        Record.Totals.AddPeriod(_pacer.Period, _pacer.Interval, _pacer.Work);
        if (_pacer.Overran)
        {
            Record.Totals.AddOverrun();
        }

        _overruns.Count(_pacer.Overran);
        return !_overruns.IsTooSlow || FallBack();
    }

    /// <summary>Takes a driver's command for the next step. It is dropped while there are no steps, so that it cannot act late.</summary>
    internal void Command(int speed, int turnRate)
    {
        if (_pacer.Now >= _firstStepAt)
        {
            _sensors.AddCommand(speed, turnRate);
        }
    }

    /// <summary>Steps the controller with the PC's readings.</summary>
    internal void StepSimulated(Readings readings) => Record.Step(readings);

    /// <summary>Keeps the PC's readings for <see cref="WorkAfterReply"/>.</summary>
    internal void Defer(Readings readings) => _deferred = readings;

    /// <summary>The bulk of a period in real time. The reply has left, so meanwhile the PC can send its next readings.</summary>
    internal void WorkAfterReply()
    {
        if (_deferred is Readings readings)
        {
            _deferred = null;
            StepSimulated(readings);
        }

        _load?.Carry();
    }

    /// <summary>Readings in, duties out. True when the record also saved a full state.</summary>
    internal bool DriveWheels()
    {
        if (_pacer.Now < _firstStepAt)
        {
            Stopwatch.Restart(_pacer.Now);
            return false;
        }

        // The recorded run holds the controller. It steps it, and keeps the readings on record.
        Readings readings = _sensors.Read();
        bool savedState = Record.Step(readings);

        Controller controller = Record.Controller;
        _peripherals.SetDuties(controller.LeftDuty, controller.RightDuty);
        _peripherals.Heartbeat.Beat();
        return savedState;
    }

    // Doubles the period. False when it is already the longest.
    private bool FallBack()
    {
        if (_pacer.Period >= _longestPeriod)
        {
            return false;
        }

        int period = 2 * _pacer.Period < _longestPeriod ? 2 * _pacer.Period : _longestPeriod;
        _peripherals.StopMotors();
        Record.SlowTo(period);
        IsSlowed = true;
        _overruns.Forgive();
        _pacer.Restart(period);
        Stopwatch.ForgetBefore(_pacer.Now - LongestRebuildMicroseconds);
        return true;
    }
}
