using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>What the host makes of a datagram that the robot signed.</summary>
internal enum Standing
{
    /// <summary>Of another session, heard before, or too old.</summary>
    Refused,

    /// <summary>The newest so far.</summary>
    Newest,

    /// <summary>Not heard before, but a later one came first.</summary>
    Overtaken,
}

/// <summary>The PC's end of one session: it numbers and signs what goes out, and judges what comes in.</summary>
internal sealed class HostSession(FoundRobot robot)
{
    // The robot sends at most a few datagrams in each 10 ms, so these cover all that are not too old.
    private const int RememberedCounters = 1024;

    private readonly int[] _heard = new int[RememberedCounters];
    private readonly long _nonce = robot.Welcome.Nonce;
    private long _ticket = robot.Welcome.Ticket;
    private int _clock = robot.Welcome.Clock;
    private int _sent;
    private int _newest;
    private int? _sentWhenOpened;

    public FoundRobot Robot => robot;

    /// <summary>True once the robot has said that it no longer has this session.</summary>
    public bool IsOver { get; private set; }

    public byte[] Knock() => Next().Signed(DatagramKind.Knock);

    public byte[] Request(IEnumerable<byte[]> frames, bool wantsLidar)
    {
        HostDatagram datagram = Next();
        datagram.Lidar = wantsLidar ? 1 : 0;
        foreach (byte[] frame in frames)
        {
            datagram.AddFrame(frame, 0, frame.Length);
        }

        return datagram.Signed(DatagramKind.ToRobot);
    }

    public Standing Take(Datagram datagram) => datagram.Kind switch
    {
        _ when datagram.Nonce != _nonce => Standing.Refused,
        DatagramKind.Welcome => TakeWelcome(datagram),
        DatagramKind.FromRobot when datagram.Ticket == _ticket => TakeNumbered(datagram),
        _ => Standing.Refused,
    };

    private HostDatagram Next()
    {
        _sent++;
        return new HostDatagram(robot.Key.Secret) { Ticket = _ticket, Nonce = _nonce, Counter = _sent, Clock = _clock };
    }

    private Standing TakeWelcome(Datagram welcome)
    {
        if (_sentWhenOpened is { } opened && welcome.Ticket != _ticket)
        {
            // Only the answer to a knock that was made in this session can say that it is over.
            IsOver |= welcome.Counter - opened > 0;
            return Standing.Refused;
        }

        if (welcome.Clock - _clock <= 0)
        {
            return Standing.Refused;
        }

        // Before the session opens, another host may have used the first ticket.
        (_ticket, _clock) = (welcome.Ticket, welcome.Clock);
        return Standing.Newest;
    }

    private Standing TakeNumbered(Datagram datagram)
    {
        int counter = datagram.Counter;
        int slot = counter & (RememberedCounters - 1);
        bool isTooOld = _newest - counter >= RememberedCounters || _clock - datagram.Clock > WifiProtocol.OldestEchoMilliseconds;
        if (isTooOld || _heard[slot] == counter)
        {
            return Standing.Refused;
        }

        _heard[slot] = counter;
        _sentWhenOpened ??= _sent;
        if (counter - _newest < 0)
        {
            return Standing.Overtaken;
        }

        _newest = counter;
        _clock += Math.Max(datagram.Clock - _clock, 0);
        return Standing.Newest;
    }
}
