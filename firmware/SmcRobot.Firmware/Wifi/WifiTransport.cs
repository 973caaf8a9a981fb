using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Wifi;

/// <summary>The link over Wi-Fi, with the cable beside it. What the board sends goes the way that the last frame came.</summary>
internal sealed class WifiTransport : Transport, ILidarTap
{
    // This bounds what a flood costs a period. The rest wait in the runtime's queue, or are dropped there.
    private const int MostDatagramsPerPeriod = 2;

    private readonly Transport _cable;
    private readonly Radio _radio = new();
    private readonly Doorkeeper _door = new();
    private readonly Datagram _received;
    private readonly Outbox _outbox;
    private bool _isCable = true;
    private bool _hasFrames;
    private long _now;
    private long _lidarWantedUntil;

    internal WifiTransport(Transport cable, byte[] key)
    {
        _cable = cable;
        _received = new BoardDatagram(key);
        _outbox = new Outbox(_radio, key);
    }

    internal override bool IsCable => _isCable;

    internal override int LongestSilence => _isCable ? _cable.LongestSilence : 1000 * WifiProtocol.LongestSilenceMilliseconds;

    // The cable comes first, so that no flood can keep it from stopping the robot.
    internal override bool TryReceive(FrameReader reader, int longestPayload, int effort)
    {
        _now = Clock.Microseconds() / 1000;
        if (_cable.TryReceive(reader, longestPayload, effort))
        {
            _isCable = true;
            return true;
        }

        if (!_hasFrames && !TryReceiveFrames())
        {
            return false;
        }

        // The frames of a datagram are passed on one a period.
        int count = _received.ReadFrame(reader.Buffer, reader.End);
        _hasFrames = _received.HasFrame;
        _isCable = false;
        return reader.Find(count, longestPayload, effort: 1);
    }

    internal override int Write(byte[] buffer, int offset, int count)
    {
        if (_isCable)
        {
            return _cable.Write(buffer, offset, count);
        }

        _outbox.AddFrame(buffer, offset, count, _now);
        return count;
    }

    // Requests that came together are answered together.
    internal override void Flush()
    {
        if (!_hasFrames)
        {
            _now = Clock.Microseconds() / 1000;
            _outbox.Send(_now);
        }
    }

    void ILidarTap.Show(byte[] buffer, int offset, int count, int period)
    {
        if (_now < _lidarWantedUntil)
        {
            _outbox.AddLidarBytes(buffer, offset, count, period, _now);
        }
    }

    private bool TryReceiveFrames()
    {
        for (int read = 0; read < MostDatagramsPerPeriod; read++)
        {
            int count = _radio.Receive(_received.Buffer);
            if (count < 0)
            {
                return false;
            }

            bool isWhole = _received.Take(count);
            if (isWhole && _received.Kind == DatagramKind.ToRobot && TryAdmit())
            {
                return _received.HasFrame;
            }

            if (isWhole && _received.Kind == DatagramKind.Knock && _received.Verify())
            {
                Welcome();
                return false;
            }
        }

        return false;
    }

    private bool TryAdmit()
    {
        long lastTicket = _door.Ticket;
        if (!_door.Admit(_received, (int)_now))
        {
            return false;
        }

        if (_door.Ticket != lastTicket)
        {
            _outbox.BeginSession(_door.Ticket, _door.Nonce);
        }

        _outbox.AddressTo(_radio.Sender);
        _lidarWantedUntil = _received.Lidar == 0 ? 0 : _now + WifiProtocol.LongestSilenceMilliseconds;
        return true;
    }

    // The knock's own buffer becomes the answer, which so keeps its nonce and counter.
    private void Welcome()
    {
        _received.Begin();
        _received.Ticket = _door.TicketFor(_received.Nonce);
        _received.Clock = (int)_now;
        _received.Sign(DatagramKind.Welcome);
        _radio.Send(_received, _radio.Sender, _now);
    }
}
