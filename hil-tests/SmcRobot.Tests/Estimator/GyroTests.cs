using SmcRobot.Benchmarks.Gyros;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests.Estimator;

/// <summary>The gyro's stage of the step.</summary>
public sealed class GyroTests
{
    private const float Period = 0.02f;
    private const int Bias = -700;

    // Metres a count, and counts a period at about 0.4 m/s.
    private const double Count = Math.PI * 0.07 / 748;
    private const int Cruise = 27;

    private static readonly Settings Robot = new() { [SettingTable.Gyro] = (int)GyroKind.Mpu6050 };

    private readonly Odometry _pose = new(Robot);
    private readonly Gyro _gyro = new(Robot, new Gains(Robot, new ControlOptions()));
    private int _left;
    private int _right;
    private int _noise = 1;

    public static TheoryData<string> Logs => [.. GyroTrials.Logs];

    [Fact]
    public void UncalibratedRobotsArrive() =>
        Assert.InRange(GyroTrials.UncalibratedErrors(withGyro: true).Count(error => error <= GyroTrials.NearEnough), 95, 100);

    [SkippableTheory]
    [MemberData(nameof(Logs))]
    public void ARealGyroWithABiasKeepsThePath(string log) =>
        Assert.InRange(GyroTrials.WorstPathError(Repository.Data($"kobuki-gyro/{log}"), withGyro: true), 0.001, 0.05);

    [Fact]
    public void ASteadyTurnIsItsRateTimesItsTime()
    {
        Stand();

        // 90 degrees a second, which on this track is 9 counts a period each way.
        Feed(50, -9, 9, rate: 5895);
        Feed(5, 0, 0);

        Assert.Equal(Math.PI / 2, Math.Atan2(_pose.Sin, _pose.Cos), 1e-3);
    }

    [Fact]
    public void ATurnThatFallsBetweenTwoLateReadingsComesFromTheWheels()
    {
        Stand();

        _pose.CountWheels(-100, 100, plausibleTravel: 1);
        _gyro.Update(Bias, _pose, isDriven: true, elapsed: 0.3f);

        Assert.Equal(200 * Count / 0.17, _gyro.Turn, 1e-4);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 300)]
    public void APushOrAHandBeginsTheBiasAgain(int counts, int rate)
    {
        Feed(50, 0, 0, rate: 30);
        Feed(1, counts, counts, rate);

        Feed(58, 0, 0);
        Assert.False(_gyro.IsReady);
        Feed(6, 0, 0);
        Assert.True(_gyro.IsReady);
        Feed(500, 0, 0);
        Assert.Equal(0, _pose.Sin, 1e-3);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(0, 20)]
    [InlineData(-20, 0)]
    [InlineData(0, -Cruise)]
    public void TheDistanceComesFromTheWheelThatGrips(int leftExtra, int rightExtra)
    {
        Stand();
        Feed(20, Cruise, Cruise);
        Assert.False(_gyro.IsSlipping);

        Feed(20, Cruise + leftExtra, Cruise + rightExtra);

        Assert.True(_gyro.IsSlipping);
        Assert.Equal(Fault.None, _gyro.Fault);
        Assert.Equal(40 * Cruise * Count, _pose.X, 0.001);
    }

    [Fact]
    public void ARobotThatCreepsRoundBetweenTwoCountsIsNotTakenToStand()
    {
        Stand();

        // One degree a second, for two seconds.
        Feed(100, 0, 0, rate: 66, isDriven: true);
        Stand();

        Assert.Equal(2, double.RadiansToDegrees(_pose.Sin), 0.1);
    }

    [Fact]
    public void AStandingRobotThatIsTurnedByHandFollowsTheTurn()
    {
        Stand();

        // 30 degrees a second, for three seconds.
        Feed(150, 0, 0, rate: 1965);
        Feed(500, 0, 0);

        Assert.Equal(Math.PI / 2, Math.Atan2(_pose.Sin, _pose.Cos), 1e-3);
        Assert.Equal(0, _gyro.Drift);
    }

    [Fact]
    public void AnHourOfStopsAndStartsKeepsUpWithAWarmingChip()
    {
        // The bias moves by 0.03 degrees a second each minute. With the first bias alone, the robot would turn nine times round.
        Stand();
        for (int trip = 0; trip < 720; trip++)
        {
            Feed(100, Cruise, Cruise, rate: trip / 6, isDriven: true);
            Feed(150, 0, 0, rate: trip / 6);
        }

        Assert.InRange(double.RadiansToDegrees(Math.Atan2(_pose.Sin, _pose.Cos)), -5, 5);
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(1000, 15.3)]
    public void ATinyShiftOfTheBiasCountsOnlyAfterALongDrive(int seconds, double degrees)
    {
        Stand();

        Feed(50 * seconds, Cruise, Cruise, rate: 1, isDriven: true);
        Feed(70, 0, 0, rate: 1);

        Assert.Equal(degrees, double.RadiansToDegrees(_gyro.Drift), 1.0);
    }

    [Fact]
    public void AWheelMaySlipForAsLongAsItLikes()
    {
        Stand();
        Feed(3, Cruise, Cruise, rate: 1000);

        Feed(1000, Cruise + 10, Cruise);

        Assert.True(_gyro.IsSlipping);
    }

    [Fact]
    public void TheRobotStandsForTheBiasAndAGoodFloorShowsNoSlip()
    {
        RunResult run = new Simulator(ScenarioFile.Load("corridor-offset", Robot), Robot) { Plant = PlantKind.Uncalibrated }.Run();

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.InRange(run.Trace.First(row => row.Control.LeftDuty != 0).Time, 1.2, 1.3);
        Assert.Equal(0, run.SlipTime);
    }

    [Fact]
    public void ARunCarriesOnFromASavedState()
    {
        var (first, second) = (new Controller(Robot, Mission.Corridor()), new Controller(Robot, Mission.Corridor()));
        var readings = new Readings();
        float[] state = new float[first.FullStateLength];
        var random = new Random(1);
        (int left, int right, bool slipped) = (0, 0, false);
        first.Start(0, 0);
        for (int period = 0; period < 200; period++)
        {
            first.SaveState(state);
            second.Resume(state, left, right);
            left += (int)(first.LeftSpeed * Period / Count) + (period > 120 ? 8 : 0);
            right += (int)(first.RightSpeed * Period / Count);
            readings.Begin(left, right, 20_000);
            readings.SetTurnRate(Bias + random.Next(period < 70 ? 5 : 400));

            first.Step(readings);
            second.Step(readings);

            Assert.Equal((first.Checksum, first.IsSlipping), (second.Checksum, second.IsSlipping));
            slipped |= first.IsSlipping;
        }

        Assert.True(slipped && !first.IsFinished);
    }

    [Fact]
    public void TheDriftWarningAllowsForTheGyro()
    {
        Mission corridor = Mission.Corridor();
        Mission thereAndBack = new() { GoalY = 0.5f, Route = [3, 0, 0.4f, 0, 3, 0.5f, 0.4f, 0], FollowsRoute = true };

        Assert.NotNull(ExpectedDrift.Warning(corridor, new Settings(), calibrated: false));
        Assert.Null(ExpectedDrift.Warning(corridor, Robot, calibrated: false));

        // A scale that is 3% off turns the 3 m way back by 5.4 degrees.
        Assert.Equal(0.03 * Math.PI * 3, ExpectedDrift.Along(thereAndBack, Robot, calibrated: false), 0.01);
    }

    private void Stand() => Feed(70, 0, 0);

    private void Feed(int periods, int leftCounts, int rightCounts, int rate = 0, bool isDriven = false)
    {
        for (int period = 0; period < periods; period++)
        {
            _left += leftCounts;
            _right += rightCounts;
            _noise = -_noise;
            _pose.CountWheels(_left, _right, plausibleTravel: 1);
            _gyro.Update(Bias + rate + _noise, _pose, isDriven, Period);
            _pose.Move(_gyro.Distance, _gyro.Turn);
            Assert.Equal(Fault.None, _gyro.Fault);
        }
    }
}
