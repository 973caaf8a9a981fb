using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;

namespace SmcRobot.Desktop.Link;

/// <summary>The host's end of the link: it repeats a request until its reply comes. The board acts on it only once.</summary>
internal sealed class Exchange(IChannel channel)
{
    // Allowed for a board to start, on top of the line's patience. Nobody has timed one.
    private static readonly TimeSpan BootTime = TimeSpan.FromSeconds(6);

    private readonly TimeSpan[] _roundTrips = new TimeSpan[8];
    private readonly FrameReader _reply = new();
    private int _sequence;
    private int _answers;

    /// <summary>Requests sent again because no reply had come.</summary>
    public int Retries { get; private set; }

    /// <summary>Given the kind, number and payload of each frame that the board sends unasked, whenever the line is being read.</summary>
    public Action<int, int, ByteReader>? Unasked { get; set; }

    public IChannel Channel => channel;

    public LineKind Line => channel.Kind;

    public TimeSpan Now => channel.Now;

    /// <returns>The reply's payload.</returns>
    /// <exception cref="LinkException">No reply came, or it was a refusal.</exception>
    public ByteReader Ask(Request kind, Action<FrameWriter>? payload = null, TimeSpan? patience = null) =>
        AskTogether(kind, [payload], patience)[0];

    /// <summary>Sends up to <see cref="LineKind.MostRequests"/> at once. They are repeated as one, so each must bear that.</summary>
    public ByteReader[] AskTogether(Request kind, IReadOnlyList<Action<FrameWriter>?> payloads, TimeSpan? patience = null)
    {
        var pending = new PendingRequests(kind, _sequence + 1, payloads);
        _sequence = (_sequence + payloads.Count) & 0xFF;

        TimeSpan askedAt = channel.Now;
        var strays = new StrayBytes();
        bool isSettled = Repeat(pending, patience ?? Line.Patience, strays)
            || (kind == Request.Hello && strays.ShowAStartingBoard && Repeat(pending, BootTime, strays));
        if (!isSettled)
        {
            throw new LinkException($"{channel.Name}: {Diagnose(kind, strays)}");
        }

        _roundTrips[_answers % _roundTrips.Length] = channel.Now - askedAt;
        _answers++;
        return pending.Refusal is { } refusal
            ? throw LinkException.Of((Refusal)refusal.ReadByte(), (Fault)refusal.ReadByte(), channel.Name)
            : pending.Replies;
    }

    /// <summary>Lets time pass on the channel's clock.</summary>
    public void Pause(TimeSpan time)
    {
        for (TimeSpan end = channel.Now + time; channel.Now < end;)
        {
            Listen(end - channel.Now);
        }
    }

    /// <summary>Waits until something arrives, for this long at most.</summary>
    public void Listen(TimeSpan timeout) => TakeIn(channel.Read(timeout), pending: null);

    // Counting tries rather than the clock, a PC that was itself held up does not blame the board.
    private bool Repeat(PendingRequests pending, TimeSpan patience, StrayBytes strays)
    {
        // The board takes one request a tick.
        TimeSpan retryAfter = RetryAfter(pending.Kind) + TimeSpan.FromMicroseconds((pending.Frames.Length - 1) * Protocol.TickMicroseconds);
        for (TimeSpan left = patience; left > TimeSpan.Zero; left -= retryAfter, Retries++)
        {
            TimeSpan retryAt = channel.Now + (left < retryAfter ? left : retryAfter);
            channel.WriteTogether(pending.Frames);
            do
            {
                byte[] arrived = channel.Read(retryAt - channel.Now);
                strays.Add(arrived);
                TakeIn(arrived, pending);
                if (pending.IsSettled)
                {
                    return true;
                }
            }
            while (channel.Now < retryAt);
        }

        return false;
    }

    // A slow link, such as a Bluetooth module, is given time to answer. Its delay is the quickest of the last round trips,
    // since the others include lost frames and writes to flash.
    private TimeSpan RetryAfter(Request kind)
    {
        // The board would stop before a late repeat of these came, and a stop cannot wait.
        if (_answers == 0 || kind is Request.KeepAlive or Request.TestMotors or Request.Stop)
        {
            return Line.SoonestRetry;
        }

        TimeSpan wait = 1.5 * _roundTrips.Take(_answers).Min();
        return TimeSpan.FromTicks(Math.Clamp(wait.Ticks, Line.SoonestRetry.Ticks, Line.LatestRetry.Ticks));
    }

    // Passes on what came unasked, and offers the rest as replies.
    private void TakeIn(byte[] arrived, PendingRequests? pending)
    {
        for (int at = 0, count; at < arrived.Length; at += count)
        {
            // A PC can afford to look at every frame, so give the reader no more than one at a time.
            int mark = Array.IndexOf(arrived, Protocol.EndMark, at);
            count = Math.Min((mark < 0 ? arrived.Length : mark + 1) - at, FrameReader.Capacity - _reply.End);
            Array.Copy(arrived, at, _reply.Buffer, _reply.End, count);
            if (!_reply.Find(count, Protocol.LongestPayload, effort: 1))
            {
                continue;
            }

            if (_reply.Kind is >= Following.ReportFrame and not Protocol.Refused)
            {
                Unasked?.Invoke(_reply.Kind, _reply.Sequence, Payload());
            }
            else
            {
                pending?.Offer(_reply.Kind, _reply.Sequence, Payload());
            }
        }
    }

    private ByteReader Payload()
    {
        var bytes = new byte[_reply.Length];
        _reply.ReadBytes(bytes, 0, bytes.Length);
        return new ByteReader(bytes, 0, bytes.Length);
    }

    private string Diagnose(Request kind, StrayBytes strays)
    {
        if (_answers > 0 || !Line.IsCable)
        {
            return $"the link is lost: the board stopped answering. {Line.WhyLost} A run from this PC stops by itself";
        }

        return _reply.Kind == (int)kind ? "the port only echoes what is sent; is the adapter's TX joined to its own RX?" : strays.Diagnosis;
    }
}
