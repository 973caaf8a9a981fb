using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Link;

/// <summary>
/// The board's end of the link, as frames in and out. It never waits. A repeated request gets the same reply again, and is not
/// passed on twice.
/// </summary>
internal sealed class HostLink
{
    private int _answeredCrc;
    private int _replyLength;
    private bool _isReplyDue;
    private byte[] _outgoing;
    private int _outgoingLength;
    private int _sent;

    internal HostLink(Transport transport)
    {
        Transport = transport;
        _outgoing = Reply.Buffer;
    }

    internal Transport Transport { get; }

    /// <summary>The request that <see cref="TryReceive"/> found.</summary>
    internal FrameReader Received { get; } = new();

    /// <summary>Takes the payload of its reply.</summary>
    internal FrameWriter Reply { get; } = new();

    /// <summary>Still true in the next period if carrying out the request threw. Its repeats do not try it again.</summary>
    internal bool OwesReply { get; private set; }

    /// <summary>True when nothing is waiting to be sent.</summary>
    internal bool IsFree => _sent == _outgoingLength && !_isReplyDue;

    /// <summary>Looks for a new request among the bytes that have come. The limits are those of <see cref="FrameReader.Find"/>.</summary>
    internal bool TryReceive(int longestPayload, int effort)
    {
        FrameReader request = Received;

        // A frame of the board's own has been echoed. Answering it would never end.
        if (!Transport.TryReceive(request, longestPayload, effort) || request.Kind >= Protocol.ReplyBit)
        {
            return false;
        }

        // A new host cannot know the last one's sequence number, so what it may begin with is never taken for a repeat.
        bool isRepeat = request.Crc == _answeredCrc && request.Kind > (int)Request.Stop;
        _isReplyDue |= isRepeat;
        return !isRepeat;
    }

    /// <summary>Call it before carrying out a request that has a reply.</summary>
    internal void BeginReply()
    {
        if (_outgoing == Reply.Buffer)
        {
            // The host has moved on, so the rest of the last reply is of no use.
            _sent = _outgoingLength;
        }

        _answeredCrc = Received.Crc;
        _isReplyDue = false;
        OwesReply = true;
        Reply.Begin(Received.Kind | Protocol.ReplyBit, Received.Sequence);
    }

    /// <param name="fault">The latched fault, which goes with a refusal.</param>
    internal void EndReply(Refusal refusal, Fault fault)
    {
        if (refusal != Refusal.None)
        {
            Reply.Begin(Protocol.Refused, Received.Sequence);
            Reply.WriteByte((int)refusal);
            Reply.WriteByte((int)fault);
        }

        _replyLength = Reply.Finish();
        _isReplyDue = true;
        OwesReply = false;
    }

    /// <summary>Queues a frame that was not asked for. The link must be <see cref="IsFree"/>.</summary>
    internal void Tell(FrameWriter frame) => Queue(frame.Buffer, frame.Finish());

    /// <summary>Sends as much as the line has room for.</summary>
    internal void Send()
    {
        if (_isReplyDue && _sent == _outgoingLength)
        {
            _isReplyDue = false;
            Queue(Reply.Buffer, _replyLength);
        }

        if (_sent < _outgoingLength)
        {
            _sent += Transport.Write(_outgoing, _sent, _outgoingLength - _sent);
        }

        Transport.Flush();
    }

    private void Queue(byte[] frame, int length)
    {
        _outgoing = frame;
        _outgoingLength = length;
        _sent = 0;
    }
}
