using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace SmcRobot.Firmware.Drivers;

/// <summary>The hardware timer, in microseconds since boot, and sleep, which only ever ends on a 10 ms tick.</summary>
internal static class Clock
{
    // A deadline this near has come. Sleeping for the rest would overshoot it by a whole tick.
    private const int SlackMicroseconds = 2000;

    internal static long Microseconds() => (long)HighResTimer.GetCurrent();

    /// <summary>Waits without sleeping, for a deadline that is less than a tick away, and gives the time.</summary>
    internal static long SpinUntil(long deadline)
    {
        long now = Microseconds();
        while (now < deadline)
        {
            now = Microseconds();
        }

        return now;
    }

    internal static void SleepAtLeast(int microseconds) => SleepUntil(Microseconds() + microseconds + SlackMicroseconds);

    /// <summary>Gives the time on waking. Count deadlines from it, so that each falls on a tick.</summary>
    internal static long SleepToNextTick()
    {
        Thread.Sleep(1);
        return (long)HighResTimer.GetCurrent();
    }

    /// <summary>Sleeps until the deadline, or up to 2 ms before it, and gives the time on waking.</summary>
    internal static long SleepUntil(long deadline)
    {
        // The runtime counts a sleep from the last tick, not from now, so it can end a tick early.
        long now = (long)HighResTimer.GetCurrent();
        while (deadline - now >= SlackMicroseconds)
        {
            Thread.Sleep(((int)(deadline - now) / 1000) - 1);
            now = (long)HighResTimer.GetCurrent();
        }

        return now;
    }
}
