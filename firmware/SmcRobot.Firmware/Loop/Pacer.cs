using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Loop;

/// <summary>Starts each period on an absolute deadline, so that time spent working never adds up. All in microseconds.</summary>
/// <remarks>Its values are fields, since a property costs a call in every period. Only this class writes them.</remarks>
internal sealed class Pacer
{
    private long _deadline;

    /// <summary>A whole number of ticks. Between runs it is one, to answer the link promptly.</summary>
    internal int Period;

    /// <summary>When this period began.</summary>
    internal long Now;

    /// <summary>From the start of the last period to the start of this one.</summary>
    internal int Interval;

    /// <summary>How long the last period worked.</summary>
    internal int Work;

    /// <summary>Whether that work ran past this period's deadline.</summary>
    internal bool Overran;

    internal Pacer() => Restart(Protocol.TickMicroseconds);

    /// <summary>Begins a period afresh, after slow work that is no part of a run's timing.</summary>
    internal void Restart(int period)
    {
        Period = period;
        Now = Clock.SleepToNextTick();
        _deadline = Now;
    }

    /// <summary>Goes back to the period that the board keeps between runs.</summary>
    internal void Rest() => Period = Protocol.TickMicroseconds;

    internal long Wait()
    {
        long now = Clock.SleepUntil(_deadline);
        Interval = (int)(now - Now);
        Now = now;
        return now;
    }

    internal void EndWork()
    {
        long done = Clock.Microseconds();
        Work = (int)(done - Now);
        _deadline += Period;
        long late = done - _deadline;
        Overran = late > 0;
        if (late > 0)
        {
            // Missed periods are dropped: catching up would give the wheel loops a burst of useless samples.
            _deadline += ((late / Protocol.TickMicroseconds) + 1) * Protocol.TickMicroseconds;
        }
    }
}
