using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>A UDP socket of the PC.</summary>
internal sealed class UdpPort : IDatagramPort
{
    private const int LongestDatagram = 65535;

    private readonly Socket _socket;
    private readonly byte[] _buffer = new byte[LongestDatagram];

    /// <exception cref="LinkException">The address is in use, or is not this PC's.</exception>
    public UdpPort(IPEndPoint local)
    {
        _socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            _socket.EnableBroadcast = local.AddressFamily == AddressFamily.InterNetwork;
            _socket.Bind(local);
        }
        catch (SocketException error)
        {
            _socket.Dispose();
            throw new LinkException($"cannot listen on udp://{local}: {error.Message}", error);
        }
    }

    public IPEndPoint Address => (IPEndPoint)_socket.LocalEndPoint!;

    public TimeSpan Now => Stopwatch.GetElapsedTime(0);

    /// <summary>A port from which these addresses can be reached. If all are this PC's own, nothing else can reach it.</summary>
    public static UdpPort Toward(IReadOnlyList<IPEndPoint> places)
    {
        bool isVersion6 = places.Any(place => place.AddressFamily == AddressFamily.InterNetworkV6);
        IPAddress local = places.All(place => IPAddress.IsLoopback(place.Address))
            ? isVersion6 ? IPAddress.IPv6Loopback : IPAddress.Loopback
            : isVersion6 ? IPAddress.IPv6Any : IPAddress.Any;
        return new UdpPort(new IPEndPoint(local, 0));
    }

    public void Send(byte[] datagram, IPEndPoint to)
    {
        try
        {
            _socket.SendTo(datagram, to);
        }
        catch (SocketException)
        {
            // The PC may be between two access points. That is a loss like any other, and silence will tell.
        }
    }

    public Arrival? Receive(TimeSpan timeout)
    {
        try
        {
            // The system waits in whole milliseconds, and would turn less than one into a busy loop.
            if (!_socket.Poll(TimeSpan.FromMilliseconds(Math.Ceiling(Math.Max(timeout.TotalMilliseconds, 0))), SelectMode.SelectRead))
            {
                return null;
            }

            EndPoint sender = Address;
            int count = _socket.ReceiveFrom(_buffer, ref sender);
            return new Arrival(_buffer[..count], (IPEndPoint)sender);
        }
        catch (SocketException)
        {
            // Windows reports here that nobody was listening for an earlier datagram.
            return null;
        }
    }

    public void Dispose() => _socket.Dispose();
}
