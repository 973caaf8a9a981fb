using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using static SmcRobot.Benchmarks.Gyros.FlawedGyros;

namespace SmcRobot.Tests.Estimator;

/// <summary>With a flawed gyro the robot either arrives or names the gyro, and it never blames the wheels.</summary>
public sealed class FlawedGyroTests
{
    [Fact]
    public void APatrolArrivesWhileTheChipWarmsUp() => Assert.All(Runs(Patrol, () => Warming(0.1)), run =>
    {
        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.GoalError.Value, 0, 0.10);
    });

    [Theory]
    [InlineData(0.05)]
    [InlineData(-1)]
    public void AStandingRobotKeepsItsHeadingWhileTheBiasShifts(double shift)
    {
        var pause = new Scenario { Goal = new Point(2, 0), Waypoints = [new(0.5, 0)], Visits = [new(Pause: 15)] };

        Assert.All(Runs(pause, () => Offset(shift, from: 8)), run =>
        {
            double[] headings = [.. run.Trace.Where(row => row.Time is > 6 and < 17).Select(row => row.Control.Odometry.Heading)];
            Assert.InRange(double.RadiansToDegrees(headings.Max() - headings.Min()), 0, 0.5 * Math.Abs(shift));
            Assert.InRange(run.GoalError.Value, 0, 0.05);
        });
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.77)]
    [InlineData(0.88)]
    [InlineData(1.2)]
    public void AGyroThatFeelsAShareOfEachTurnIsNamed(double share) => Assert.All(Runs(Corner, () => Feeling(share)), run =>
    {
        AssertOnlyTheGyroIsBlamed(run);
        Assert.Equal(share, 1 / run.Trace[^1].Control.TurnRatio.Value, 0.05);
    });

    [Theory]
    [InlineData(0.8, 0, 1.3, PlantKind.Calibrated)]
    [InlineData(-0.3, 0, 2, PlantKind.Calibrated)]
    [InlineData(2, 5, 99, PlantKind.Uncalibrated)]
    public void ABiasThatWasWrongOnTheWayIsNamedAtTheEnd(double rate, double from, double until, PlantKind plant) =>
        Assert.All(Runs(Straight, () => Offset(rate, from, until), plant), AssertOnlyTheGyroIsBlamed);

    [Fact]
    public void ATurnThatEndsWhileTheBiasIsTakenBeginsItAgain() =>
        Assert.All(Runs(Straight, () => Offset(0.8, 0, 0.9)), run => Assert.InRange(run.GoalError.Value, 0, 0.05));

    [Fact]
    public void AGyroThatInsistsOnATurnWhileTheWheelsStandIsAFault() =>
        Assert.All(Runs(Straight, () => Offset(6, from: 5)), run => Assert.Equal(Fault.GyroNotStill, run.Fault));

    [Fact]
    public void ASoundGyroOnAnUncalibratedRobotIsNeverNamed() => Assert.All(
        new[] { Corner, Straight }.SelectMany(course => Runs(course, () => Warming(0), PlantKind.Uncalibrated)),
        run => Assert.Empty(new GyroVerdict(run).Warnings));

    [Fact]
    public void ATinyRobotThatSpinsItselfPastTheGyrosRangeStillArrives()
    {
        Settings tiny = Robot.Copy();
        (tiny[SettingTable.Radius], tiny[SettingTable.TrackWidth], tiny[SettingTable.MaxSpeed]) = (0.05f, 0.06f, 1);
        (tiny[SettingTable.TopSpeed], tiny[SettingTable.DeadBand], tiny[SettingTable.MotorLag]) = (3.5f, 0.3f, 0.02f);
        var behind = new Scenario { Goal = new Point(-1, -0.2), Control = new ControlOptions { Period = 0.04f } };

        Assert.All(Enumerable.Range(0, Seeds).Select(seed => new Simulator(behind, tiny) { Seed = seed }.Run()), run =>
        {
            Assert.Equal(RunOutcome.Reached, run.Outcome);
            Assert.InRange(run.GoalError.Value, 0, 0.1);
        });
    }

    private static void AssertOnlyTheGyroIsBlamed(RunResult run)
    {
        Assert.True(NamesTheGyro(run));
        Assert.DoesNotContain(RunSummary.WarningsOf(run), warning => warning.Contains("slipped"));
    }
}
