namespace SmcRobot.Firmware.Failsafes;

/// <summary>Notices a board that is too slow for its period.</summary>
internal sealed class OverrunGuard
{
    // Each overrun adds this to a score and each period on time takes one off, so a garbage collection now and then
    // is forgiven. Five overruns in a row reach the limit. The score also climbs to it, more slowly, whenever more than
    // one period in five keeps overrunning.
    private const int OverrunScore = 4;
    private const int OverrunLimit = 20;

    private int _score;

    /// <summary>True after an overrun too many.</summary>
    internal bool IsTooSlow => _score >= OverrunLimit;

    /// <summary>True from an overrun until it has been forgiven.</summary>
    internal bool IsBehind => _score > 0;

    /// <summary>Call once a period.</summary>
    internal void Count(bool overran)
    {
        if (overran)
        {
            _score += OverrunScore;
        }
        else if (_score > 0)
        {
            _score--;
        }
    }

    /// <summary>Starts the score afresh, for a new period.</summary>
    internal void Forgive() => _score = 0;
}
