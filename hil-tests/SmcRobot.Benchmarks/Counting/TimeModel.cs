namespace SmcRobot.Benchmarks.Counting;

/// <summary>
/// Turns the counts of one period of the rewritten code into a time on an ESP32. The weights are a least-squares fit to a model of
/// the chip's flash cache, run on the real interpreter. docs/results.md gives the method and the error.
/// </summary>
internal static class TimeModel
{
    // Waking, ESP-IDF's own work, and bringing the interpreter back into the cache.
    private const double EachPeriod = 2.02;
    private const double EachInstruction = 0.000521;

    // The first time that an instruction runs in a period, it has to come from flash.
    private const double EachDistinctInstruction = 0.000704;
    private const double EachCall = 0.0153;
    private const double EachLibraryCall = 0.0820;

    public static double Milliseconds(long instructions, long distinct, long calls, long libraryCalls) =>
        EachPeriod + (EachInstruction * instructions) + (EachDistinctInstruction * distinct)
        + (EachCall * calls) + (EachLibraryCall * libraryCalls);
}
