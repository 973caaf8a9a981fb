using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Loop;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Link;

/// <summary>Carries out the host's requests. Each reads its payload, and writes its reply's or refuses.</summary>
internal sealed class Commands
{
    private readonly Robot _robot;
    private readonly Session _session;
    private readonly Uploads _uploads;
    private readonly Downloads _downloads;
    private readonly Telemetry _telemetry;
    private readonly StartRequests _start;
    private readonly StatusReport _status;
    private readonly MotorRequests _motors;
    private readonly GyroRequests _gyro;
    private readonly SimulatedSensors _simulatedSensors;
    private readonly BoardParts _parts;

    internal Commands(BoardParts parts, Robot robot, Session session, Telemetry telemetry, Transport transport)
    {
        RecordKeeper records = parts.Records;
        _parts = parts;
        _robot = robot;
        _session = session;
        _telemetry = telemetry;
        _uploads = new Uploads(parts.Setup, records.Legs);
        _downloads = new Downloads(session, parts.Setup, records.Store, records.Legs, parts.Exceptions, parts.Peripherals.Lidar);
        _start = new StartRequests(robot, session, _uploads, telemetry);
        _status = new StatusReport(robot, parts.Setup, records, parts.Battery);
        _motors = new MotorRequests(robot, parts.Peripherals, transport);
        _gyro = new GyroRequests(parts.Peripherals.Gyro);
        _simulatedSensors = new SimulatedSensors(robot, session, parts.Battery, parts.Pacer);
    }

    private bool IsIdle => _robot.Activity == Activity.Idle;

    internal Refusal CarryOut(Request kind, FrameReader request, FrameWriter reply) => kind switch
    {
        Request.Hello => Hello(request, reply),
        Request.Stop => Stop(),

        // So a request that is repeated across a reset cannot start the robot.
        _ when !_session.IsOpen => Refusal.NoSession,
        Request.KeepAlive => KeepAlive(reply),
        Request.Sense => _simulatedSensors.Step(request, reply),
        Request.Status => _status.Write(_session, reply),
        Request.TestMotors => _motors.Test(request, reply),
        Request.ClearFault => ClearFault(),

        // Flash and allocation hold up the whole runtime, so the rest wait for the robot to stand.
        Request.Upload => IsIdle ? Upload(request) : Refusal.Busy,
        Request.Download => IsIdle ? _downloads.WritePiece(request, reply) : Refusal.Busy,
        Request.SaveSettings => IsIdle ? SaveSettings() : Refusal.Busy,
        Request.SaveMission => IsIdle ? _uploads.SaveMission() : Refusal.Busy,
        Request.SaveLegs => IsIdle ? _uploads.SaveLegs() : Refusal.Busy,
        Request.ReadGyro => IsIdle ? _gyro.Read(request, reply) : Refusal.Busy,
        Request.Start => IsIdle ? _start.Start(request, reply) : Refusal.Busy,
        _ => Refusal.Unknown,
    };

    private Refusal Hello(FrameReader request, FrameWriter reply)
    {
        _session.Open(request, reply);
        _telemetry.ForgetHost();
        _robot.AllowNewMotorTest();
        _uploads.Take();
        if (!_session.IsOpen)
        {
            // A host of another version could not stop the robot later.
            _robot.Stop(Fault.None);
        }
        else if (_robot.IsSimulated)
        {
            // A new host means that the PC's plant is gone.
            _robot.Stop(Fault.LinkLost);
        }

        return Refusal.None;
    }

    private Refusal Stop()
    {
        _robot.Stop(Fault.None);
        return Refusal.None;
    }

    private Refusal ClearFault()
    {
        _robot.ClearFault();
        return Refusal.None;
    }

    private Refusal Upload(FrameReader request)
    {
        _telemetry.ForgetRun();
        return _uploads.AddPiece(request);
    }

    private Refusal SaveSettings()
    {
        Refusal refusal = _uploads.SaveSettings();
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        _parts.Peripherals.Apply(_parts.Setup.Settings);
        return _robot.Fault == Fault.BadSettings ? ClearFault() : Refusal.None;
    }

    // It comes all through a run, so its reply is short.
    private Refusal KeepAlive(FrameWriter reply)
    {
        Activity activity = _robot.Activity;
        int centimetres = 0;
        if (activity == Activity.Driving && _robot.Run is Run run)
        {
            _robot.Host.Hear();
            centimetres = Reports.CentimetresLeft(run.Record.Controller);
        }

        reply.WriteByte((int)activity);
        reply.WriteUInt16(centimetres);
        return Refusal.None;
    }
}
