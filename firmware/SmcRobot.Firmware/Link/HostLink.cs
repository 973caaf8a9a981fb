using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>
/// The board's end of the link. It answers at most one request a period, and a repeated request gets the same answer
/// again without being carried out twice.
/// </summary>
internal sealed class HostLink
{
    // While a run needs the time, only one frame is checked, and only a short one.
    private const int LongestDrivingPayload = 14;
    private const int RunningEffort = 4;
    private const int RestingEffort = 64;

    private readonly FrameReader _request = new();
    private readonly FrameWriter _reply = new();
    private readonly Uart _uart;
    private readonly Robot _robot;
    private readonly Commands _commands;
    private int _answeredCrc;
    private int _replyLength;
    private int _sent;
    private bool _isAnswering;
    private Refusal _refusal;

    internal HostLink(Uart uart, Commands commands, Robot robot)
    {
        _uart = uart;
        _robot = robot;
        _commands = commands;
    }

    internal void Serve()
    {
        if (_isAnswering)
        {
            Conclude();
        }
        else if (HasRequest(_request))
        {
            Answer(_request);
        }

        if (_sent < _replyLength)
        {
            _sent += _uart.Write(_reply.Buffer, _sent, _replyLength - _sent);
        }
    }

    private bool HasRequest(FrameReader request)
    {
        int end = request.End;
        int count = _uart.Read(request.Buffer, end, FrameReader.Capacity - end);
        if (count == 0)
        {
            return false;
        }

        if (!_robot.IsRunning)
        {
            return request.Find(count, Protocol.LongestPayload, RestingEffort);
        }

        return request.Find(count, _robot.IsSimulated ? SimulatedSensors.LongestPayload : LongestDrivingPayload, RunningEffort);
    }

    private void Answer(FrameReader request)
    {
        int kind = request.Kind;
        if (kind >= Protocol.ReplyBit)
        {
            // The board's own reply, echoed. Answering it would never end.
            return;
        }

        // A new host cannot know the last one's sequence number, so what it may begin with is never taken for a repeat.
        _sent = 0;
        if (request.Crc == _answeredCrc && kind > (int)Request.Stop)
        {
            return;
        }

        // Should the request throw, the next period says so, rather than let the host's repeats try it again.
        _answeredCrc = request.Crc;
        _isAnswering = true;
        _refusal = Refusal.Failed;
        _replyLength = 0;
        _reply.Begin(kind | Protocol.ReplyBit, request.Sequence);
        _refusal = _commands.CarryOut((Request)kind, request, _reply);
        Conclude();
    }

    private void Conclude()
    {
        if (_refusal != Refusal.None)
        {
            _reply.Begin(Protocol.Refused, _request.Sequence);
            _reply.WriteByte((int)_refusal);
            _reply.WriteByte((int)_robot.Fault);
        }

        _replyLength = _reply.Finish();
        _isAnswering = false;
    }
}
