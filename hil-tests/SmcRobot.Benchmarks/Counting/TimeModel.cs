namespace SmcRobot.Benchmarks.Counting;

/// <summary>
/// Turns the counts of one period of the rewritten code into a time on an ESP32. The weights are a least-squares fit to a model of
/// the chip's flash cache, run on the real interpreter. docs/results.md gives the method and the error.
/// </summary>
internal static class TimeModel
{
    // Waking, ESP-IDF's own work, and bringing the interpreter back into the cache.
    private const double EachPeriod = 2.57;
    private const double EachInstruction = 0.000694;
    private const double EachCall = 0.0228;

    // The first time that code runs in a period, it has to come from flash.
    private const double EachDistinctInstruction = 0.000264;
    private const double EachDistinctLibraryCall = 0.0734;

    /// <param name="distinct">The same counts, with each instruction counted once however often it ran.</param>
    public static double Milliseconds(Cost all, Cost distinct) =>
        EachPeriod + (EachInstruction * all.Instructions) + (EachCall * all.Calls)
        + (EachDistinctInstruction * distinct.Instructions) + (EachDistinctLibraryCall * distinct.LibraryCalls);
}
