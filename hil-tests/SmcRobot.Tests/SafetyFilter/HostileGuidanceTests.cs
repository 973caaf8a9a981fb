using SmcRobot.Benchmarks.Driving;
using SmcRobot.Benchmarks.Position;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.SafetyFilter;

/// <summary>Safety never depends on guidance. The benchmarks `hostile` and `careless` run many more of these.</summary>
public class HostileGuidanceTests
{
    [Fact]
    public void NoRobotTouchesWhatItsLidarCanSee()
    {
        RunResult[] runs = [.. Enumerable.Range(0, 50).Select(seed => new HostileTrial(seed, Furniture.Solid).Run(seconds: 40))];

        Assert.All(runs, run => Assert.True(run.Outcome is not (RunOutcome.Contact or RunOutcome.Fault), $"It ended {run.Outcome}."));
        Assert.InRange(runs.Count(run => run.Intrusion() > -0.02), 35, runs.Length);
    }

    [Fact]
    public void ACarelessDriverTouchesNothingInAFlat() => Assert.All(
        Enumerable.Range(0, 4), seed => Assert.Equal(RunOutcome.Stopped, DrivingTrials.Careless(FlatMaker.Make(seed), 120).Outcome));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WrigglingOnTheSpotCannotWorkItsWayIntoAWall(bool isSeen) => Assert.All(Enumerable.Range(0, 8), seed =>
    {
        Settings robot = Courses.Robot("large");
        robot[SettingTable.RangeSensor] = isSeen ? (float)RangeSensorKind.Ld19 : 0;
        Wall[] walls = [new(new(-3, 0.32), new(3, 0.32)) { Hidden = isSeen }, new(new(-3, -0.32), new(3, -0.32)) { Hidden = isSeen }];
        var passage = new Scenario { Goal = default, Margin = 0.04, Walls = walls };

        RunResult run = DriverLoop.Run(passage, robot, (time, _) => (0, (int)(time / 0.6) % 2 == 0 ? 9 : -9), seconds: 60, seed);

        Assert.Equal(RunOutcome.Stopped, run.Outcome);
        Assert.InRange(run.MinimumClearance.Value, 0.005, 1);
    });
}
