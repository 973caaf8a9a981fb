using System.Diagnostics;

namespace SmcRobot.Desktop.Live;

/// <summary>Holds back a line whose time is simulated, so that it keeps step with the PC's clock. A real line is never ahead.</summary>
internal sealed class WallClock(TimeSpan lineTime)
{
    // A PC that falls further behind lets the time go. Racing to catch up would surprise the driver.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMilliseconds(50);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _origin = lineTime;

    public void WaitFor(TimeSpan lineTime)
    {
        TimeSpan ahead = lineTime - _origin - _clock.Elapsed;
        if (ahead < -LongestCatchUp)
        {
            _origin += ahead;
        }
        else if (ahead > TimeSpan.Zero)
        {
            Thread.Sleep(ahead);
        }
    }
}
