using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>Keeps a run going that this PC started. The board stops after 0.3 s without a new keep-alive.</summary>
internal sealed class Tether(Exchange exchange)
{
    // Each keep-alive costs the board time. At this pace, three tries of one can be lost and the run still goes on.
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(10);

    // A board that the PC cannot hear may still hear the PC. After this long it is told to stop.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMilliseconds(240);

    /// <summary>Returns when the run has ended, when it is to be stopped, or when the board has fallen silent.</summary>
    /// <param name="remaining">Told the metres left.</param>
    /// <returns>False if the board fell silent.</returns>
    public bool Hold(Action<double>? remaining, Func<bool> isStopped)
    {
        TimeSpan paused = TimeSpan.Zero;
        while (!isStopped())
        {
            TimeSpan nextAt = exchange.Now + Interval;
            if (KeepAlive(LongestSilence - paused) is not { } reply)
            {
                return false;
            }

            if ((Activity)reply.ReadByte() != Activity.Driving)
            {
                break;
            }

            paused = nextAt > exchange.Now ? nextAt - exchange.Now : TimeSpan.Zero;
            remaining?.Invoke(reply.ReadUInt16() / 100.0);
            while (exchange.Now + Glance <= nextAt && !isStopped())
            {
                exchange.Pause(Glance);
            }
        }

        return true;
    }

    private ByteReader? KeepAlive(TimeSpan patience)
    {
        try
        {
            return exchange.Ask(Request.KeepAlive, patience: patience);
        }
        catch (LinkException error) when (error.Refusal == Refusal.None)
        {
            return null;
        }
    }
}
