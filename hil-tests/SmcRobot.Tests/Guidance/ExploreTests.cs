using SmcRobot.Benchmarks.Barn;
using SmcRobot.Benchmarks.Unseen;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.Tests.Planning;
using Xunit.Abstractions;

namespace SmcRobot.Tests.Guidance;

public class ExploreTests(ITestOutputHelper output)
{
    private static readonly Scenario Pocket = new()
    {
        Goal = new Point(4, 0),
        Route = RouteKind.Explore,
        Walls = Courses.Polyline(new(1, 0.8), new(2.2, 0.8), new(2.2, -0.8), new(1, -0.8)),
    };

    public static IEnumerable<object[]> KnownOrSeen => Courses.WithEachLaw("known", "seen");

    [Theory]
    [InlineData("reference", 1000)]
    [InlineData("large", 100)]
    [InlineData("fast", 100)]
    public void WithoutALidarItArrivesWhereverAWayExistsAndSaysBlockedWhereNoneDoes(string name, int worlds)
    {
        Settings robot = Courses.Robot(name);
        (int passable, int arrived, int shut) = (0, 0, 0);
        for (int seed = 0; seed < worlds; seed++)
        {
            Scenario world = RandomWorld.Of(seed, robot[SettingTable.Radius]) with { Route = RouteKind.Explore, TimeLimit = 900 };
            double needed = 2 * (robot[SettingTable.Radius] + world.Margin);

            RunResult run = world.DriveExactly(robot);

            Assert.True(run.Intrusion() < 0.005, $"Seed {seed} went {run.Intrusion()} m into a margin.");
            if (PassageOracle.HasPassage(world, needed + 0.05))
            {
                passable++;
                arrived += run.Outcome == RunOutcome.Reached ? 1 : 0;
            }
            else if (PassageOracle.HasNoPassage(world, needed))
            {
                shut++;
                Assert.True(run.Outcome == RunOutcome.Blocked, $"Seed {seed} has no way through, and ended {run.Outcome}.");
            }
        }

        output.WriteLine($"{arrived} of {passable} passable worlds arrive; {shut} shut ones say blocked");
        Assert.InRange(passable - arrived, 0, 1);
        Assert.All([passable, shut], count => Assert.InRange(count, worlds / 10, worlds));
    }

    [Theory]
    [MemberData(nameof(KnownOrSeen))]
    public void ItLeavesAPocketInWhichTheLawAloneStops(string walls, SwitchingKind law)
    {
        (Scenario scenario, Settings robot) = As(walls, Pocket.With(law));

        RunResult run = scenario.DriveExactly(robot);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.02);
        Assert.Equal(RunOutcome.Blocked, (scenario with { Route = RouteKind.Direct }).DriveExactly(robot).Outcome);
    }

    [Theory]
    [InlineData("known", 0, 0)]
    [InlineData("seen", 0, 0)]
    [InlineData("known", 4, 0)]
    [InlineData("seen", 4, 0)]
    public void ItSaysBlockedOnlyAfterGoingRightRoundAShutRoom(string walls, double roomX, double roomY)
    {
        Point[] corners =
            [new(roomX - 0.8, roomY - 0.8), new(roomX + 0.8, roomY - 0.8), new(roomX + 0.8, roomY + 0.8), new(roomX - 0.8, roomY + 0.8)];
        (Scenario scenario, Settings robot) = As(walls, Pocket with { Walls = Courses.Polyline([.. corners, corners[0]]) });

        RunResult run = scenario.DriveExactly(robot);

        Assert.Equal(RunOutcome.Blocked, run.Outcome);
        Assert.All(corners, corner => Assert.InRange(run.Trace.Min(row => row.Truth.Value.Position.DistanceTo(corner)), 0.1, 0.5));
    }

    [Fact]
    public void ItVisitsEachWaypointAndEndsOnTheGoalsHeading()
    {
        Scenario scenario = Pocket with { Waypoints = [new Point(3, 0.2), new Point(1.6, 0)], GoalHeading = 2 };

        RunResult run = scenario.DriveExactly();

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        int first = run.Trace.ToList().FindIndex(row => row.Truth.Value.Position.DistanceTo(scenario.Waypoints[0]) < 0.05);
        int second = run.Trace.ToList().FindLastIndex(row => row.Truth.Value.Position.DistanceTo(scenario.Waypoints[1]) < 0.05);
        Assert.InRange(first, 1, second);
        Assert.Equal(0, Math.IEEERemainder(run.Trace[^1].Truth.Value.Heading - 2, Math.Tau), 0.05);
    }

    [Theory]
    [InlineData("known", RouteKind.Explore)]
    [InlineData("seen", RouteKind.Explore)]
    [InlineData("seen", RouteKind.Planned)]
    public void AFullStateHoldsAllThatExploringDependsOn(string walls, RouteKind route)
    {
        (Scenario scenario, Settings robot) = As(walls, Pocket with { Route = route });
        var loop = new ResumingLoop();

        RunResult run = new Simulator(scenario, robot) { Plant = PlantKind.Exact }.Run(MissionBuilder.Build(scenario, robot), loop);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.True(loop.HasFollowed);
    }

    [SkippableFact]
    public void ItCrossesBarnWorldsWithNoMap()
    {
        Trip[] trips = [.. BarnWorld.ReadAll(Repository.Data("barn/worlds.txt")).Where((_, index) => index % 5 == 0).Select(Trip.Across)];

        TripResult[] results = [.. trips.Select(trip => trip.Judge(trip.Run()))];

        Assert.DoesNotContain(results, result => result.Outcome == RunOutcome.Contact);
        Assert.InRange(results.Count(result => result.Arrived), trips.Length - 1, trips.Length);
    }

    [SkippableFact]
    public void ItCrossesARealBuildingWithNoMap()
    {
        Building building = Building.Read(Repository.Data("laser/intel.csv"));

        TripResult[] results = [.. Enumerable.Range(0, 10).Select(building.Trip).Select(trip => trip.Judge(trip.Run()))];

        Assert.DoesNotContain(results, result => result.Outcome == RunOutcome.Contact);
        Assert.InRange(results.Count(result => result.Arrived), 9, 10);
    }

    private static (Scenario Scenario, Settings Robot) As(string walls, Scenario scenario) => walls == "known"
        ? (scenario, new Settings())
        : (scenario with { Walls = [.. scenario.Walls.Select(wall => wall with { Hidden = true })] }, Courses.Robot("seeing"));

    /// <summary>Beside the controller that drives, runs a new one in each period from the state saved before it.</summary>
    private sealed class ResumingLoop : IControlLoop
    {
        private readonly LocalControlLoop _loop = new(withH: false);
        private Func<Controller> _newController;
        private (int Left, int Right) _counts;

        public bool HasFollowed { get; private set; }

        public void Start(Settings settings, Mission mission, int leftCount, int rightCount)
        {
            _loop.Start(settings, mission, leftCount, rightCount);
            _newController = () => new Controller(settings, mission);
            _counts = (leftCount, rightCount);
        }

        public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds) => throw new NotSupportedException();

        public ControlSample Compute(Readings readings)
        {
            Controller resumed = _newController();
            resumed.Resume(StateOf(_loop.Controller), _counts.Left, _counts.Right);
            resumed.Step(readings);
            ControlSample sample = _loop.Compute(readings);

            Assert.Equal(StateOf(_loop.Controller), StateOf(resumed));
            HasFollowed |= resumed.IsFollowing;
            _counts = (readings.LeftCount, readings.RightCount);
            return sample;
        }

        public void Finish() => _loop.Finish();

        private static float[] StateOf(Controller controller)
        {
            float[] state = new float[controller.FullStateLength];
            controller.SaveState(state);
            return state;
        }
    }
}
