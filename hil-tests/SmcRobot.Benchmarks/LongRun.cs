using System.Diagnostics;
using System.Text.Json;
using SmcRobot.Cli;
using static System.FormattableString;

namespace SmcRobot.Benchmarks;

/// <summary>Simulates the longest run that a scenario allows, at a period of 2 ms, in a process whose heap is limited.</summary>
internal static class LongRun
{
    private const int Seconds = 3600;
    private const int HeapMegabytes = 256;

    public static void Run(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        string report = Path.GetTempFileName();
        double simulated = Sim(Seconds, HeapMegabytes, "--report", report).GetProperty("time_s").GetDouble();
        File.Delete(report);
        terminal.Facts(
            ("Run", Invariant($"{simulated:0} s at a period of 2 ms, simulated with --report in a heap of {HeapMegabytes} MB")),
            ("Time to simulate", Invariant($"{clock.Elapsed.TotalSeconds:0.0} s")));
        terminal.Json(new { SimulatedS = simulated, HeapMb = HeapMegabytes, Seconds = clock.Elapsed.TotalSeconds });
    }

    /// <summary>What `sim` prints for a run that is still under way when its time is up.</summary>
    public static JsonElement Sim(int seconds, int heapMegabytes, params string[] options)
    {
        string course = Path.GetTempFileName();
        try
        {
            File.WriteAllText(course, $$"""
                goal: [450, 450]
                waypoints: [[450, 0], [-450, 0]]
                time_limit: {{seconds}}
                control: {period: 0.002}
                """);
            return SmallHeap.Run(heapMegabytes, ["sim", course, "--plant", "exact", .. options]);
        }
        finally
        {
            File.Delete(course);
        }
    }
}
