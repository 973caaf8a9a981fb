using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>Requests of one kind that travel together, and the replies that have come so far.</summary>
internal sealed class PendingRequests
{
    private readonly int _firstSequence;
    private readonly ByteReader?[] _replies;

    public PendingRequests(Request kind, int firstSequence, IReadOnlyList<Action<FrameWriter>?> payloads)
    {
        (Kind, _firstSequence) = (kind, firstSequence);
        Frames = [.. payloads.Select((payload, index) => FrameOf(kind, firstSequence + index, payload))];
        _replies = new ByteReader?[payloads.Count];
    }

    public Request Kind { get; }

    public byte[][] Frames { get; }

    /// <summary>The payload of the first refusal; null while there is none.</summary>
    public ByteReader? Refusal { get; private set; }

    public bool IsSettled => Refusal is not null || !_replies.Contains(null);

    public ByteReader[] Replies => [.. _replies.OfType<ByteReader>()];

    /// <summary>Takes a frame from the board, if it answers one of these.</summary>
    public void Offer(int kind, int sequence, ByteReader payload)
    {
        int index = (sequence - _firstSequence) & 0xFF;
        if (index >= _replies.Length || _replies[index] is not null)
        {
            return;
        }

        if (kind == Protocol.Refused)
        {
            Refusal ??= payload;
        }
        else if (kind == ((int)Kind | Protocol.ReplyBit))
        {
            _replies[index] = payload;
        }
    }

    private static byte[] FrameOf(Request kind, int sequence, Action<FrameWriter>? payload)
    {
        var frame = new FrameWriter();
        frame.Begin((int)kind, sequence);
        payload?.Invoke(frame);
        return frame.Buffer[..frame.Finish()];
    }
}
