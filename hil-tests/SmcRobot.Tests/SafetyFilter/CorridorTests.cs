using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.SafetyFilter;

public class CorridorTests
{
    public static IEnumerable<object[]> EachCorridorAndLaw => Courses.WithEachLaw(ScenarioFile.BuiltInNames);

    [Theory]
    [MemberData(nameof(EachCorridorAndLaw))]
    public void TwoHundredCalibratedRobotsArriveUntouched(string name, SwitchingKind law)
    {
        Scenario corridor = ScenarioFile.Load(name).With(law);
        for (int seed = 0; seed < 200; seed++)
        {
            RunResult run = new Simulator(corridor, new Settings()) { Seed = seed }.Run();

            Assert.Equal((seed, RunOutcome.Reached), (seed, run.Outcome));
            Assert.InRange(run.Time, 0, 20);
            Assert.InRange(run.MinimumClearance.Value, corridor.Margin / 2, 1);
        }
    }

    [Theory]
    [MemberData(nameof(EachCorridorAndLaw))]
    public void TheExactRobotKeepsOutOfTheCirclesAndStopsOnTheGoal(string name, SwitchingKind law)
    {
        RunResult run = ScenarioFile.Load(name).With(law).DriveExactly();

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.005);
        Assert.InRange(run.GoalError.Value, 0, run.Scenario.Tolerance);
    }

    [Theory]
    [InlineData("corridor", false)]
    [InlineData("corridor-offset", true)]
    public void TheLawActsOnlyOffTheAxis(string name, bool acts) =>
        Assert.Equal(acts, ScenarioFile.Load(name).DriveExactly().Trace.Any(row => row.Control.FirstMultiplier > 0));

    [Fact]
    public void SaturationChattersLeastAndSignMost()
    {
        double Variation(SwitchingKind law) => ScenarioFile.Load("corridor-offset").With(law).DriveExactly().TotalVariation;

        Assert.InRange(Variation(SwitchingKind.SuperTwisting), 2 * Variation(SwitchingKind.Saturation), Variation(SwitchingKind.Sign));
    }

    [Theory]
    [InlineData(0.005f)]
    [InlineData(0.04f)]
    [InlineData(0.1f)]
    public void TheDerivedGainsSuitOtherPeriods(float period)
    {
        RunResult run = (ScenarioFile.Load("corridor-offset") with { Control = new() { Period = period } }).DriveExactly();

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.005);
    }
}
