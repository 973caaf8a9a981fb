using SmcRobot.Benchmarks.Counting;
using SmcRobot.Core.Lidar;
using SmcRobot.CrossRuntime;

namespace SmcRobot.Tests.Rewriting;

/// <summary>The core and the firmware, inlined as in the image, on desktop .NET. InterpreterTests runs them on the interpreter.</summary>
public class RewrittenFirmwareTests
{
    private static readonly CountingContext Rewritten = new(isRewritten: true);
    private static readonly PeriodTime Times = new(Rewritten);

    [Fact]
    public void EveryTranscriptHasTheSameBits() => Assert.Equal(AllTranscripts(0), Rewritten.Run(AllTranscripts, 0));

    [Fact]
    public void BothAssembliesHaveRoomForAllThatIsWorthInlining() => Assert.Empty(Rewritten.Remarks.Warnings);

    // Counts are exact and the same on every machine, so unlike a time on this PC the modelled time can be a test.
    [Fact]
    public void TheDefaultRobotsWorstPeriodIsWithinTheBudget()
    {
        double open = Times.OfWheelsAlone();
        double crowded = Times.InACrowd();

        Assert.True(open < crowded, "the meter does not see the obstacles' work");
        Assert.InRange(crowded, 0, PeriodTime.BudgetOf(PeriodTime.UsualSeconds));
    }

    // This robot misses its budget, as docs/results.md says. A board that is as slow as the model must still be able to drive it.
    [Fact]
    public void WithEverythingFittedTheWorstPeriodFitsTheOneThatTheBoardFallsBackTo() =>
        Assert.InRange(Times.OfEverything(), Times.OfWheelsAlone() + 1, LidarDecoder.LongestPeriodMicroseconds / 1000.0);

    private static List<string> AllTranscripts(int unused)
    {
        List<string> lines = [];
        Transcripts.Write(lines.Add);
        return lines;
    }
}
