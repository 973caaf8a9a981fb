using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>Carries out the host's requests. Each reads its payload, and writes its reply's or refuses.</summary>
internal sealed class Commands
{
    private const int StartPayloadBytes = 9;

    private readonly int _fingerprint = CoreVersion.Fingerprint();
    private readonly Robot _robot;
    private readonly Session _session;
    private readonly StatusReport _status;
    private readonly Transfers _transfers;
    private readonly MotorRequests _motors;
    private readonly GyroRequests _gyro;
    private readonly SimulatedSensors _simulatedSensors;

    internal Commands(
        Robot robot, Session session, StatusReport status, Transfers transfers, MotorRequests motors, GyroRequests gyro,
        SimulatedSensors simulatedSensors)
    {
        _robot = robot;
        _session = session;
        _status = status;
        _transfers = transfers;
        _motors = motors;
        _gyro = gyro;
        _simulatedSensors = simulatedSensors;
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
        Request.Upload => IsIdle ? _transfers.Upload(request) : Refusal.Busy,
        Request.Download => IsIdle ? _transfers.Download(request, reply) : Refusal.Busy,
        Request.SaveSettings => IsIdle ? SaveSettings() : Refusal.Busy,
        Request.SaveMission => IsIdle ? _transfers.SaveMission() : Refusal.Busy,
        Request.SaveLegs => IsIdle ? _transfers.SaveLegs() : Refusal.Busy,
        Request.ReadGyro => IsIdle ? _gyro.Read(request, reply) : Refusal.Busy,
        Request.Start => IsIdle ? Start(request) : Refusal.Busy,
        _ => Refusal.Unknown,
    };

    private Refusal Hello(FrameReader request, FrameWriter reply)
    {
        int version = _session.Open(request);
        _robot.AllowNewMotorTest();
        _transfers.Take();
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

        reply.WriteByte(version);
        reply.WriteInt32(_fingerprint);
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

    private Refusal SaveSettings()
    {
        Refusal refusal = _transfers.SaveSettings();
        return refusal == Refusal.None && _robot.Fault == Fault.BadSettings ? ClearFault() : refusal;
    }

    // It comes all through a run, so its reply is short.
    private Refusal KeepAlive(FrameWriter reply)
    {
        Activity activity = _robot.Activity;
        int centimetres = 0;
        if (activity == Activity.Driving && _robot.Run is Run run)
        {
            _robot.HearFromHost();
            centimetres = (int)(100f * run.Record.Controller.Remaining);
        }

        reply.WriteByte((int)activity);
        reply.WriteUInt16(centimetres < ushort.MaxValue ? centimetres : ushort.MaxValue);
        return Refusal.None;
    }

    private Refusal Start(FrameReader request)
    {
        // No host may start a run of the button's kind, so a payload of the wrong length ends up refused.
        RunKind kind = request.Length == StartPayloadBytes ? (RunKind)request.ReadByte() : RunKind.Button;
        bool isSimulated = kind is RunKind.Lockstep or RunKind.RealTime;
        Mission? mission = _transfers.TakeMission(withSettings: isSimulated, out Settings? settings);
        if (mission != null && kind == RunKind.Drive)
        {
            _robot.Drive(mission, kind);
            if (_robot.Run is Run run)
            {
                _session.FitRecordToHost(run.Record);
            }

            return _robot.Fault == Fault.None ? Refusal.None : Refusal.Faulted;
        }

        if (settings == null || mission == null || !Preflight.CanRun(settings, mission))
        {
            return Refusal.Invalid;
        }

        // The PC's plant runs at the mission's period, so the board must not round it.
        if (kind == RunKind.RealTime && Protocol.OnTicks(mission.Control) != mission.Control)
        {
            return Refusal.Invalid;
        }

        int leftCount = request.ReadInt32();
        int rightCount = request.ReadInt32();
        _robot.Simulate(settings, mission, kind, leftCount, rightCount);
        return Refusal.None;
    }
}
