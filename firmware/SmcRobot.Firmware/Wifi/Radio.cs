using System.Net;
using System.Net.Sockets;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Wifi;

/// <summary>The robot's UDP port. The runtime joins the stored network by itself, and joins again whenever it is lost.</summary>
internal sealed class Radio
{
    // Zero would mean for ever.
    private const int TimeoutMilliseconds = 1;

    // With no network or no buffer free, each send throws, which is slow.
    private const int PauseMilliseconds = 250;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private EndPoint _sender = new IPEndPoint(IPAddress.Any, WifiProtocol.Port);
    private long _pausedUntil;

    internal Radio()
    {
        _socket.ReceiveTimeout = TimeoutMilliseconds;
        _socket.SendTimeout = TimeoutMilliseconds;
        _socket.Bind(_sender);
    }

    /// <summary>Where the last datagram came from. The runtime makes a new object for each, so it may be kept.</summary>
    internal EndPoint Sender => _sender;

    /// <summary>Puts the next datagram in the buffer, and gives its length; -1 if none has come.</summary>
    internal int Receive(byte[] buffer)
    {
        try
        {
            bool hasCome = _socket.Poll(0, SelectMode.SelectRead);
            return hasCome ? _socket.ReceiveFrom(buffer, 0, buffer.Length, SocketFlags.None, ref _sender) : -1;
        }
        catch (SocketException)
        {
            return -1;
        }
    }

    /// <summary>A datagram that cannot be sent is lost like any other.</summary>
    /// <param name="now">In milliseconds.</param>
    internal void Send(Datagram datagram, EndPoint to, long now)
    {
        if (now < _pausedUntil)
        {
            return;
        }

        try
        {
            _socket.SendTo(datagram.Buffer, 0, datagram.Length, SocketFlags.None, to);
        }
        catch (SocketException)
        {
            _pausedUntil = now + PauseMilliseconds;
        }
    }
}
