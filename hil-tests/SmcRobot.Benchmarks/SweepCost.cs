using System.Diagnostics;
using SmcRobot.Cli;
using static System.FormattableString;

namespace SmcRobot.Benchmarks;

/// <summary>Times a sweep of 1,000 runs, in a process whose heap could not hold their traces.</summary>
internal static class SweepCost
{
    private const int HeapMegabytes = 32;

    public static void Run(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        int runs = SmallHeap.Run(HeapMegabytes, "sim", "corridor-offset", "--seeds", "1000").GetProperty("count").GetInt32();
        double seconds = clock.Elapsed.TotalSeconds;
        terminal.Facts(
            ("Sweep", Invariant($"{runs} runs of corridor-offset, in a heap of {HeapMegabytes} MB")),
            ("Time", Invariant($"{seconds:0.0} s on {Environment.ProcessorCount} cores")));
        terminal.Json(new { Runs = runs, HeapMb = HeapMegabytes, Seconds = seconds });
    }
}
