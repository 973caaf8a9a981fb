using SmcRobot.Core.Link;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>The link's share of a period: at most one frame in, and one out. A reply goes before anything unasked.</summary>
internal sealed class LinkServer
{
    /// <summary>How far back the search for a frame goes while nothing else needs the time.</summary>
    internal const int RestingEffort = 64;

    // In a run only short frames are checked. The search reaches past one that has not all arrived, and no further.
    private const int LongestDrivingPayload = 14;
    private const int RunningEffort = Protocol.HeaderBytes + Following.RequestBytes + Protocol.TrailerBytes;

    private readonly FrameWriter _unasked = new();
    private readonly HostLink _link;
    private readonly Commands _commands;
    private readonly Telemetry _telemetry;
    private readonly Robot _robot;

    internal LinkServer(HostLink link, Commands commands, Telemetry telemetry, Robot robot)
    {
        _link = link;
        _commands = commands;
        _telemetry = telemetry;
        _robot = robot;
    }

    internal void Serve()
    {
        HostLink link = _link;
        if (link.OwesReply)
        {
            link.EndReply(Refusal.Failed, _robot.Fault);
        }
        else if (TryReceive())
        {
            CarryOut((Request)link.Received.Kind);
        }

        if (link.IsFree && _telemetry.TryWriteNext(_unasked))
        {
            link.Tell(_unasked);
        }

        link.Send();
    }

    private bool TryReceive()
    {
        if (!_robot.IsRunning)
        {
            return _link.TryReceive(Protocol.LongestPayload, RestingEffort);
        }

        return _link.TryReceive(_robot.IsSimulated ? SimulatedSensors.LongestPayload : LongestDrivingPayload, RunningEffort);
    }

    private void CarryOut(Request kind)
    {
        if (kind == Request.Follow)
        {
            _telemetry.Take(_link.Received);
            return;
        }

        _link.BeginReply();
        Refusal refusal = _commands.CarryOut(kind, _link.Received, _link.Reply);
        _link.EndReply(refusal, _robot.Fault);
        _telemetry.HearFromHost();
    }
}
