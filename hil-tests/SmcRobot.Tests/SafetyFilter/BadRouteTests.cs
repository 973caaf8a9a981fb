using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static SmcRobot.Tests.Courses;

namespace SmcRobot.Tests.SafetyFilter;

/// <summary>The law on the board, not the route, is what keeps the robot safe.</summary>
public class BadRouteTests
{
    public static IEnumerable<object[]> EachRobotAndLaw => WithEachLaw("reference", "large", "fast", "small and fast");

    [Theory]
    [MemberData(nameof(EachRobotAndLaw))]
    public void ARouteStraightThroughAnObstacleTouchesNothing(string robot, SwitchingKind law)
    {
        Scenario floor = OpenFloor.With(law) with { Margin = 0.04 };
        Scenario[] barred = [floor with { Obstacles = [new(4, 0, 0.3)] }, floor with { Walls = [new(new(4, -3), new(4, 3))] }];
        foreach (Scenario scenario in barred)
        {
            RunResult run = DriveAlong(scenario, Robot(robot), [new Point(4, 0)]);

            Assert.InRange(run.Intrusion(), -0.1, 0.005);
        }
    }

    [Theory]
    [MemberData(nameof(EachRobotAndLaw))]
    public void RandomRoutesAtFullSpeedThroughClutterTouchNothing(string robot, SwitchingKind law)
    {
        for (int seed = 0; seed < (robot.EndsWith("fast", StringComparison.Ordinal) ? 300 : 60); seed++)
        {
            var random = new Random(seed);
            Point Anywhere() => new(random.Between(1.5, 8.5), random.Between(-2, 2));
            Scenario clutter = OpenFloor.With(law) with
            {
                Start = new(0, 0, random.Between(-3, 3)),
                Goal = new(10, 0),
                Margin = 0.04,
                Obstacles = [.. Enumerable.Range(0, random.Next(5, 25)).Select(_ => Anywhere())
                    .Select(at => new Disc(at.X, at.Y, random.Between(0.01, 0.6)))],
                Walls = [.. Enumerable.Range(0, seed % 3).Select(_ => new Wall(Anywhere(), Anywhere()))],
            };

            RunResult run = DriveAlong(clutter, Robot(robot), seed % 2 == 0 ? [Anywhere(), Anywhere()] : null);

            Assert.True(run.Outcome is RunOutcome.Reached or RunOutcome.Blocked, $"Seed {seed} ended {run.Outcome}.");
            Assert.True(run.Intrusion() < 0.005, $"Seed {seed} went {run.Intrusion()} m into a margin.");
        }
    }

    private static RunResult DriveAlong(Scenario scenario, Settings robot, Point[] route)
    {
        Mission mission = MissionBuilder.Build(scenario, robot);
        mission.FollowsRoute = route is not null;
        mission.Route = [.. (route ?? []).SelectMany(point => new[] { (float)point.X, (float)point.Y, 5, 0 })];
        return scenario.DriveExactly(robot, mission);
    }
}
