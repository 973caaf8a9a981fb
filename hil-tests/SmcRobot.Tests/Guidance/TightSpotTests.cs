using SmcRobot.Benchmarks;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests.Guidance;

/// <summary>A robot with a lidar in corners, round the ends of walls and beside its goal.</summary>
public class TightSpotTests
{
    private static readonly Scenario Exploring = new() { Goal = new Point(3, 0), Route = RouteKind.Explore, TimeLimit = 300 };

    [Fact]
    public void ItStopsAtItsMarginInAHiddenCorner()
    {
        Wall[] walls = Hidden(new(0.5, 0.6), new(4, 0), new(0.5, -0.6));
        Scenario corner = Exploring with { Goal = new(5, 0), Route = RouteKind.Direct, Margin = 0.05, Walls = walls };

        Assert.All(Drive(corner, ""), run => Assert.Equal((RunOutcome.Blocked, true), (run.Outcome, run.Intrusion() < 0.02)));
    }

    [Theory]
    [InlineData("radius=0.3 track_width=0.45 lidar_x=0.25")]
    [InlineData("radius=0.4 track_width=0.5 lidar_x=0.35")]
    [InlineData("radius=0.4 track_width=0.6 lidar_x=-0.2 lidar_y=0.3")]
    [InlineData("radius=0.4 track_width=0.6")]
    public void ItsFlankClearsTheEndOfAWallWhereverTheLidarSits(string robot)
    {
        Scenario round = Exploring with { Goal = new(0, 1.3), Margin = 0.05, Walls = Hidden(new(-2, 0.65), new(1, 0.65)) };

        Assert.All(Drive(round, robot), run => Assert.Equal((RunOutcome.Reached, true), (run.Outcome, run.Intrusion() < 0.03)));
    }

    [Fact]
    public void ItSaysReachedOnlyAtRestWithinTheTolerance()
    {
        var detour = new Scenario { Goal = new(3.5, 0), Obstacles = [new(2.6, 0.02, 0.5) { Hidden = true }] };

        Assert.All(Drive(detour, "max_speed=2 top_speed=2.5 max_acceleration=4"), run =>
        {
            Assert.Equal(RunOutcome.Reached, run.Outcome);
            Assert.InRange(run.Trace[^1].Control.Odometry.Position.DistanceTo(detour.Goal), 0, detour.Tolerance);
            Assert.Equal(0, run.Trace[^1].Truth.Value.Position.DistanceTo(run.Trace[^2].Truth.Value.Position), 0.001);
        });
    }

    [Fact]
    public void ShutInABoxItSoonSaysBlocked()
    {
        Wall[] box = Hidden(new(-0.25, -0.25), new(0.25, -0.25), new(0.25, 0.25), new(-0.25, 0.25), new(-0.25, -0.25));

        RunResult[] runs = Drive(Exploring with { Walls = box }, "");

        Assert.All(runs, run => Assert.Equal((RunOutcome.Blocked, true), (run.Outcome, run.Time < 15)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ItLeavesAPlaceInsideAWallsMargin(bool isHidden)
    {
        Scenario parked = Exploring with { Walls = [new(new(-1, 0.14), new(1, 0.14)) { Hidden = isHidden }] };

        Assert.All(Drive(parked, ""), run => Assert.Equal((RunOutcome.Reached, true), (run.Outcome, run.MinimumClearance > 0.03)));
    }

    [Fact]
    public void ASluggishRobotOnAPlannedRouteGoesRoundAnUnknownWall()
    {
        Scenario across = Exploring with { Route = RouteKind.Planned, Walls = Hidden(new(0.7, -0.8), new(0.7, 1)) };

        Assert.All(Drive(across, "max_speed=0.6 max_acceleration=0.3"), run => Assert.Equal(RunOutcome.Reached, run.Outcome));
    }

    [Theory]
    [InlineData(0.13, RouteKind.Explore)]
    [InlineData(0.06, RouteKind.Explore)]
    [InlineData(0.13, RouteKind.Planned)]
    public void AGoalInsideAHiddenWallsMarginEndsBlockedBesideIt(double gap, RouteKind route)
    {
        Scenario byWall = Exploring with { Route = route, Walls = Hidden(new(3 + gap, -2), new(3 + gap, 2)) };

        Assert.All(Drive(byWall, ""), run =>
        {
            Assert.Equal(RunOutcome.Blocked, run.Outcome);
            Assert.Equal(0.2 - gap, run.GoalError.Value, 0.03);
        });
    }

    [Fact]
    public void AKnownDockKeepsItsOwnMarginThoughTheLidarSeesIt()
    {
        var dock = new Scenario { Goal = new(0.89, 0), Tolerance = 0.01, Margin = 0.005, Walls = [new(new(1, -1), new(1, 1))] };

        Assert.All(Drive(dock, "", PlantKind.Exact), run => Assert.Equal(RunOutcome.Reached, run.Outcome));
    }

    [Theory]
    [InlineData("corridor-offset")]
    [InlineData("corridor-unseen")]
    public void WithALidarTheSaturatedLawStillDoesNotChatter(string course) =>
        Assert.InRange(Drive(ScenarioFile.Load(course), "lidar_x=-0.045").Average(run => run.TotalVariation), 0, 6.5);

    private static Wall[] Hidden(params Point[] corners) => [.. Courses.Polyline(corners).Select(wall => wall with { Hidden = true })];

    private static RunResult[] Drive(Scenario scenario, string changes, PlantKind plant = PlantKind.Calibrated)
    {
        Settings robot = OtherHardware.SettingsOf($"gyro=mpu6050 range_sensor=ld19 {changes}");
        return [.. Enumerable.Range(0, 8).Select(seed => new Simulator(scenario, robot) { Plant = plant, Seed = seed }.Run())];
    }
}
