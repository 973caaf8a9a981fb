namespace SmcRobot.Benchmarks.Counting;

/// <summary>
/// The totals that instrumented code adds to. Each <see cref="CountingContext"/> has its own copy of this class, so
/// measurements can run side by side.
/// </summary>
public static class Meter
{
    // For each block of code, the reading during which it last ran.
    private static readonly int[] LastRun = new int[1 << 17];

    private static int _reading = 1;
    private static bool _isPaused;
    private static long _instructions;
    private static long _distinct;
    private static long _calls;
    private static long _libraryCalls;

    /// <summary>What has been executed since the last reading.</summary>
    public static Cost Take()
    {
        double milliseconds = TimeModel.Milliseconds(_instructions, _distinct, _calls, _libraryCalls);
        var cost = new Cost(_instructions, _calls, _libraryCalls, milliseconds, _distinct);
        _instructions = _distinct = _calls = _libraryCalls = 0;
        _reading++;
        return cost;
    }

    /// <summary>Called on entry to each straight run of instructions.</summary>
    public static void Add(int block, int instructions, int calls, int libraryCalls)
    {
        if (!_isPaused)
        {
            _instructions += instructions;
            _distinct += LastRun[block] == _reading ? 0 : instructions;
            _calls += calls;
            _libraryCalls += libraryCalls;
            LastRun[block] = _reading;
        }
    }

    /// <summary>Nothing is counted until <see cref="Resume"/>.</summary>
    public static void Pause() => _isPaused = true;

    public static void Resume() => _isPaused = false;
}

/// <param name="Instructions">IL instructions executed in our own code.</param>
/// <param name="Calls">Those of them that call a method or constructor.</param>
/// <param name="LibraryCalls">Those of the calls that leave our own code.</param>
/// <param name="Milliseconds">What that would take an ESP32, if it is a whole period of the rewritten code.</param>
/// <param name="Distinct">The instructions, with each counted once however often it ran.</param>
public readonly record struct Cost(long Instructions, long Calls, long LibraryCalls, double Milliseconds, long Distinct)
{
    /// <summary>The larger of each figure, which need not come from the same period.</summary>
    public static Cost Worst(Cost a, Cost b) => new(
        Math.Max(a.Instructions, b.Instructions),
        Math.Max(a.Calls, b.Calls),
        Math.Max(a.LibraryCalls, b.LibraryCalls),
        Math.Max(a.Milliseconds, b.Milliseconds),
        Math.Max(a.Distinct, b.Distinct));
}
