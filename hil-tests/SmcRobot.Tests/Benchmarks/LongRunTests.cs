using SmcRobot.Benchmarks;

namespace SmcRobot.Tests.Benchmarks;

public class LongRunTests
{
    // A sixteenth of the benchmark's heap, and a tenth of its run.
    [Fact]
    public void ALongRunNeedsLittleMemoryEvenWithATrace()
    {
        Assert.InRange(LongRun.Sim(seconds: 360, heapMegabytes: 16).GetProperty("time_s").GetDouble(), 360, 362);

        using var folder = new TemporaryFolder();
        LongRun.Sim(seconds: 360, heapMegabytes: 24, "--trace", folder.PathOf("run.csv"));
        Assert.InRange(File.ReadLines(folder.PathOf("run.csv")).Count(), 180_000, 181_000);
    }
}
