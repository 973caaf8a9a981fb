using System.Net;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Wifi;

/// <summary>Gathers what goes to the host into as few datagrams as it can, since each costs a signature and a call to the radio.</summary>
internal sealed class Outbox
{
    private readonly Radio _radio;
    private readonly Datagram _datagram;
    private EndPoint? _host;
    private int _counter;
    private bool _hasFrame;

    internal Outbox(Radio radio, byte[] key)
    {
        _radio = radio;
        _datagram = new BoardDatagram(key);
    }

    /// <summary>Drops what was meant for the last session.</summary>
    internal void BeginSession(long ticket, long nonce)
    {
        _datagram.Ticket = ticket;
        _datagram.Nonce = nonce;
        _counter = 0;
        Empty();
    }

    internal void AddressTo(EndPoint host) => _host = host;

    internal void AddFrame(byte[] buffer, int offset, int count, long now)
    {
        if (count >= _datagram.Room)
        {
            Send(now);
        }

        _datagram.AddFrame(buffer, offset, count);
        _hasFrame = true;
    }

    internal void AddLidarBytes(byte[] buffer, int offset, int count, int period, long now)
    {
        while (count > 0)
        {
            if (_hasFrame || _datagram.Room == 0)
            {
                Send(now);
            }

            int piece = count < _datagram.Room ? count : _datagram.Room;
            _datagram.AddLidarBytes(buffer, offset, piece);
            _datagram.Period = period;
            offset += piece;
            count -= piece;
        }
    }

    /// <param name="now">In milliseconds since boot.</param>
    internal void Send(long now)
    {
        if (_datagram.IsEmpty)
        {
            return;
        }

        _counter++;
        _datagram.Counter = _counter;
        _datagram.Clock = (int)now;
        _datagram.Sign(DatagramKind.FromRobot);
        _radio.Send(_datagram, _host!, now);
        Empty();
    }

    private void Empty()
    {
        _datagram.Begin();
        _hasFrame = false;
    }
}
