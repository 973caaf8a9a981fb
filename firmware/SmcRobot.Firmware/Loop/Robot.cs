using System;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Loop;

/// <summary>
/// What the robot is doing. Only this class changes that, and only in these ways:
/// <code>
/// From                 When                                    To                     Method
/// Idle, Saving         the button is pressed                   Countdown              Press
/// Countdown            three seconds have passed               Driving                Update, Drive
/// Idle                 the host starts a drive                 Driving                Drive
/// Idle                 the host starts a simulated run         Lockstep or RealTime   Simulate
/// Idle                 the host sends raw duties               MotorTest              TestMotors
/// MotorTest            a stop, a press, a fault or its limit   Idle                   Stop
/// a run, Countdown     a stop, a press, a fault or its end     Saving                 Stop
/// Saving               the record is in flash                  Idle                   Update
/// </code>
/// </summary>
internal sealed class Robot
{
    private const int CountdownMicroseconds = 3000000;

    private readonly Peripherals _peripherals;
    private readonly StoredSetup _setup;
    private readonly RecordKeeper _records;
    private readonly FaultLatch _faults;
    private readonly BatteryGuard _battery;
    private readonly Pacer _pacer;
    private readonly MotorTest _motorTest;
    private Activity _activity;
    private Run? _run;
    private int _leg = LegPlan.NoLeg;
    private long _countdownEndsAt;
    private bool _lastRunWasSlowed;

    internal Robot(BoardParts parts, Transport transport)
    {
        _peripherals = parts.Peripherals;
        _setup = parts.Setup;
        _records = parts.Records;
        _faults = new FaultLatch(parts.Exceptions);
        _battery = parts.Battery;
        _pacer = parts.Pacer;
        Host = new HostWatch(_pacer, transport);
        _motorTest = new MotorTest(_peripherals.Heartbeat);
        _faults.Raise(_setup.SettingsAreLost ? Fault.BadSettings : Fault.None);
    }

    internal Activity Activity => _activity;

    /// <summary>While a fault is latched here, nothing moves a motor.</summary>
    internal Fault Fault => _faults.Fault;

    internal HostWatch Host { get; }

    /// <summary>The run under way, on the floor or with the PC as the plant; otherwise null.</summary>
    internal Run? Run => _run;

    internal RunTotals? LastRun { get; private set; }

    /// <summary>True in a run or a motor test, when a period has no time to spare.</summary>
    internal bool IsRunning => _run != null || _activity == Activity.MotorTest;

    /// <summary>True while the PC is the plant. The motors' pins and the heartbeat then stay low.</summary>
    internal bool IsSimulated => _activity == Activity.Lockstep || _activity == Activity.RealTime;

    /// <summary>True when the board fell back to a longer period, in this run or else in the last.</summary>
    internal bool IsSlowed => _run == null ? _lastRunWasSlowed : _run.IsSlowed;

    /// <summary>The period's main work. True when that was unusually much.</summary>
    internal bool Update(long now)
    {
        if (_peripherals.Button.WasPressed())
        {
            Press(now);
        }

        if (_run != null)
        {
            return Continue(_run);
        }

        switch (_activity)
        {
            case Activity.Saving when !_records.Continues():
                _activity = Activity.Idle;
                break;
            case Activity.Countdown when !_records.Continues() && now >= _countdownEndsAt:
                _activity = Activity.Idle;
                DriveForButton();
                break;
            case Activity.MotorTest when !_motorTest.Continues(now):
                Stop(Fault.None);
                break;
        }

        return false;
    }

    /// <summary>The rest of a period in which the PC is the plant, in real time.</summary>
    internal void WorkAfterReply()
    {
        if (_activity == Activity.RealTime && _run is Run run)
        {
            run.WorkAfterReply();
            if (run.Record.Controller.IsFinished)
            {
                Stop(run.Record.Controller.Fault);
            }
        }
    }

    /// <summary>Ends what a host started, once that host has fallen silent.</summary>
    internal void WatchHost(long now)
    {
        if (Host.IsLost(now))
        {
            Stop(Fault.LinkLost);
        }
    }

    /// <summary>Reads the battery. A flat one ends a run or a motor test. At rest it latches nothing, and only shows on the LED.</summary>
    internal void WatchBattery(long now)
    {
        _battery.TakeReading(now);
        if (_battery.IsFlat && IsRunning)
        {
            Stop(Fault.LowBattery);
        }
    }

    /// <summary>Sets off on the floor, or else latches the reason why not.</summary>
    /// <param name="mission">Null when the stored one cannot be read.</param>
    internal void Drive(Mission? mission, RunKind kind)
    {
        Settings settings = Preflight.SettingsFor(_setup.Settings, isLeg: _leg != LegPlan.NoLeg);
        if (mission != null)
        {
            Preflight.RoundPeriod(mission);
        }

        if (mission == null || !Preflight.CanRun(settings, mission))
        {
            Stop(Fault.BadMission);
        }
        else if (MayPowerMotors())
        {
            _run = Run.OnTheFloor(settings, mission, kind, _peripherals, _pacer);
            _activity = Activity.Driving;
            if (kind != RunKind.Button)
            {
                Host.BeginDrive(mission);
            }
        }
    }

    /// <summary>Starts a run whose plant is the PC, with its encoders showing these counts.</summary>
    internal void Simulate(Settings settings, Mission mission, RunKind kind, int leftCount, int rightCount)
    {
        _run = Run.Simulated(settings, mission, kind, leftCount, rightCount, _peripherals, _pacer);
        _activity = kind == RunKind.Lockstep ? Activity.Lockstep : Activity.RealTime;
        _battery.BeginSimulated(settings[SettingTable.BatteryLow]);
        Host.BeginSimulation();
    }

    /// <summary>Puts raw duties on the motors. False when no test may begin, or when the host's test has been ended.</summary>
    internal bool TestMotors(float left, float right)
    {
        if (!_motorTest.IsClaimed && MayPowerMotors())
        {
            _motorTest.Begin(_pacer.Now);
            _activity = Activity.MotorTest;
            Host.BeginWithMotorsOn();
        }

        if (_activity != Activity.MotorTest)
        {
            return false;
        }

        Host.Hear();
        _peripherals.SetDuties(left, right);
        return true;
    }

    /// <summary>Lets the host begin another motor test, unless one is still under way.</summary>
    internal void AllowNewMotorTest()
    {
        if (_activity != Activity.MotorTest)
        {
            _motorTest.Release();
        }
    }

    /// <summary>Cuts the motors and ends any activity. A fault is latched, unless only a simulated robot had it.</summary>
    internal void Stop(Fault fault)
    {
        _peripherals.StopMotors();
        if (!IsSimulated)
        {
            _faults.Raise(fault);
        }

        // A countdown may have begun before the last record was saved, so it too ends by saving.
        _activity = _activity is Activity.Idle or Activity.MotorTest ? Activity.Idle : Activity.Saving;
        Host.End();
        _battery.EndSimulated();
        _pacer.Rest();
        if (_run is Run run)
        {
            _run = null;
            LastRun = run.Record.Totals;
            _lastRunWasSlowed = run.IsSlowed;
            run.Record.End(fault);
            _records.Keep(run.Record, _leg);
        }

        _leg = LegPlan.NoLeg;
    }

    /// <summary>An exception is the board's own fault, even in a simulated run.</summary>
    internal void Crash(Exception error)
    {
        // First of all, since noting the exception allocates, and its cause may be a full heap.
        _peripherals.StopMotors();
        _faults.RaiseFor(error);
        Stop(Fault.Exception);
    }

    internal void ClearFault() => _faults.Clear();

    // One period of a run. A simulated run is stepped by the link instead, whenever the PC's readings arrive.
    private bool Continue(Run run)
    {
        if (_activity != Activity.Lockstep && !run.TryToKeepTime())
        {
            Stop(Fault.Overrun);
            return false;
        }

        if (_activity != Activity.Driving)
        {
            return false;
        }

        bool workedHard = run.DriveWheels();
        Controller controller = run.Record.Controller;
        if (controller.IsFinished)
        {
            Stop(controller.Fault);
            return true;
        }

        return workedHard;
    }

    // The legs of a calibration come before the button's own mission.
    private void DriveForButton()
    {
        LegPlan plan = _records.Legs.Load();
        _leg = plan.Next;
        Drive(_leg == LegPlan.NoLeg ? _setup.LoadMission() : plan.MissionOf(_leg), RunKind.Button);
    }

    private void Press(long now)
    {
        if (IsRunning || _activity == Activity.Countdown)
        {
            Stop(Fault.None);
        }
        else if (Fault != Fault.None)
        {
            ClearFault();
        }
        else
        {
            _activity = Activity.Countdown;
            _countdownEndsAt = now + CountdownMicroseconds;
        }
    }

    private bool MayPowerMotors()
    {
        if (_setup.SettingsAreLost)
        {
            Stop(Fault.BadSettings);
        }
        else if (!_battery.IsFitToStart())
        {
            Stop(Fault.LowBattery);
        }

        return Fault == Fault.None;
    }
}
