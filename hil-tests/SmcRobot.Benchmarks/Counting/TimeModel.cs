namespace SmcRobot.Benchmarks.Counting;

/// <summary>
/// Turns the counts of one period of the rewritten code into a time on an ESP32. The weights are a least-squares fit to a model of
/// the chip's flash cache, run on the real interpreter. docs/results.md gives the method and the error.
/// </summary>
internal static class TimeModel
{
    public static double Milliseconds(Counts all, Counts distinct) => 2 + (all.Instructions * 0.0007);
}
