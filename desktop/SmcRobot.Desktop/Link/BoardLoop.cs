using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Link;

/// <summary>Hardware in the loop: the simulator's sensor readings go to a board, and its duties come back.</summary>
public abstract class BoardLoop : IControlLoop, IWatchfulLoop
{
    // Volts above battery_low, for a charged battery.
    private const double Charge = 1.2;

    // Every run ends well within this many seconds after its time limit. Only broken firmware would go on for ever.
    private const double Overtime = 60;

    private readonly RobotClient _robot;
    private readonly RunKind _kind;
    private readonly CancellationToken _stop;
    private readonly Readings _encodersAlone = new();
    private readonly byte[] _sensorBytes = new byte[SensorFormat.MostBytes];
    private bool _hasSensors;
    private ControlSample _last;
    private double _secondsLeft;
    private double _flatVolts;
    private bool _isBatteryFlat;
    private bool _isLinkUnplugged;
    private TimeSpan _lastSensedAt;

    private protected BoardLoop(RobotClient robot, RunKind kind, CancellationToken stop) => (_robot, _kind, _stop) = (robot, kind, stop);

    /// <summary>What the board is told of its battery; by default, that it is charged.</summary>
    public double? BatteryVolts { get; set; }

    /// <summary>The board's own account, once the run has ended.</summary>
    public RunTotals? Totals { get; private set; }

    public int? NextMicroseconds { get; private protected set; }

    /// <summary>Periods in which the board's results were not those of the core on the PC, to the last bit that it sent.</summary>
    internal int UnlikePeriods { get; private protected set; }

    /// <summary>Whether the board's core is the one that `sim` runs.</summary>
    internal bool HasSameCore => _robot.HasSameCore;

    internal int ReadingsSent { get; private set; }

    /// <summary>The longest that the board went without readings.</summary>
    internal TimeSpan LongestSilence { get; private set; }

    /// <summary>Whether the firmware acts out a lost link, and in real time answers first and does its drivers' work.</summary>
    private protected bool HasNewFirmware => _robot.Version.Number >= Protocol.AnswersFirstVersion;

    internal static BoardLoop For(RobotClient robot, bool isRealTime, CancellationToken stop) =>
        isRealTime ? new RealTimeLoop(robot, stop) : new LockstepLoop(robot, stop);

    public virtual void Start(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        if (_kind == RunKind.RealTime)
        {
            _robot.RequireCable(LinkException.RealTimeNeedsCable);
        }

        BatteryVolts ??= settings[SettingTable.BatteryLow] + Charge;
        _flatVolts = IWatchfulLoop.FlatShare * settings[SettingTable.BatteryLow];
        _secondsLeft = mission.TakesCommands ? double.PositiveInfinity : mission.TimeLimit + Overtime;
        _hasSensors = SensorFormat.IsUsedBy(settings, mission);
        var start = new Pose(mission.StartX, mission.StartY, Math.Atan2(mission.StartSin, mission.StartCos));
        _last = default(ControlSample) with { Odometry = start };
        byte[] upload = [.. _robot.Version.BytesOf(settings), .. _robot.Version.BytesOf(mission)];
        _robot.Start(_kind, Controller.Problem(settings, mission), upload, leftCount, rightCount, _stop);
        _lastSensedAt = _robot.Exchange.Now;
    }

    void IWatchfulLoop.Notice(bool isBatteryFlat, bool isLinkUnplugged)
    {
        if (isLinkUnplugged && !HasNewFirmware)
        {
            Finish();
            throw new LinkException("this board's firmware is too old to act out a lost link; run `smc-robot flash`");
        }

        (_isBatteryFlat, _isLinkUnplugged) = (isBatteryFlat, isLinkUnplugged);
    }

    public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _encodersAlone.Begin(leftCount, rightCount, elapsedMicroseconds);
        return Compute(_encodersAlone);
    }

    public ControlSample Compute(Readings readings)
    {
        _secondsLeft -= readings.ElapsedMicroseconds / 1e6;
        if (_stop.IsCancellationRequested || _secondsLeft < 0 || Sense(readings) is not { } reply)
        {
            Finish();
            return _last.EndedBy(Totals!.Outcome, Totals.Fault);
        }

        ReadingsSent++;
        int outcome = reply.ReadByte();
        var fault = (Fault)reply.ReadByte();
        _last = Read(reply, readings) with
        {
            Outcome = (Outcome)(outcome & 0x7F),
            Fault = fault,
            IsFinished = outcome >= 0x80,
        };
        return _last;
    }

    public void Finish()
    {
        _robot.Stop();
        Totals = _robot.ReadStatus().LastRun ?? throw new LinkException("the board has no account of the run");
    }

    /// <summary>The finished run's record; null when nothing ran, or the board could not save it.</summary>
    public virtual byte[]? FetchRecord() => Totals is null ? null : _robot.DownloadNewRecord();

    /// <summary>A second core on the PC, of the board's own release.</summary>
    /// <exception cref="LinkException">The board's firmware is too old for the robot or the mission.</exception>
    private protected Shadow NewShadow(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        _robot.Version.Require(settings);
        _robot.Version.Require(mission);
        return new Shadow(new RecordSetup(_robot.Fingerprint, _kind, settings, mission), leftCount, rightCount);
    }

    /// <summary>The sample, from the part of the reply that depends on the kind of run.</summary>
    private protected abstract ControlSample Read(ByteReader reply, Readings readings);

    // Null when the board has ended the run between two periods: by its button, or by a failsafe of the loop's.
    private ByteReader? Sense(Readings readings)
    {
        int sensorLength = _hasSensors ? SensorFormat.Write(readings, _sensorBytes, 0) : 0;
        int centivolts = (int)Math.Round(100 * (_isBatteryFlat ? _flatVolts : BatteryVolts!.Value));
        try
        {
            return _robot.Exchange.Ask(Request.Sense, request =>
            {
                request.WriteInt32(readings.LeftCount);
                request.WriteInt32(readings.RightCount);
                request.WriteInt32(readings.ElapsedMicroseconds);
                request.WriteUInt16(centivolts | (_isLinkUnplugged ? Protocol.HostIsSilent : 0));
                request.WriteBytes(_sensorBytes, 0, sensorLength);
            });
        }
        catch (LinkException error) when (error.Refusal == Refusal.Ended)
        {
            return null;
        }
        finally
        {
            TimeSpan silence = _robot.Exchange.Now - _lastSensedAt;
            LongestSilence = silence > LongestSilence ? silence : LongestSilence;
            _lastSensedAt += silence;
        }
    }
}
