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
public abstract class BoardLoop : IControlLoop
{
    // Volts above battery_low, for a charged battery.
    private const double Charge = 1.2;

    private readonly RobotClient _robot;
    private readonly RunKind _kind;
    private readonly CancellationToken _stop;
    private readonly Readings _encodersAlone = new();
    private readonly byte[] _sensorBytes = new byte[SensorFormat.MostBytes];
    private bool _hasSensors;
    private ControlSample _last;

    private protected BoardLoop(RobotClient robot, RunKind kind, CancellationToken stop) => (_robot, _kind, _stop) = (robot, kind, stop);

    /// <summary>What the board is told of its battery; by default, that it is charged.</summary>
    public double? BatteryVolts { get; set; }

    /// <summary>The board's own account, once the run has ended.</summary>
    public RunTotals? Totals { get; private set; }

    public int? NextMicroseconds { get; private protected set; }

    public virtual void Start(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        BatteryVolts ??= settings[SettingTable.BatteryLow] + Charge;
        _hasSensors = SensorFormat.IsUsedBy(settings, mission);
        var start = new Pose(mission.StartX, mission.StartY, Math.Atan2(mission.StartSin, mission.StartCos));
        _last = default(ControlSample) with { Odometry = start };
        byte[] upload = [.. _robot.Version.BytesOf(settings), .. _robot.Version.BytesOf(mission)];
        _robot.Start(_kind, Controller.Problem(settings, mission), upload, leftCount, rightCount, _stop);
    }

    public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _encodersAlone.Begin(leftCount, rightCount, elapsedMicroseconds);
        return Compute(_encodersAlone);
    }

    public ControlSample Compute(Readings readings)
    {
        if (_stop.IsCancellationRequested || Sense(readings) is not { } reply)
        {
            Finish();
            ControlSample atRest = _last with { LeftSpeed = 0, RightSpeed = 0, LeftDuty = 0, RightDuty = 0 };
            return atRest with { Outcome = Totals!.Outcome, Fault = Totals.Fault, IsFinished = true };
        }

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
        try
        {
            return _robot.Exchange.Ask(Request.Sense, request =>
            {
                request.WriteInt32(readings.LeftCount);
                request.WriteInt32(readings.RightCount);
                request.WriteInt32(readings.ElapsedMicroseconds);
                request.WriteUInt16((int)Math.Round(100 * BatteryVolts!.Value));
                request.WriteBytes(_sensorBytes, 0, sensorLength);
            });
        }
        catch (LinkException error) when (error.Refusal == Refusal.Ended)
        {
            return null;
        }
    }
}
