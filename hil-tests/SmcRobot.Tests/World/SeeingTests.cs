using SmcRobot.Benchmarks;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests.World;

/// <summary>What the lidar sees keeps the robot safe, on every kind of route.</summary>
public class SeeingTests
{
    private static readonly Scenario Straight = new() { Goal = new Point(4, 0) };

    public static TheoryData<RouteKind> Routes => [.. Enum.GetValues<RouteKind>()];

    public static IEnumerable<object[]> RoutesWithEachLaw => Courses.WithEachLaw(Enum.GetNames<RouteKind>());

    [Theory]
    [MemberData(nameof(RoutesWithEachLaw))]
    public void ItDrivesTheCorridorThatItWasToldNothingOf(string route, SwitchingKind law)
    {
        Scenario scenario = ScenarioFile.Load("corridor-unseen").With(law) with { Route = Enum.Parse<RouteKind>(route) };

        Assert.All(Enumerable.Range(0, 8).Select(seed => Drive(scenario, seed)), run =>
        {
            Assert.Equal(RunOutcome.Reached, run.Outcome);
            Assert.InRange(run.Intrusion(), -1, 0.03);
            Assert.InRange(run.Time, 15, 30);
        });
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public void ItPassesAChairLegWhereverThatStands(RouteKind route) => Assert.All(Enumerable.Range(-10, 21), place =>
    {
        var leg = new Disc(1.5 + (0.013 * place), 0.012 * place, 0.01) { Hidden = true };

        RunResult run = Drive(Straight with { Route = route, Margin = 0.05, Obstacles = [leg] }, seed: place + 10);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.MinimumClearance.Value, 0.02, 1);
    });

    [Theory]
    [MemberData(nameof(Routes))]
    public void ALargeRobotRemembersAChairLegThatIsTooFarForEveryTurnToShow(RouteKind route) => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        Settings robot = Courses.Robot("large");
        robot[SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19;
        var random = new Random(seed);
        var leg = new Disc(random.Between(1.5, 2.5), random.Between(-1, 1) * robot[SettingTable.Radius], 0.01) { Hidden = true };

        RunResult run = (Straight with { Route = route, Margin = 0.04, Obstacles = [leg] }).DriveExactly(robot);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
    });

    [Theory]
    [MemberData(nameof(Routes))]
    public void ItStopsForABoxThatAppearsAndGoesOnWhenThatIsTakenAway(RouteKind route) => Assert.All(Enumerable.Range(0, 10), seed =>
    {
        // The box fills a passage, 0.4 m ahead of the axle, for three seconds.
        Wall[] passage = [new(new(-1, 0.35), new(5, 0.35)), new(new(-1, -0.35), new(5, -0.35))];
        double appearsAt = 3 + (0.02 * seed);
        Shape? box = null;
        bool isGone = false;

        RunResult run = Drive(Straight with { Route = route, Walls = passage }, seed, moment =>
        {
            if (box is null && moment.Time >= appearsAt)
            {
                box = new Shape(new(moment.Truth.X + 0.4, -0.35), new(moment.Truth.X + 0.4, 0.35), 0);
                moment.Surroundings.Add(box.Value);
            }
            else if (!isGone && moment.Time >= appearsAt + 3)
            {
                moment.Surroundings.Remove(box.Value);
                isGone = true;
            }
        });

        ControlSample before = run.Trace.Last(row => row.Time <= appearsAt).Control;
        Assert.Equal(0.4, (before.LeftSpeed + before.RightSpeed) / 2, 0.01);
        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.MinimumClearance.Value, 0.05, 0.25);
    });

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void OnAPlannedRouteItGoesRoundAnUnknownObstacleAndRejoins(double radius)
    {
        Scenario scenario = Straight with { Goal = new Point(9, 0), Obstacles = [new Disc(2, 0, radius) { Hidden = true }] };

        RunResult run = Drive(scenario, seed: 0);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.03);
        Assert.All(run.Trace.Where(row => row.Control.Odometry.X > 7), row => Assert.Equal(0, row.Control.Odometry.Y, 0.05));
    }

    [Fact]
    public void AmongManyKnownObstaclesItStillHasRoomForADetour()
    {
        Disc[] rows = [.. from x in Enumerable.Range(0, 60) from y in new[] { -2.5, 2.5 } select new Disc(0.1 * x, y, 0.03)];

        RunResult run = Drive(Straight with { Obstacles = [.. rows, new Disc(2, 0, 0.4) { Hidden = true }] }, seed: 0);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Mission.RouteWidth, 1, 5);
    }

    [Fact]
    public void ItStandsUntilTheLidarHasShownAWholeTurn()
    {
        RunResult run = Drive(Straight, seed: 0);

        Assert.InRange(run.Trace.First(row => row.Control.LeftDuty != 0).Time, 0.1, 0.3);
    }

    [Fact]
    public void WithNothingInSightThereIsNoH() => Assert.All(Drive(Straight, seed: 0).Trace, row => Assert.Null(row.Control.H));

    [Theory]
    [InlineData(RouteKind.Planned)]
    [InlineData(RouteKind.Explore)]
    public void AFastRobotStopsWithinWhatItHasSeen(RouteKind route) => Assert.All(Enumerable.Range(0, 6), seed =>
    {
        Scenario forest = Forest.Of(60, seed);
        Scenario unseen = forest with { Route = route, Obstacles = [.. forest.Obstacles.Select(disc => disc with { Hidden = true })] };
        Settings robot = Courses.Robot("small and fast");
        robot[SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19;

        RunResult run = unseen.DriveExactly(robot);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
    });

    private static RunResult Drive(Scenario scenario, int seed, Action<SimulatedMoment> meddling = null) =>
        new Simulator(scenario, Courses.Robot("seeing")) { Plant = PlantKind.Calibrated, Seed = seed, Meddling = meddling }.Run();
}
