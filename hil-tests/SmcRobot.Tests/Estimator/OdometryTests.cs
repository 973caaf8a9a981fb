using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Tests.Estimator;

public class OdometryTests
{
    // One count is one millimetre.
    private static Odometry Make(int left = 0, int right = 0)
    {
        var odometry = new Odometry(new Settings
        {
            [SettingTable.TrackWidth] = 0.2f,
            [SettingTable.LeftWheelDiameter] = 1 / MathF.PI,
            [SettingTable.RightWheelDiameter] = 1 / MathF.PI,
            [SettingTable.CountsPerRevolution] = 1000,
        });
        odometry.Reset(0, 0, 1, 0, left, right);
        return odometry;
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(123_456, -98_765)]
    [InlineData(int.MaxValue - 40, int.MaxValue)]
    public void CountsFromTheFirstReadingAndAcrossTheWrap(int left, int right)
    {
        Odometry odometry = Make(left, right);

        odometry.Update(unchecked(left + 100), unchecked(right + 100));
        Assert.Equal(0.1, odometry.X, 1e-6);
        odometry.Update(unchecked(left - 50), unchecked(right - 50));

        Assert.Equal(-0.05, odometry.X, 1e-6);
        Assert.Equal(0, odometry.Y);
    }

    [Theory]
    [InlineData(100, 1e-4)]
    [InlineData(1, 1e-3)]
    public void FollowsACircleInSmallStepsOrOneLargeOne(int steps, double tolerance)
    {
        Odometry odometry = Make();

        // Radius 0.5 m, through 2 rad.
        for (int step = 1; step <= steps; step++)
        {
            odometry.Update(800 * step / steps, 1200 * step / steps);
        }

        Assert.Equal(0.5 * Math.Sin(2), odometry.X, 2 * tolerance);
        Assert.Equal(0.5 * (1 - Math.Cos(2)), odometry.Y, 2 * tolerance);
        Assert.Equal(2, Math.Atan2(odometry.Sin, odometry.Cos), 1e-4);
    }

    [Fact]
    public void KeepsItsHeadingAUnitVectorThroughAnHourOfTurning()
    {
        Odometry odometry = Make();

        for (int step = 1; step <= 180_000; step++)
        {
            odometry.Update(-3 * step, 3 * step);
        }

        Assert.Equal(1, double.Hypot(odometry.Cos, odometry.Sin), 1e-6);
        Assert.Equal(0, Math.IEEERemainder(Math.Atan2(odometry.Sin, odometry.Cos) - 5400, Math.Tau), 0.002);
    }

    // A float holds 490 m to within 0.03 mm, which is a third of a crawling robot's step at the shortest period.
    [Theory]
    [InlineData(490, 0.0001f, 60_000)]
    [InlineData(-490, 0.008f, 120_000)]
    public void LosesNothingToRoundingFarFromTheOrigin(float start, float step, int steps)
    {
        Odometry odometry = Make();
        odometry.Reset(start, start, 0.6f, 0.8f, 0, 0);

        for (int period = 0; period < steps; period++)
        {
            odometry.Move(step, 0);
        }

        Assert.Equal(start + (0.6 * step * steps), odometry.X, 0.002);
        Assert.Equal(start + (0.8 * step * steps), odometry.Y, 0.002);
    }

    [Fact]
    public void IgnoresAnImpossibleJump()
    {
        Odometry odometry = Make();

        Assert.False(odometry.Update(32767, 0, plausibleTravel: 0.1f));
        Assert.True(odometry.Update(10, 10, plausibleTravel: 0.1f));

        Assert.Equal(0.01, odometry.X, 1e-6);
    }
}
