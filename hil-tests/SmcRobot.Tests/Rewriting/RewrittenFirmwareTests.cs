using SmcRobot.Benchmarks.Counting;
using SmcRobot.CrossRuntime;

namespace SmcRobot.Tests.Rewriting;

/// <summary>The core and the firmware, inlined as in the image, on desktop .NET. InterpreterTests runs them on the interpreter.</summary>
public class RewrittenFirmwareTests
{
    private static readonly CountingContext Rewritten = new(isRewritten: true);

    [Fact]
    public void EveryTranscriptHasTheSameBits() => Assert.Equal(AllTranscripts(0), Rewritten.Run(AllTranscripts, 0));

    [Fact]
    public void BothAssembliesHaveRoomForAllThatIsWorthInlining() => Assert.Empty(Rewritten.Remarks.Warnings);

    // Counts are exact and the same on every machine, so unlike a time on this PC the modelled time can be a test.
    [Fact]
    public void EachRobotsWorstPeriodIsWithinTheBudget()
    {
        var times = new PeriodTime(Rewritten);
        double wheelsAlone = times.OfWheelsAlone();
        double everything = times.OfEverything();

        Assert.True(wheelsAlone < everything, "the meter does not see the sensors' work");
        Assert.InRange(wheelsAlone, 0, PeriodTime.BudgetOf(PeriodTime.UsualSeconds));
        Assert.InRange(times.InACrowd(), 0, PeriodTime.BudgetOf(PeriodTime.UsualSeconds));
        Assert.InRange(everything, 0, PeriodTime.BudgetOf(PeriodTime.SecondsWithEverything));
    }

    private static List<string> AllTranscripts(int unused)
    {
        List<string> lines = [];
        Transcripts.Write(lines.Add);
        return lines;
    }
}
