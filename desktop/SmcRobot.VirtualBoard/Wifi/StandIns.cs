using System;
using System.Net;
using System.Net.Sockets;

namespace SmcRobot.VirtualBoard.Wifi;

/// <summary>Stands in for a UDP socket of nanoFramework's System.Net, which has no way not to block.</summary>
internal sealed class Socket
{
    // Assumed: the runtime stands still until the network's own task has taken the packet.
    private const int SendMicroseconds = 1000;

    private readonly Chip _chip = Chip.Current;
    private bool _isBound;

    // The runtime refuses a type that does not go with its protocol.
    public Socket(AddressFamily family, SocketType type, ProtocolType protocol)
    {
        _chip.Call(Peripheral.Radio);
        if (family != AddressFamily.InterNetwork || type != SocketType.Dgram || protocol != ProtocolType.Udp)
        {
            throw new SocketException((int)SocketError.ProtocolNotSupported);
        }
    }

    /// <summary>In milliseconds. Zero and -1 both mean for ever.</summary>
    public int ReceiveTimeout { get; set; } = -1;

    public int SendTimeout { get; set; } = -1;

    private Antenna Antenna => _chip.Board.Antenna;

    private bool HasDatagram => _chip.IsPowered && _isBound && Antenna.HasDatagram;

    public void Bind(EndPoint local)
    {
        _chip.Call(Peripheral.Radio);

        // The board has no address yet as it boots.
        _isBound = ((IPEndPoint)local).Address.Equals(IPAddress.Any) ? true : throw new SocketException();
        Antenna.Bind(_chip);
    }

    public bool Poll(int microseconds, SelectMode mode)
    {
        _chip.Call(Peripheral.Radio);
        return microseconds == 0 && mode == SelectMode.SelectRead ? HasDatagram : throw new NotSupportedException("not modelled");
    }

    /// <summary>One datagram, which may be empty. What does not fit the buffer is lost in silence.</summary>
    public int ReceiveFrom(byte[] buffer, int offset, int size, SocketFlags _, ref EndPoint sender)
    {
        _chip.Call(Peripheral.Radio);
        if (!HasDatagram)
        {
            _chip.Board.Cpu.Sleep(ReceiveTimeout > 0 ? 1000L * ReceiveTimeout : throw new InvalidOperationException("this waits for ever"));
            throw new SocketException((int)SocketError.TimedOut);
        }

        (byte[] datagram, sender) = Antenna.Take();
        int count = Math.Min(size, datagram.Length);
        Array.Copy(datagram, 0, buffer, offset, count);
        return count;
    }

    public int SendTo(byte[] buffer, int offset, int size, SocketFlags _, EndPoint to)
    {
        _chip.Call(Peripheral.Radio);
        if (!Antenna.IsJoined)
        {
            throw new SocketException((int)SocketError.HostUnreachable);
        }

        if (_chip.IsPowered)
        {
            Antenna.Send(buffer[offset..(offset + size)], (IPEndPoint)to);
        }

        _chip.Board.Cpu.Spend(SendMicroseconds);
        return size;
    }
}

/// <summary>Stands in for the class of nanoFramework's System.Security.Cryptography, which takes only whole arrays.</summary>
internal static class HMACSHA256
{
    public static byte[] HashData(byte[] key, byte[] source)
    {
        Chip.Current.Call(Peripheral.Hash);
        return System.Security.Cryptography.HMACSHA256.HashData(key, source);
    }
}
