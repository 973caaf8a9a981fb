using System.Net;
using SmcRobot.VirtualBoard;
using SmcRobot.VirtualBoard.Wifi;

namespace SmcRobot.Desktop.Wifi;

/// <summary>Gives a virtual board a key, as `flash --wifi` would, and joins its radio to a UDP port of the PC.</summary>
internal sealed class VirtualNetwork : IDisposable
{
    // So that a flood cannot hold up the board's time. The radio's queue drops most of these in any case.
    private const int MostDatagramsPerTick = 256;

    private readonly Board _board;
    private readonly UdpPort _port;
    private readonly Antenna _antenna;
    private readonly IDisposable _claim;

    /// <exception cref="Link.LinkException">The address is in use, or is not this PC's.</exception>
    public VirtualNetwork(Board board, IPEndPoint address, KeyStore keys)
    {
        _board = board;
        _port = new UdpPort(address);
        (RobotKey key, _claim) = keys.ClaimVirtual();
        keys.RememberAddress(key, Address);
        _antenna = Antenna.FitTo(board, key.ToFile());
        _antenna.Sent += _port.Send;
        board.Ticked += Deliver;
    }

    /// <summary>What to give other commands as their port.</summary>
    public string Name => UdpAddress.Scheme + Address;

    private IPEndPoint Address =>
        _port.Address.Address.Equals(IPAddress.Any) ? new IPEndPoint(IPAddress.Loopback, _port.Address.Port) : _port.Address;

    /// <summary>Runs a board that has no cable, by the PC's clock, until told to stop.</summary>
    public void Serve(Action betweenPeriods, CancellationToken stop)
    {
        // What came while the pacer waited is in time for this tick.
        _ = new WallClockPacer(_board);
        _board.Ticked += Deliver;
        while (!stop.IsCancellationRequested)
        {
            _board.Step();
            betweenPeriods();
        }
    }

    public void Dispose()
    {
        _port.Dispose();
        _claim.Dispose();
    }

    private void Deliver()
    {
        for (int taken = 0; taken < MostDatagramsPerTick && _port.Receive(TimeSpan.Zero) is { } arrival; taken++)
        {
            _antenna.Deliver(arrival.Bytes, arrival.Sender);
        }
    }
}
