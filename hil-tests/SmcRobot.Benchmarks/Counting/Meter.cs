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
    private static Cost _all;
    private static Cost _distinct;

    /// <summary>What has been executed since the last reading.</summary>
    public static Cost Take()
    {
        Cost cost = _all with { Milliseconds = TimeModel.Milliseconds(_all, _distinct) };
        _all = _distinct = default;
        _reading++;
        return cost;
    }

    /// <summary>Called on entry to each straight run of instructions.</summary>
    public static void Add(int block, int instructions, int calls, int libraryCalls)
    {
        Cost AddedTo(Cost sum) => new(sum.Instructions + instructions, sum.Calls + calls, sum.LibraryCalls + libraryCalls, 0);

        if (!_isPaused)
        {
            _all = AddedTo(_all);
            _distinct = LastRun[block] == _reading ? _distinct : AddedTo(_distinct);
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
public readonly record struct Cost(long Instructions, long Calls, long LibraryCalls, double Milliseconds)
{
    /// <summary>The larger of each figure, which need not come from the same period.</summary>
    public static Cost Worst(Cost a, Cost b) => new(
        Math.Max(a.Instructions, b.Instructions),
        Math.Max(a.Calls, b.Calls),
        Math.Max(a.LibraryCalls, b.LibraryCalls),
        Math.Max(a.Milliseconds, b.Milliseconds));
}
