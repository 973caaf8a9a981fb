using System.Net;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;
using SmcRobot.VirtualBoard;
using SmcRobot.VirtualBoard.Wifi;

namespace SmcRobot.Benchmarks.Wifi;

/// <param name="SentAt">In the board's seconds.</param>
internal sealed record Flight(byte[] Bytes, bool IsForRobot, double SentAt);

/// <summary>
/// The network between a host and a virtual board. Every datagram passes through two real sockets on loopback. Waiting steps the board,
/// so the delays are in simulated time, and a run repeats however busy the machine is.
/// </summary>
internal sealed class Air : IDatagramPort
{
    private static readonly TimeSpan LongestCrossing = TimeSpan.FromSeconds(30);

    private readonly UdpPort _hostPort = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly UdpPort _robotPort = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly PriorityQueue<Action, (double Due, long Order)> _inFlight = new();
    private readonly Queue<Arrival> _atHost = new();
    private readonly Board _board;
    private readonly Antenna _antenna;
    private long _order;

    /// <summary>Gives the board a key, and restarts it.</summary>
    public Air(Board board)
    {
        _board = board;
        _antenna = Antenna.FitTo(board, Key.ToFile());
        _antenna.Sent += (bytes, to) => Launch(new Flight(bytes, IsForRobot: false, board.Seconds), to);
        board.Ticked += Land;
        StepBoard = board.Step;
    }

    public RobotKey Key { get; } = RobotKey.Fresh();

    public IPEndPoint RobotAddress => _robotPort.Address;

    /// <summary>The delay of each copy of a datagram that is to arrive, in seconds.</summary>
    public Func<Flight, double[]> DelaysOf { get; set; } = _ => [0];

    /// <summary>Runs one period.</summary>
    public Action StepBoard { get; set; }

    public TimeSpan Now => TimeSpan.FromSeconds(_board.Seconds);

    /// <exception cref="LinkException">The robot does not answer.</exception>
    public WifiChannel Connect()
    {
        var search = new RobotSearch([Key], [RobotAddress]);
        return new WifiChannel("the air", this, search.Run(this) ?? throw new LinkException("no robot answers"), search);
    }

    public void Send(byte[] datagram, IPEndPoint to) => Launch(new Flight(datagram, IsForRobot: true, _board.Seconds), to);

    /// <summary>Delivers a datagram at once, whatever the delays are.</summary>
    public void Inject(Flight flight) => Cross(flight, flight.IsForRobot ? RobotAddress : _hostPort.Address);

    public Arrival? Receive(TimeSpan timeout)
    {
        for (TimeSpan end = Now + timeout; _atHost.Count == 0 && Now < end; Land())
        {
            StepBoard();
        }

        return _atHost.TryDequeue(out Arrival? arrival) ? arrival : null;
    }

    public void Dispose()
    {
        _board.Ticked -= Land;
        _hostPort.Dispose();
        _robotPort.Dispose();
    }

    private void Launch(Flight flight, IPEndPoint to)
    {
        foreach (double delay in DelaysOf(flight))
        {
            _inFlight.Enqueue(() => Cross(flight, to), (flight.SentAt + delay, _order++));
        }
    }

    private void Land()
    {
        while (_inFlight.TryPeek(out _, out var when) && when.Due <= _board.Seconds)
        {
            _inFlight.Dequeue()();
        }
    }

    private void Cross(Flight flight, IPEndPoint to)
    {
        (UdpPort sender, UdpPort receiver) = flight.IsForRobot ? (_hostPort, _robotPort) : (_robotPort, _hostPort);
        sender.Send(flight.Bytes, to);
        Arrival arrival = receiver.Receive(LongestCrossing) ?? throw new IOException("loopback lost a datagram");
        if (flight.IsForRobot)
        {
            _antenna.Deliver(arrival.Bytes, arrival.Sender);
        }
        else
        {
            _atHost.Enqueue(arrival);
        }
    }
}
