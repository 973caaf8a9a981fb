using System;

namespace SmcRobot.VirtualBoard;

/// <summary>Keeps simulated time. It passes in sleeps, in calls to the libraries, and in a <see cref="RebuildTime"/>.</summary>
public sealed class Cpu
{
    internal const int TickMicroseconds = 10000;

    private readonly Action _onTick;
    private long _nextTick = TickMicroseconds;
    private long _pause;
    private int _failing;

    internal Cpu(Action onTick) => _onTick = onTick;

    /// <summary>What each call into a library costs; at least 1. Raise it for a slow board.</summary>
    public int CallMicroseconds { get; set; } = 100;

    /// <summary>How many calls the firmware has made into the libraries.</summary>
    public long Calls { get; private set; }

    /// <summary>Microseconds since the board was made.</summary>
    internal long Now { get; private set; }

    /// <summary>Stops the firmware at its next call to a peripheral, as a garbage collection does.</summary>
    public void Pause(double seconds) => _pause += ToMicroseconds(seconds);

    /// <summary>Makes the firmware's next call to this peripheral throw.</summary>
    public void FailNextCall(Peripheral peripheral) => _failing |= 1 << (int)peripheral;

    internal static long ToMicroseconds(double seconds) => (long)((seconds * 1e6) + 0.5);

    internal void Call(Peripheral peripheral)
    {
        Calls++;

        // A collection starts when an allocation fails, and the timer allocates nothing.
        long pause = peripheral == Peripheral.Timer ? 0 : _pause;
        _pause -= pause;
        Spend(pause + (CallMicroseconds > 1 ? CallMicroseconds : 1));

        int bit = 1 << (int)peripheral;
        if ((_failing & bit) != 0)
        {
            _failing &= ~bit;
            throw new InvalidOperationException("a driver failed");
        }
    }

    /// <summary>As the runtime sleeps: counted from the last tick, and ending only on a tick.</summary>
    internal void Sleep(long microseconds)
    {
        long ticks = (microseconds + TickMicroseconds - 1) / TickMicroseconds;
        Spend(ticks > 0 ? _nextTick - Now + ((ticks - 1) * TickMicroseconds) : 0);
    }

    internal void Spend(long microseconds)
    {
        while (microseconds >= _nextTick - Now)
        {
            microseconds -= _nextTick - Now;
            Now = _nextTick;
            _nextTick += TickMicroseconds;
            _onTick();
        }

        Now += microseconds;
    }
}
