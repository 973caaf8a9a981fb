using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Firmware;

public class LoopTests
{
    public static TheoryData<string> Corridors => [.. ScenarioFile.BuiltInNames];

    [Fact]
    public void WorkDoesNotStretchThePeriod()
    {
        var rig = new Rig();
        rig.Board.Cpu.CallMicroseconds = 900;

        var run = rig.Client.Drive(Mission.Corridor()).LastRun;

        Assert.InRange(run.WorstWorkMicroseconds, 10_000, 18_000);
        Assert.Equal(20_000, (double)run.DurationMicroseconds / run.TimedPeriods, tolerance: 10);
        Assert.Equal((Outcome.Reached, 0), (run.Outcome, run.Overruns));
    }

    [Theory]
    [MemberData(nameof(Corridors))]
    public void CorridorsPassAtFortyMilliseconds(string name) =>
        AssertPasses(new Rig(), ScenarioFile.Load(name) with { Control = new ControlOptions { Period = 0.04f } }, period: 40_000);

    [Theory]
    [MemberData(nameof(Corridors))]
    public void CorridorsPassWithGarbageCollections(string name)
    {
        var rig = new Rig();
        var random = new Random(1);
        rig.Board.Ticked += () => rig.Board.Cpu.Pause(random.Next(70) == 0 ? 0.01 + (0.09 * random.NextDouble()) : 0);

        BoardStatus status = AssertPasses(rig, ScenarioFile.Load(name), period: 20_000);

        Assert.True(status.LastRun.Overruns >= 3);
        Assert.True(status.LastRun.WorstWorkMicroseconds > 50_000);
    }

    [Theory]
    [InlineData("corridor", 2200, 40_000)]
    [InlineData("corridor-offset", 2200, 40_000)]
    [InlineData("corridor-small", 2200, 40_000)]
    [InlineData("corridor-offset", 3000, 60_000)]
    public void SlowBoardFallsBackAndSaysSo(string name, int callMicroseconds, int period)
    {
        var rig = new Rig();
        rig.Board.Cpu.CallMicroseconds = callMicroseconds;

        BoardStatus status = AssertPasses(rig, ScenarioFile.Load(name), period);

        Assert.True(status.Notices.HasFlag(Notices.Slowed));
        Assert.Contains($"fell back to {period / 1000} ms", Assert.Single(BoardFacts.WarningsOf(status.LastRun, new ControlOptions())));
    }

    [Fact]
    public void BoardThatSlowsDownAtSpeedCarriesOn()
    {
        var rig = new Rig();
        rig.After(10, () => rig.Board.Cpu.CallMicroseconds = 2200);

        AssertPasses(rig, ScenarioFile.Load("corridor-offset"), period: 40_000);
    }

    [Fact]
    public void HostKeepsUpWithTheLongestPeriod()
    {
        var rig = new Rig();
        rig.After(3, () => rig.Board.Cpu.CallMicroseconds = 2800);

        var run = rig.Client.Drive(Mission.Corridor()).LastRun;

        Assert.Equal((Outcome.Reached, Fault.None, 60_000), (run.Outcome, run.Fault, run.PeriodMicroseconds));
    }

    [Theory]
    [InlineData(0.005f, 10_000)]
    [InlineData(0.025f, 30_000)]
    [InlineData(0.1f, 60_000)]
    public void PeriodIsRoundedToTheTimersTicks(float asked, int kept) =>
        AssertPasses(new Rig(), ScenarioFile.Load("corridor-small") with { Control = new ControlOptions { Period = asked } }, kept);

    private static BoardStatus AssertPasses(Rig rig, Scenario scenario, int period)
    {
        double clearance = rig.DriveByButton(scenario);

        BoardStatus status = rig.Client.ReadStatus();
        Assert.Equal((Outcome.Reached, Fault.None, period), (status.LastRun.Outcome, status.Fault, status.LastRun.PeriodMicroseconds));
        Assert.True(clearance > scenario.Margin / 2, $"The clearance was {clearance} m.");
        Assert.InRange(rig.DistanceTo(scenario.Goal), 0, 0.08);
        Assert.True(rig.ReplayLastRun().IsIdentical);
        return status;
    }
}
