using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Wifi;

/// <summary>The link's frames, in signed datagrams to and from one robot.</summary>
internal sealed class WifiChannel : IChannel, ILidarSource
{
    // The robot refuses a request that echoes an old reading of its clock. After this much quiet, a knock fetches a new one.
    private static readonly TimeSpan KnockAfter = TimeSpan.FromMilliseconds(200);

    private readonly IDatagramPort _port;
    private readonly RobotSearch _searchAgain;
    private readonly IDisposable? _reservation;
    private HostSession _session;
    private TimeSpan _knockDueAt;

    /// <param name="searchAgain">Finds the same robot for <see cref="Reopen"/>.</param>
    /// <param name="reservation">Keeps other commands away. The channel owns it, and the port.</param>
    public WifiChannel(string name, IDatagramPort port, FoundRobot robot, RobotSearch searchAgain, IDisposable? reservation = null)
    {
        (Name, _port, _searchAgain, _reservation) = (name, port, searchAgain, reservation);
        _session = new HostSession(robot);
        _knockDueAt = Now + KnockAfter;
    }

    public string Name { get; }

    public TimeSpan Now => _port.Now;

    public FoundRobot Robot => _session.Robot;

    public Action<int, LidarPiece>? LidarListener { get; set; }

    LineKind IChannel.Kind => LineKind.Wifi;

    public void Write(ReadOnlySpan<byte> bytes) => WriteTogether([bytes.ToArray()]);

    void IChannel.WriteTogether(IReadOnlyList<byte[]> frames) => WriteTogether(frames);

    public byte[] Read(TimeSpan timeout)
    {
        TimeSpan end = Now + timeout;
        do
        {
            byte[] frames = _port.Receive(end - Now) is { } arrival ? Take(arrival.Bytes) : [];
            if (_session.IsOver)
            {
                throw new LinkException($"{Name}: the link is lost: the board has reset, or another program has connected to it. "
                    + "A run from this PC stops by itself");
            }

            if (frames.Length > 0)
            {
                return frames;
            }
        }
        while (Now < end);

        return [];
    }

    public void Reopen() =>
        _session = new HostSession(_searchAgain.Run(_port) ?? throw new LinkException($"{Name}: no answer. {LineKind.Wifi.WhyLost}"));

    public void Dispose()
    {
        _port.Dispose();
        _reservation?.Dispose();
    }

    private void WriteTogether(IReadOnlyList<byte[]> frames)
    {
        _port.Send(_session.Request(frames, wantsLidar: LidarListener is not null), Robot.Address);
        if (Now >= _knockDueAt)
        {
            _knockDueAt = Now + KnockAfter;
            _port.Send(_session.Knock(), Robot.Address);
        }
    }

    private byte[] Take(byte[] bytes)
    {
        HostDatagram? datagram = HostDatagram.Read(bytes, Robot.Key.Secret);
        Standing standing = datagram is null ? Standing.Refused : _session.Take(datagram);
        if (standing == Standing.Newest)
        {
            _knockDueAt = Now + KnockAfter;
        }

        if (standing == Standing.Refused || datagram is not { Kind: DatagramKind.FromRobot })
        {
            return [];
        }

        if (datagram.Lidar > 0)
        {
            LidarListener?.Invoke(datagram.Counter, new LidarPiece(datagram.Period, datagram.LidarBytes()));
        }

        // Replies and entries say where they belong. A report does not, and a newer one has replaced it.
        bool IsOutdated(byte[] frame) => standing == Standing.Overtaken && frame is [Following.ReportFrame, ..];
        return [.. datagram.ReadFrames().Where(frame => !IsOutdated(frame)).SelectMany(frame => frame)];
    }
}
