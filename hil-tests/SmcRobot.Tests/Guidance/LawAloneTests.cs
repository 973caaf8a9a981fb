using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static SmcRobot.Tests.Courses;

namespace SmcRobot.Tests.Guidance;

public class LawAloneTests
{
    private static readonly Dictionary<string, Scenario> Passable = new()
    {
        ["disc dead ahead"] = OpenFloor with { Obstacles = [new(3, 0, 0.6)] },
        ["post dead ahead"] = OpenFloor with { Obstacles = [new(3, 0, 0.01)], Margin = 0.02 },
        ["wall dead ahead"] = OpenFloor with { Walls = [new(new(2, -0.7), new(2, 0.7))] },
        ["goal behind the robot"] = OpenFloor with { Start = new(0, 0, Math.PI), Obstacles = [new(3, 1, 0.6)] },
        ["goal just behind a disc"] = OpenFloor with { Obstacles = [new(5.15, 0, 0.6)] },
        ["goal beside a wall"] = OpenFloor with { Walls = [new(new(6.21, -1), new(6.21, 1))] },
        ["gap 0.05 m wider than needed"] =
            OpenFloor with { Start = new(0, 0.3, 0), Obstacles = [new(3, 0.825, 0.6), new(3, -0.825, 0.6)] },
        ["passage 0.05 m wider than needed"] = OpenFloor with
        {
            Start = new(0, 0.2, 0),
            Walls = [new(new(2, 0.225), new(4, 0.225)), new(new(2, -0.225), new(4, -0.225))],
        },
    };

    private static readonly Dictionary<string, Scenario> Pockets = new()
    {
        ["walls"] = OpenFloor with { Walls = Polyline(new(2, 0.7), new(3, 0.7), new(3, -0.7), new(2, -0.7)) },
        ["discs"] = OpenFloor with { Obstacles = [new(3, 0.6, 0.6), new(3, -0.6, 0.6)] },
        ["wedge"] = OpenFloor with { Start = new(0, 0.1, 0), Walls = Polyline(new(1.5, 0.55), new(3, 0), new(1.5, -0.55)) },
        ["arc of discs"] = OpenFloor with
        {
            Start = new(0, 0.15, 0),
            Obstacles = [.. Enumerable.Range(-7, 15).Select(i => new Disc(2 + (1.2 * Math.Cos(0.3 * i)), 1.2 * Math.Sin(0.3 * i), 0.15))],
        },
    };

    public static IEnumerable<object[]> EachPassable => WithEachLaw(Passable.Keys);

    public static IEnumerable<object[]> EachRobot => WithEachLaw("reference", "fast", "small and fast");

    public static IEnumerable<object[]> EachPocket => WithEachLaw(Pockets.Keys);

    [Theory]
    [MemberData(nameof(EachPassable))]
    public void Arrives(string course, SwitchingKind law)
    {
        RunResult run = Passable[course].With(law).DriveExactly();

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Intrusion(), -1, 0.005);
        Assert.InRange(run.GoalError.Value, 0, 0.05);
    }

    [Theory]
    [MemberData(nameof(EachRobot))]
    public void LeavesAMarginFromAnyHeadingWithoutGoingDeeper(string name, SwitchingKind law)
    {
        Settings robot = Robot(name);
        foreach (double clearance in new[] { 0.02, 0.05, 0.09 })
        {
            double reach = robot[SettingTable.Radius] + clearance;
            Scenario[] floors =
            [
                OpenFloor with { Walls = [new(new(-1, reach), new(2, reach))] },
                .. from radius in new[] { 0.02, 0.6 }
                   from bearing in new[] { 0, 1, Math.PI }
                   let centre = (radius + reach) * new Point(Math.Cos(bearing), Math.Sin(bearing))
                   select OpenFloor with { Obstacles = [new(centre.X, centre.Y, radius)] },
            ];
            Assert.All(floors.SelectMany(floor => FacingEachWay(floor.With(law))), scenario =>
            {
                RunResult run = scenario.DriveExactly(robot);

                Assert.Equal(RunOutcome.Reached, run.Outcome);
                Assert.Equal(clearance, run.MinimumClearance.Value, tolerance: 0.005);
            });
        }
    }

    [Fact]
    public void ATurnThatTakesLongerThanItsPatienceIsProgress()
    {
        var sluggish = new Settings { [SettingTable.MaxSpeed] = 0.02f, [SettingTable.LookAhead] = 0.3f };

        Assert.All(
            FacingEachWay(OpenFloor with { Goal = new(1, 0) }),
            each => Assert.Equal(RunOutcome.Reached, each.DriveExactly(sluggish).Outcome));
    }

    [Theory]
    [MemberData(nameof(EachPocket))]
    public void SaysBlockedWithinFiveSecondsOfItsLastProgress(string pocket, SwitchingKind law) =>
        Assert.All(["reference", "large", "fast"], robot => AssertBlockedInTime(Pockets[pocket].With(law).DriveExactly(Robot(robot))));

    [Fact]
    public void RefusesAGoalInsideAnObstacle()
    {
        var error = Assert.Throws<InputException>(() => (OpenFloor with { Obstacles = [new(1, 3, 1), new(6, 0.1, 0.5)] }).DriveExactly());

        Assert.Contains("inside obstacle 2", error.Message);
    }

    [Theory]
    [InlineData(3, 0.02f)]
    [InlineData(256, 0.02f)]
    [InlineData(3600, 0.005f)]
    public void GivesUpAtTheTimeLimit(double limit, float period)
    {
        Scenario far = OpenFloor with { Goal = new(400, 0), TimeLimit = limit, Control = new() { Period = period } };

        RunResult run = far.DriveExactly(Robot("crawling"));

        Assert.Equal(RunOutcome.Timeout, run.Outcome);
        Assert.InRange(run.Time, 0.999 * limit, (1.001 * limit) + 0.5);
    }

    [Fact]
    public void BreaksATieWithThePapersGainOfTwenty()
    {
        Scenario ahead = OpenFloor with { Obstacles = [new(5, 0, 0.2)], Control = new() { Gain = 20 } };

        Assert.Equal(RunOutcome.Reached, ahead.DriveExactly().Outcome);
    }

    private static void AssertBlockedInTime(RunResult run)
    {
        double ToGoal(TraceRow row) => row.Truth.Value.Position.DistanceTo(run.Scenario.Goal);
        double nearest = run.Trace.Min(ToGoal);
        Assert.Equal(RunOutcome.Blocked, run.Outcome);
        Assert.InRange(run.Time - run.Trace.First(row => ToGoal(row) < nearest + 0.002).Time, 0, 5);
        Assert.InRange(run.Intrusion(), -1, 0.005);
    }
}
