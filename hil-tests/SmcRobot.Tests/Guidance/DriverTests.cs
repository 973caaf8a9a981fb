using SmcRobot.Benchmarks.Driving;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Guidance;

public class DriverTests
{
    private static readonly Scenario Open = new() { Goal = default };
    private static readonly Scenario BeforeAWall = Open with { Walls = [new(new(1, -20), new(1, 20)) { Hidden = true }] };

    public static TheoryData<string, double> RobotsEachWay =>
        new() { { "seeing", 1 }, { "seeing", -1 }, { "reference", 1 }, { "reference", -1 } };

    [Theory]
    [InlineData(0.4, 0)]
    [InlineData(0.05, 0.2)]
    [InlineData(0.3, -1.5)]
    [InlineData(-0.35, 1)]
    [InlineData(-0.1, -2)]
    [InlineData(0, 3)]
    public void InTheOpenItObeysWithinATwentieth(double speed, double turnRate) => Assert.All(["reference", "seeing"], robot =>
    {
        TraceRow[] steady = [.. Drive(Open, robot, 5, (_, _) => (speed, turnRate)).Trace.Where(row => row.Time is > 2 and < 4.9)];

        double seconds = steady[^1].Time - steady[0].Time;
        Assert.Equal(speed, Rolled(steady) / seconds, 0.002 + (0.05 * Math.Abs(speed)));
        double turned = steady[^1].Truth.Value.Heading - steady[0].Truth.Value.Heading;
        Assert.Equal(turnRate, turned / seconds, 0.005 + (0.05 * Math.Abs(turnRate)));
    });

    [Fact]
    public void ItKeepsToItsOwnLimits()
    {
        RunResult run = Drive(Open, "reference", 6, (time, _) => time < 3 ? (-1e10, 0) : (0, 1000));

        Assert.Equal(-0.4, run.Trace.Min(row => (row.Control.LeftSpeed + row.Control.RightSpeed) / 2), 1e-4);
        Assert.InRange(run.Trace.Max(row => row.Control.RightSpeed), 0.3, 0.36);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(0.3, double.PositiveInfinity)]
    public void ACommandThatIsNoNumberMovesNothing(double speed, double turnRate) =>
        Assert.All(Drive(Open, "reference", 1, (_, _) => (speed, turnRate)).Trace, row => Assert.Equal(0, row.Control.LeftDuty));

    [Fact]
    public void WhenCommandsStopItBrakesToRestWithNoFault()
    {
        RunResult run = Drive(Open, "reference", 4, (time, _) => time < 2 ? (0.4, 0) : null);

        Assert.InRange(run.Trace.Last(row => row.Control.LeftSpeed > 0.399).Time, 2.25, 2.31);
        Assert.InRange(run.Trace.Last(row => row.Control.LeftDuty != 0).Time, 2.3, 3);
        Assert.Equal(RunOutcome.Stopped, run.Outcome);
    }

    [Theory]
    [MemberData(nameof(RobotsEachWay))]
    public void PushedAtAWallAtThirtyDegreesItSlidesAlongIt(string robot, double direction)
    {
        // The driver keeps the nose, or the tail, pointing 30 degrees into the wall as best it can.
        double heading = double.DegreesToRadians(direction > 0 ? 60 : 240);
        Scenario scenario = BeforeAWall with { Start = new Pose(0, 0, heading) };

        RunResult run = Drive(scenario, robot, 15, (_, truth) => (0.4 * direction, heading - truth.Heading));

        Assert.InRange((run.Trace[^1].Truth.Value.Y - run.Trace.First(row => row.Time >= 5).Truth.Value.Y) / 10, 0.7 * 0.4, 0.41);
        Assert.InRange(run.Intrusion(), -0.03, 0.03);
    }

    [Theory]
    [MemberData(nameof(RobotsEachWay))]
    public void ItFindsADoorAtWhichItIsRoughlyAimed(string robot, double direction) => Assert.All(Enumerable.Range(-4, 9), aim =>
    {
        // The door leaves 0.1 m to each side of the margins, and the aim is up to 0.25 m off its middle.
        Wall[] jambs = [new(new(1.5, 0.3), new(1.5, 3)) { Hidden = true }, new(new(1.5, -0.3), new(1.5, -3)) { Hidden = true }];
        double heading = Math.Atan2(0.0625 * aim, 1.5) + (direction > 0 ? 0 : Math.PI);

        RunResult run = Drive(Open with { Walls = jambs, Start = new Pose(0, 0, heading) }, robot, 10, (_, _) => (0.4 * direction, 0));

        Assert.InRange(run.Trace[^1].Truth.Value.X, 2, 5);
        Assert.InRange(run.Intrusion(), -1, 0.03);
    });

    [Theory]
    [MemberData(nameof(RobotsEachWay))]
    public void ItCanBeDrivenOutOfADeadEndAndAwayFromAStartInAMargin(string robot, double direction)
    {
        Wall[] wedge = [.. Courses.Polyline(new(0.2, 0.5), new(2, 0), new(0.2, -0.5)).Select(wall => wall with { Hidden = true })];
        double heading = direction > 0 ? 0 : Math.PI;
        (double, double)? InAndOut(double time, Pose truth) =>
            (time < 6 ? 0.4 * direction : -0.4 * direction, 3 * Math.IEEERemainder(heading - truth.Heading, Math.Tau));

        RunResult wedged = Drive(Open with { Walls = wedge, Start = new Pose(0, 0, heading) }, robot, 12, InAndOut);
        RunResult parked = Drive(BeforeAWall with { Start = new Pose(0.87, 0, heading) }, robot, 3, (_, _) => (-0.4 * direction, 0));

        Assert.InRange(wedged.Trace.Max(row => row.Truth.Value.X), 1, 1.5);
        Assert.All([wedged, parked], run => Assert.InRange(run.Trace[^1].Truth.Value.X, -3, 0.2));
    }

    [Fact]
    public void ARobotWithALidarDoesNotReverseIntoWhatItHasNotSeen()
    {
        // A host of release 2 sends only the sectors within 105 degrees of the front.
        int[] front = [.. Enumerable.Range(0, 7), .. Enumerable.Range(17, 7)];
        int[] all = [.. Enumerable.Range(0, Hit.Sectors)];

        Assert.Equal(0, CommandedAfter(front, -0.3f));
        Assert.InRange(CommandedAfter(front, 0.3f), 0.1, 0.3);
        Assert.InRange(CommandedAfter(all, -0.3f), -0.3, -0.1);
    }

    private static float CommandedAfter(int[] sectors, float speed)
    {
        var controller = new Controller(Courses.Robot("seeing"), new Mission { TakesCommands = true });
        var readings = new Readings();
        controller.Start(0, 0);
        for (int period = 0; period < 11; period++)
        {
            readings.Begin(0, 0, 20_000);
            readings.SetCommand(speed, 0);
            int[] half = sectors.Chunk(Readings.MostHits).ElementAt(period % 2);
            Array.ForEach(half, sector => readings.AddHit(Hit.Pack(Hit.MiddleOf(sector), Hit.Nothing, 0)));
            controller.Step(readings);
        }

        return controller.LeftSpeed;
    }

    // A robot with no lidar is told of the walls instead.
    private static RunResult Drive(Scenario scenario, string robot, double seconds, Steer steer)
    {
        Scenario told = scenario with { Walls = [.. scenario.Walls.Select(wall => wall with { Hidden = robot == "seeing" })] };
        return DriverLoop.Run(told, Courses.Robot(robot), steer, seconds);
    }

    private static double Rolled(TraceRow[] rows) => rows
        .Zip(rows[1..], (from, to) => (to.Truth.Value.Position - from.Truth.Value.Position).Dot(Point.Along(from.Truth.Value.Heading)))
        .Sum();
}
