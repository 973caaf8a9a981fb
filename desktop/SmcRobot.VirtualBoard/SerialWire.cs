using System;

namespace SmcRobot.VirtualBoard;

/// <summary>One direction of a serial line: a queue whose bytes arrive one after another, at the baud rate.</summary>
internal sealed class SerialWire
{
    // Beyond this nobody is reading, and further bytes are lost.
    private const int MostBytes = 1 << 20;

    private readonly object _gate = new();
    private readonly Cpu _cpu;
    private byte[] _bytes = new byte[0];
    private int _start;
    private int _count;
    private double _lastArrival;

    internal SerialWire(Cpu cpu) => _cpu = cpu;

    /// <summary>With a start bit and a stop bit.</summary>
    internal double ByteMicroseconds { get; set; } = 1e7 / 115200;

    /// <summary>Bytes sent that have not arrived yet.</summary>
    internal int InFlight
    {
        get
        {
            lock (_gate)
            {
                int inFlight = -(int)Math.Floor((_cpu.Now - _lastArrival) / ByteMicroseconds);
                return _lastArrival <= _cpu.Now ? 0 : inFlight < _count ? inFlight : _count;
            }
        }
    }

    internal int Arrived
    {
        get
        {
            lock (_gate)
            {
                return _count - InFlight;
            }
        }
    }

    /// <summary>While true, all that is sent is lost.</summary>
    internal bool IsCut { get; set; }

    internal void Send(byte[] buffer, int offset, int count)
    {
        if (IsCut)
        {
            return;
        }

        lock (_gate)
        {
            count = count < MostBytes - _count ? count : MostBytes - _count;
            if (_start + _count + count > _bytes.Length)
            {
                byte[] roomier = new byte[2 * (_count + count)];
                Array.Copy(_bytes, _start, roomier, 0, _count);
                _bytes = roomier;
                _start = 0;
            }

            Array.Copy(buffer, offset, _bytes, _start + _count, count);
            _count += count;
            _lastArrival = (_lastArrival > _cpu.Now ? _lastArrival : _cpu.Now) + (count * ByteMicroseconds);
        }
    }

    internal int Receive(byte[] buffer, int offset, int limit)
    {
        lock (_gate)
        {
            int count = Arrived < limit ? Arrived : limit;
            Array.Copy(_bytes, _start, buffer, offset, count);
            _start += count;
            _count -= count;
            return count;
        }
    }

    /// <summary>Loses the newest arrivals that a receiver of this size had no room for.</summary>
    internal void Overflow(int capacity)
    {
        lock (_gate)
        {
            int lost = Arrived - capacity;
            if (lost > 0)
            {
                Array.Copy(_bytes, _start, _bytes, _start + lost, capacity);
                _start += lost;
                _count -= lost;
            }
        }
    }

    internal void DropInFlight()
    {
        lock (_gate)
        {
            _count -= InFlight;
            _lastArrival = 0;
        }
    }
}
