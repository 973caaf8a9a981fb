using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Simulation;

public class WalkerTests
{
    private static readonly Scenario Stroll = new()
    {
        Goal = new(3, 0),
        Obstacles = [new Disc(4, 0, 0.2) { Hidden = true, Walk = new Walk([new(2, 0), new(2, 1)], Speed: 1) }],
    };

    [Fact]
    public void ItWalksToAndFro() =>
        Assert.Equal(["(3, 0)", "(2, 0)", "(2, 1)", "(2, 0)", "(3, 0)", "(4, 0)", "(3, 0)"], EachSecond(robot: new(9, 9), seconds: 7));

    [Fact]
    public void ItWaitsForARobotInItsWayAndThenTurnsBack() =>
        Assert.Equal(["(3, 0)", "(2.75, 0)", "(2.75, 0)", "(2.75, 0)", "(3.375, 0)"], EachSecond(robot: new(2.1, 0), seconds: 5));

    [Fact]
    public void ABlindRobotDrivesIntoItWhereItThenIs()
    {
        Disc headOn = Stroll.Obstacles[0] with { Walk = new([new(-1, 0)]) };

        RunResult run = new Simulator(Stroll with { Obstacles = [headOn] }, new Settings()).Run();

        Assert.Equal(RunOutcome.Contact, run.Outcome);
        Assert.InRange(run.Trace[^1].Truth.Value.X, 1.5, 2);
        Assert.Equal(run.MinimumClearance.Value, Clearance.AllOf(run).Min(), 1e-9);
    }

    private static List<string> EachSecond(Point robot, int seconds)
    {
        Walker walker = Walker.AllOf(Stroll, robotRadius: 0.1)[0];
        List<string> places = [];
        for (int step = 1; step <= 8 * seconds; step++)
        {
            walker.Advance(125_000, robot);
            places.AddRange(step % 8 == 0 ? [$"{walker.Shape.From}"] : []);
        }

        return places;
    }
}
