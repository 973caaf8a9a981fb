using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;

namespace SmcRobot.Desktop.Link;

/// <summary>The host's end of the link: it repeats a request until its reply comes. The board acts on it only once.</summary>
internal sealed class Exchange(IChannel channel)
{
    /// <summary>Long enough for a board to finish a write to flash, and short enough to tell the user promptly.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(2.5);

    // Six tries fit in the silence that stops a robot.
    private static readonly TimeSpan SoonestRetry = TimeSpan.FromMilliseconds(45);
    private static readonly TimeSpan LatestRetry = TimeSpan.FromMilliseconds(500);

    private readonly TimeSpan[] _roundTrips = new TimeSpan[8];
    private readonly FrameWriter _request = new();
    private readonly FrameReader _reply = new();
    private int _sequence;
    private int _answers;

    /// <summary>Requests sent again because no reply had come.</summary>
    public int Retries { get; private set; }

    /// <summary>Given the kind, number and payload of each frame that the board sends unasked, whenever the line is being read.</summary>
    public Action<int, int, ByteReader>? Unasked { get; set; }

    public IChannel Channel => channel;

    public TimeSpan Now => channel.Now;

    /// <returns>The reply's payload.</returns>
    /// <exception cref="LinkException">No reply came, or it was a refusal.</exception>
    public ByteReader Ask(Request kind, Action<FrameWriter>? payload = null, TimeSpan? patience = null)
    {
        _sequence = (_sequence + 1) & 0xFF;
        _request.Begin((int)kind, _sequence);
        payload?.Invoke(_request);
        ReadOnlySpan<byte> frame = _request.Buffer.AsSpan(0, _request.Finish());

        // Counting tries rather than the clock, a PC that was itself held up does not blame the board.
        int strayBytes = 0;
        TimeSpan askedAt = channel.Now;
        TimeSpan retryAfter = RetryAfter(kind);
        for (TimeSpan left = patience ?? Patience; left > TimeSpan.Zero; left -= retryAfter, Retries++)
        {
            TimeSpan retryAt = channel.Now + (left < retryAfter ? left : retryAfter);
            channel.Write(frame);
            do
            {
                byte[] arrived = channel.Read(retryAt - channel.Now);
                strayBytes += arrived.Length;
                if (TakeIn(arrived, kind) is var (replyKind, reply))
                {
                    _roundTrips[_answers % _roundTrips.Length] = channel.Now - askedAt;
                    _answers++;
                    return replyKind == Protocol.Refused
                        ? throw LinkException.Of((Refusal)reply.ReadByte(), (Fault)reply.ReadByte(), channel.Name)
                        : reply;
                }
            }
            while (channel.Now < retryAt);
        }

        throw new LinkException($"{channel.Name}: {Diagnose(kind, strayBytes)}");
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
    public void Listen(TimeSpan timeout) => TakeIn(channel.Read(timeout), Request.None);

    // A slow link, such as a Bluetooth module, is given time to answer. Its delay is the quickest of the last round trips,
    // since the others include lost frames and writes to flash.
    private TimeSpan RetryAfter(Request kind)
    {
        // The board would stop before a late repeat of these came, and a stop cannot wait.
        if (_answers == 0 || kind is Request.KeepAlive or Request.TestMotors or Request.Stop)
        {
            return SoonestRetry;
        }

        TimeSpan wait = 1.5 * _roundTrips.Take(_answers).Min();
        return TimeSpan.FromTicks(Math.Clamp(wait.Ticks, SoonestRetry.Ticks, LatestRetry.Ticks));
    }

    // Passes on what came unasked, and gives the reply to this request if that came.
    private (int Kind, ByteReader Payload)? TakeIn(byte[] arrived, Request asked)
    {
        (int, ByteReader)? reply = null;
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

            if (_reply.Kind == ((int)asked | Protocol.ReplyBit) || _reply.Kind == Protocol.Refused)
            {
                reply ??= _reply.Sequence == _sequence ? (_reply.Kind, Payload()) : null;
            }
            else if (_reply.Kind >= Following.ReportFrame)
            {
                Unasked?.Invoke(_reply.Kind, _reply.Sequence, Payload());
            }
        }

        return reply;
    }

    private ByteReader Payload()
    {
        var bytes = new byte[_reply.Length];
        _reply.ReadBytes(bytes, 0, bytes.Length);
        return new ByteReader(bytes, 0, bytes.Length);
    }

    private string Diagnose(Request kind, int strayBytes)
    {
        if (_answers > 0)
        {
            return "the link is lost: the board stopped answering. Was a cable pulled, or its power cut? "
                + "A run from this PC stops by itself";
        }

        if (_reply.Kind == (int)kind)
        {
            return "the port only echoes what is sent; is the adapter's TX joined to its own RX?";
        }

        return strayBytes > 0
            ? "something answers, but not the robot's firmware. Use the link's USB-UART adapter, not the port for flashing"
            : "no answer from a board. Is it on and flashed, with TX and RX crossed? "
                + "The link is the USB-UART adapter, not the port for flashing";
    }
}
