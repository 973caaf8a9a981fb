using SmcRobot.Benchmarks.Gyros;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Firmware;

/// <summary>The firmware with a gyro, on the virtual board's chip and bus.</summary>
public sealed class GyroFaultTests
{
    private static readonly Settings Profile = new() { [SettingTable.Gyro] = (int)GyroKind.Mpu6050, [SettingTable.Calibrated] = 1 };

    private readonly Rig _rig = new(Profile);

    private static Mission Ahead => new() { GoalX = 3 };

    private static Mission Behind => new() { GoalX = -1, GoalY = 0.3f };

    private WiredGyro Gyro => _rig.Board.Gyro;

    [Fact]
    public void NoFaultFiresInHealthyRuns() => Assert.All(
        Enumerable.Range(0, GyroTrials.HealthyRuns), seed => Assert.Equal(Outcome.Reached, GyroTrials.HealthyRun(seed).LastRun.Outcome));

    [Fact]
    public void AnUncalibratedRobotArrivesFromItsButtonAndTheRecordReplays()
    {
        var rig = new Rig(Profile, seed: 3, PlantKind.Uncalibrated);
        Scenario corridor = ScenarioFile.Load("corridor-offset", Profile);

        Assert.True(rig.DriveByButton(corridor) > 0);

        Assert.InRange(rig.DistanceTo(corridor.Goal), 0, 0.12);
        Assert.True(rig.ReplayLastRun().IsIdentical);
    }

    [Fact]
    public void LockstepIsTheSimulatorsRun()
    {
        var simulator = new Simulator(ScenarioFile.Load("corridor-small", Profile), Profile) { Plant = PlantKind.Uncalibrated };

        Assert.Equal(simulator.Run().Trace, simulator.Run(new LockstepLoop(new Rig().Client)).Trace);
    }

    [Theory]
    [InlineData("unplugged", Fault.GyroMissing)]
    [InlineData("another chip", Fault.GyroMissing)]
    [InlineData("dead bus", Fault.GyroMissing)]
    [InlineData("at its rail", Fault.GyroClipped)]
    [InlineData("carried", Fault.GyroNotStill)]
    public void AGyroThatIsBadFromTheStartMovesNoWheel(string how, Fault fault)
    {
        Func<double?> lastDriven = _rig.WatchMotors();
        Break(how);

        Assert.Equal(fault, _rig.Client.Drive(Ahead).Fault);

        Assert.Null(lastDriven());
        Assert.Equal(how == "dead bus" ? 1 : 0, Gyro.Timeouts);
    }

    [Theory]
    [InlineData("unplugged", Fault.GyroMissing, 0.04)]
    [InlineData("knocked", Fault.GyroClipped, 0.04)]
    [InlineData("browned out", Fault.GyroFrozen, 0.3)]
    public void AGyroLostInARunIsANamedFault(string how, Fault fault, double seconds)
    {
        Func<double?> lastDriven = _rig.WatchMotors();
        double brokenAt = _rig.Board.Seconds + 3;
        _rig.After(3, () => Break(how));

        Assert.Equal(fault, _rig.Client.Drive(Ahead).Fault);

        Assert.InRange(lastDriven().Value - brokenAt, -0.02, seconds);
        Assert.True(_rig.ReplayLastRun().IsIdentical);
    }

    [Fact]
    public void AFrozenGyroIsNoticedEvenWhereItsLastReadingWasRight()
    {
        Gyro.Sensor.Bias = 0;
        _rig.After(3, Gyro.BrownOut);

        Assert.Equal(Fault.GyroFrozen, _rig.Client.Drive(Ahead).Fault);
    }

    [Fact]
    public void ADeadBusIsNotAskedTwiceAndTheHeartbeatStopsTheMotorsMeanwhile()
    {
        bool wasDriverEnabled = true;
        _rig.After(3, () => Break("dead bus"));
        _rig.After(3.2, () => wasDriverEnabled = _rig.Robot.DriverIsEnabled);

        Assert.Equal(Fault.GyroMissing, _rig.Client.Drive(Ahead).Fault);
        _rig.Board.RunFor(3);

        Assert.False(wasDriverEnabled);
        Assert.True(_rig.MotorsAreOff);
        Assert.Equal(1, Gyro.Timeouts);
    }

    [Theory]
    [InlineData(-1, Fault.GyroReversed)]
    [InlineData(0.02, Fault.GyroNotTurning)]
    public void AGyroThatIsMountedWronglyIsNoticedAtTheFirstTurn(double gain, Fault fault)
    {
        Gyro.Sensor.Gain = gain;

        Assert.Equal(fault, _rig.Client.Drive(Behind).Fault);

        Assert.InRange(_rig.DistanceTo(default), 0, 0.3);
    }

    [Fact]
    public void AnUpsideDownGyroIsNoticedOnAStraightRunToo()
    {
        Gyro.Sensor.Gain = -1;

        Assert.Equal(Fault.GyroReversed, _rig.Client.Drive(Ahead).Fault);
    }

    [Fact]
    public void ADeadEncoderIsNotBlamedOnTheGyro()
    {
        _rig.After(3, () => _rig.Robot.Left.EncoderDead = true);

        Assert.Equal(Fault.LeftWheelNotCounting, _rig.Client.Drive(Ahead).Fault);
    }

    [Fact]
    public void AWheelThatSpinsIsSlipAndTheRunGoesOn()
    {
        double from = _rig.Board.Seconds + 2;
        _rig.Board.Ticked += () => _rig.Robot.Left.ExtraCounts += _rig.Board.Seconds - from is > 0 and < 4 ? 8 : 0;

        Assert.Equal(Outcome.Reached, _rig.Client.Drive(Ahead).LastRun.Outcome);

        Assert.InRange(_rig.DistanceTo(new Point(3, 0)), 0, 0.05);
        Assert.InRange(_rig.ReplayLastRun().ToRun("spin").SlipTime.Value, 3.5, 5);
    }

    [Fact]
    public void AGyroThatComesBackIsFoundAtTheNextRun()
    {
        Break("unplugged");
        Assert.Equal(Fault.GyroMissing, _rig.Client.Drive(Behind).Fault);

        Gyro.Reconnect();
        _rig.Client.ClearFault();

        Assert.Equal(Outcome.Reached, _rig.Client.Drive(Behind).LastRun.Outcome);
        Assert.Equal(Activity.Idle, _rig.Board.Activity);
    }

    private void Break(string how)
    {
        switch (how)
        {
            case "unplugged":
                Gyro.IsUnplugged = true;
                break;
            case "another chip":
                Gyro.Identity = 0x12;
                break;
            case "dead bus":
                Gyro.HoldsBusLow = true;
                break;
            case "at its rail":
                Gyro.Sensor.Bias = -600;
                break;
            case "knocked":
                new BoardBench(_rig.Board, _ => { }).Do("knock-gyro");
                break;
            case "browned out":
                Gyro.BrownOut();
                break;
            case "carried":
                _rig.Board.Ticked += () => Gyro.Sensor.Bias = 3 * Math.Sin(6 * _rig.Board.Seconds);
                break;
        }
    }
}
