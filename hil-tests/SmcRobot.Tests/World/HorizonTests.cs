using SmcRobot.Benchmarks;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.World;

public class HorizonTests
{
    [Theory]
    [InlineData(0.4f, 0.5)]
    [InlineData(2f, 0.5)]
    [InlineData(2f, 0.9)]
    [InlineData(2f, 1.8)]
    public void BetweenTwoFencesSpeedGivesWayAndTheMarginDoesNot(float speed, double width)
    {
        RunResult run = Fences.Apart(width).DriveExactly(Fences.RobotAt(speed));

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.005);
    }

    [Fact]
    public void FarFromEveryPostTheRobotKeepsItsFullSpeed()
    {
        RunResult open = (Fences.Apart(3) with { Obstacles = [] }).DriveExactly();

        Assert.Equal(open.Time, Fences.Apart(3).DriveExactly().Time, 0.1);
    }
}
