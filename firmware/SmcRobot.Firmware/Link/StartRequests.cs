using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>Starts the run that the host has uploaded.</summary>
internal sealed class StartRequests
{
    private const int PayloadBytes = 9;

    private readonly Robot _robot;
    private readonly Session _session;
    private readonly Uploads _uploads;
    private readonly Telemetry _telemetry;

    internal StartRequests(Robot robot, Session session, Uploads uploads, Telemetry telemetry)
    {
        _robot = robot;
        _session = session;
        _uploads = uploads;
        _telemetry = telemetry;
    }

    internal Refusal Start(FrameReader request, FrameWriter reply)
    {
        if (request.Length != PayloadBytes)
        {
            return Refusal.Invalid;
        }

        var kind = (RunKind)request.ReadByte();
        return kind switch
        {
            RunKind.Drive or RunKind.Live => Drive(kind, reply),
            RunKind.Lockstep or RunKind.RealTime => Simulate(kind, request),
            _ => Refusal.Invalid,
        };
    }

    private Refusal Drive(RunKind kind, FrameWriter reply)
    {
        if (_uploads.TakeMission(withSettings: false, out _) is not Mission mission)
        {
            return Refusal.Invalid;
        }

        _robot.Drive(mission, kind);
        if (_robot.Run is not Run run)
        {
            return Refusal.Faulted;
        }

        _session.FitRecordToHost(run.Record);
        if (_session.Version >= Following.Version)
        {
            // With these, the host can begin its own copy of the record.
            reply.WriteByte(_telemetry.Begin(run));
            reply.WriteInt32(run.Record.LeftCount);
            reply.WriteInt32(run.Record.RightCount);
        }

        return Refusal.None;
    }

    private Refusal Simulate(RunKind kind, FrameReader request)
    {
        Mission? mission = _uploads.TakeMission(withSettings: true, out Settings? settings);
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
