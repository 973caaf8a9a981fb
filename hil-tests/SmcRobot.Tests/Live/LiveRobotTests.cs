using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Live;

/// <summary>Live driving on the real firmware's sources. Times are the virtual board's.</summary>
public class LiveRobotTests
{
    private static readonly Scenario Floor = new() { Start = new Pose(1, 2, 0), Goal = default, Obstacles = [new(3, 3.5, 0.3)] };

    [Fact]
    public void CommandActsAtOnceAndIsObeyed()
    {
        using var live = new LiveRig(Floor);
        double? commandedAt = null;
        double? drivenAt = null;
        live.Rig.Board.Ticked += () => drivenAt ??= live.Rig.MotorsAreOff ? null : live.Rig.Board.Seconds;

        live.Until(report =>
        {
            commandedAt ??= report.Time.TotalSeconds;
            live.Robot.Command(0.2, -0.5);
            return report.Time.TotalSeconds > commandedAt + 1;
        });
        LiveReport driven = live.Drive(0.2, -0.5, seconds: 2);

        Assert.InRange(drivenAt.Value - commandedAt.Value, 0, 0.15);
        Assert.Equal((LiveState.Driven, new Velocity(0.2, -0.5)), (driven.State, Rounded(driven.Wanted)));
        Assert.Equal(Rounded(driven.Wanted), Rounded(driven.Allowed));
        Assert.Equal(0.2, driven.Measured.Speed, tolerance: 0.02);
        Assert.InRange(driven.OnMap.Position.DistanceTo(driven.Truth.Value.Position), 0, 0.03);
        Assert.InRange(driven.BatteryVolts, 6, 9);
    }

    [Theory]
    [InlineData(true, 0.15)]
    [InlineData(false, 0.45)]
    public void StopOrSilenceBrakesWithNoFault(bool stops, double withinSeconds)
    {
        using var live = new LiveRig(Floor);
        double lastAt = double.MaxValue;
        double? brakesAt = null;
        live.Robot.Reported += report => brakesAt ??= Seconds(report) > lastAt && report.Allowed.Speed < 0.28 ? Seconds(report) : null;

        live.Drive(0.3, 0, seconds: 2, then: () =>
        {
            lastAt = live.Rig.Board.Seconds;
            (stops ? live.Robot.Stop : new Action(() => live.Robot.Command(0.3, 0)))();
        });
        LiveReport rest = live.Until(report => report is { State: LiveState.Resting, Measured.Speed: 0 });

        Assert.InRange(brakesAt.Value - lastAt, stops ? 0 : 0.3, withinSeconds);
        Assert.Equal(Fault.None, rest.Fault);
    }

    [Fact]
    public async Task NewGoalKeepsThePoseAndOdometryNeverJumps()
    {
        using var live = new LiveRig(Floor, hasSensors: true);
        List<LiveReport> reports = [];
        live.Robot.Reported += reports.Add;
        Task second = null;

        await live.Robot.GoToAsync(new Point(40, 2), null);
        live.Until(report => report.OnMap.X > 2 && (second = live.Robot.GoToAsync(new Point(4, 4), Math.PI / 2)) is not null);
        await second;
        LiveReport end = live.Until(report => report is { GoalOutcome: Outcome.Reached, State: LiveState.Resting });
        live.Dispose();

        Assert.InRange(end.Truth.Value.Position.DistanceTo(new Point(4, 4)), 0, 0.12);
        Assert.Equal(Math.PI / 2, end.OnMap.Heading, tolerance: 0.1);
        Assert.All(reports.Zip(reports.Skip(1)), pair =>
            Assert.InRange(pair.First.Odometry.Position.DistanceTo(pair.Second.Odometry.Position), 0, 0.05));
        Assert.Contains(reports, report => report is { State: LiveState.GoingToGoal, Hits.Length: 24, H: < 0.5, Remaining: > 0 });
    }

    [Fact]
    public async Task FixSearchesForTheStartOnlyAfterThePoseIsSet()
    {
        Wall[] walls = [new(new(0, 0), new(4, 0)), new(new(4, 0), new(4, 3)), new(new(4, 3), new(0, 3)), new(new(0, 3), new(0, 0))];
        using var live = new LiveRig(Floor with { Obstacles = [], Walls = walls, Localize = true }, hasSensors: true);

        Mission kept = await live.Robot.GoToAsync(new Point(2, 1), null);
        live.Until(report => report is { GoalOutcome: Outcome.Reached, State: LiveState.Resting });
        await live.Robot.SetPoseAsync(live.Robot.Latest.OnMap with { X = 2.2 });
        LiveReport found = live.Until(report => report.State == LiveState.Resting);

        Assert.True(kept.FixMap.IsStartKnown);
        Assert.InRange(found.OnMap.Position.DistanceTo(found.Truth.Value.Position), 0, 0.05);
    }

    [Fact]
    public async Task PoseMovesOnTheMapAndNotInOdometry()
    {
        using var live = new LiveRig(Floor);

        await live.Robot.SetPoseAsync(new Pose(-1, 0, Math.PI / 2));
        live.Until(report => report.State == LiveState.Resting);
        LiveReport moved = live.Drive(0.2, 0, seconds: 3);

        double travelled = moved.Truth.Value.X - 1;
        Assert.InRange(travelled, 0.4, 0.7);
        Assert.InRange(moved.OnMap.Position.DistanceTo(new Point(-1, travelled)), 0, 0.03);
        Assert.InRange(moved.Odometry.Position.DistanceTo(moved.Truth.Value.Position), 0, 0.03);
    }

    [Fact]
    public async Task OrderThatCannotBeUsedMovesNothing()
    {
        using var live = new LiveRig(Floor);

        await Assert.ThrowsAsync<InputException>(() => live.Robot.GoToAsync(new Point(3, 3.5), null));
        await Assert.ThrowsAsync<InputException>(() => live.Robot.SetPoseAsync(new Pose(3, 3.5, 0)));
        await Assert.ThrowsAsync<InputException>(() => live.Robot.SetPoseAsync(new Pose(double.NaN, 0, 0)));
        await Assert.ThrowsAsync<InputException>(live.Robot.EndTourAsync);
        Assert.Throws<InputException>(() => live.Robot.Command(double.NaN, 0));

        LiveReport report = live.Until(report => report.State == LiveState.Resting);
        Assert.Equal(Floor.Start, report.Truth);
        Assert.Equal(Floor.Start.Position, report.OnMap.Position);
    }

    [Fact]
    public async Task StopCancelsAGoalThatIsStillBeingPlanned()
    {
        using var live = new LiveRig(Floor);
        Task goal = null;

        live.Until(_ =>
        {
            goal = live.Robot.GoToAsync(new Point(5, 2), null);
            live.Robot.Stop();
            return true;
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => goal);
        Assert.Equal(Floor.Start, live.Drive(0, 0, seconds: 2).Truth);
    }

    [Fact]
    public async Task TourReplaysWithItsCommandsAndHits()
    {
        using var live = new LiveRig(Floor, hasSensors: true);

        await live.Robot.StartTourAsync();
        live.Until(report => report is { State: LiveState.Resting, IsTouring: true });
        live.Drive(0.3, 0.2, seconds: 6, then: live.Robot.Stop);
        await Assert.ThrowsAsync<InputException>(() => live.Robot.GoToAsync(new Point(5, 2), null));
        var replay = new Replay(RecordReader.Read(await live.Robot.EndTourAsync()));

        Assert.True(replay is { IsIdentical: true, Record: { IsComplete: true, Kind: RunKind.Live } });
        Assert.InRange(replay.Trace[^1].Control.Odometry.Position.DistanceTo(live.Robot.Latest.OnMap.Position), 0, 0.005);
        Assert.InRange(live.Robot.Latest.OnMap.Position.DistanceTo(Floor.Start.Position), 1, 2);
    }

    [Fact]
    public async Task FaultIsReportedKeepsTheTourAndCanBeCleared()
    {
        using var live = new LiveRig(Floor);
        await live.Robot.StartTourAsync();

        live.Drive(0.2, 0, seconds: 2, then: () => live.Rig.Robot.BatteryVolts = 5);
        LiveReport faulted = live.Until(report => report is { State: LiveState.Faulted, Measured.Speed: 0 });
        RunRecord tour = RecordReader.Read(await live.Robot.EndTourAsync());
        live.Until(_ => (live.Rig.Robot.BatteryVolts = 8) > 0);
        await live.Robot.ClearFaultAsync();

        Assert.Equal((Fault.LowBattery, Fault.LowBattery), (faulted.Fault, tour.Summary.Fault));
        LiveReport rest = live.Until(report => report.State == LiveState.Resting);
        Assert.InRange(rest.OnMap.Position.DistanceTo(rest.Truth.Value.Position), 0, 0.02);
    }

    [Fact]
    public void ButtonHoldsTheRobotUntilItsDriverLetsGo()
    {
        using var live = new LiveRig(Floor);
        LiveReport stopped = null;
        TimeSpan? pressedAt = null;

        LiveReport later = live.Until(report =>
        {
            live.Robot.Command(0.2, 0);
            if (pressedAt is null && report.Measured.Speed > 0.15)
            {
                pressedAt = report.Time;
                live.Rig.Robot.PressButton();
            }

            stopped ??= pressedAt is not null && report.State == LiveState.Resting ? report : null;
            return report.Time > stopped?.Time + TimeSpan.FromSeconds(2);
        });

        Assert.Equal(stopped.Truth.Value.X, later.Truth.Value.X, tolerance: 0.001);
        live.Drive(0, 0, seconds: 0.1);
        Assert.InRange(live.Drive(0.2, 0, seconds: 2).Measured.Speed, 0.15, 0.25);
    }

    [Fact]
    public async Task PulledCableStopsTheRobotAndIsNamed()
    {
        using var live = new LiveRig(Floor);

        live.Drive(0.3, 0, seconds: 2, then: () => live.Rig.Cable.IsPlugged = false);

        Assert.Contains("the link is lost", (await Assert.ThrowsAsync<LinkException>(() => live.Robot.Completion)).Message);
        await Assert.ThrowsAsync<LinkException>(live.Robot.StartTourAsync);
        Assert.True(live.Rig.MotorsAreOff);
    }

    private static double Seconds(LiveReport report) => report.Time.TotalSeconds;

    private static Velocity Rounded(Velocity velocity) => new(Math.Round(velocity.Speed, 2), Math.Round(velocity.TurnRate, 1));
}
