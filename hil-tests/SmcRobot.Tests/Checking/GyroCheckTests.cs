using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Tests.Calibration;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Checking;

public sealed class GyroCheckTests : IDisposable
{
    private static readonly Settings Profile = new() { [SettingTable.Gyro] = (int)GyroKind.Mpu6050 };

    private readonly Workshop _shop = Workshop.Told(Profile, truth: Profile);

    private WiredGyro Gyro => _shop.Board.Gyro;

    [Theory]
    [InlineData(1, 0x68, "MPU-6050")]
    [InlineData(1, 0x74, "MPU-6515")]
    [InlineData(-1, 0x98, "ICM-20689")]
    public void FindsTheChipAndSavesItsSign(int facing, int identity, string chip)
    {
        (Gyro.Sensor.Gain, Gyro.Identity) = (facing, identity);

        CheckResult result = _shop.Check();

        Assert.Null(result.Problem);
        Assert.Equal(chip, result.Gyro.Chip);
        Assert.Equal(Gyro.Sensor.Bias, result.Gyro.BiasDegS, 0.05);
        Assert.Equal(Fault.None, _shop.Robot.ReadStatus().Fault);
        Assert.Equal(facing < 0, _shop.Robot.ReadSettings().IsSet(SettingTable.GyroReversed));
        Assert.Equal(facing < 0, ProfileFile.Read(_shop.Profile).IsSet(SettingTable.GyroReversed));
    }

    [Theory]
    [InlineData(1, 0.64, 0, 40)]
    [InlineData(-1, -0.5, 0.6, 51)]
    [InlineData(1, 0, -1, 90)]
    [InlineData(-1, 0.995, 0.05, 90)]
    [InlineData(1, 0.707, 0.707, 89)]
    public void AGyroThatLiesAnyWayFeelsTheWholeTurnOnceChecked(int facing, double x, double y, double tiltDegrees)
    {
        Gyro.Sensor.Gain = facing;
        Gyro.Tilt(x, y);

        CheckResult result = _shop.Check();
        _shop.Plant.IsLifted = false;
        _shop.Plant.Place(0, 0, 0);
        _shop.Robot.Drive(new Mission { GoalX = -1, GoalY = 0.5f, Tolerance = 0.01f });

        Assert.Null(result.Problem);
        Assert.Equal(tiltDegrees, result.Gyro.TiltDeg, 1.0);
        Assert.InRange(new Point(_shop.Plant.X, _shop.Plant.Y).DistanceTo(new Point(-1, 0.5)), 0, 0.04);
    }

    [Fact]
    public void AScaleThatMadeUpForATiltIsTakenBack()
    {
        Settings calibrated = Profile.Copy();
        calibrated[SettingTable.GyroScale] = 1.17f;
        _shop.Robot.SaveSettings(calibrated);
        Gyro.Tilt(0.5, 0);

        _shop.Check();

        Assert.Equal(1.17 * Math.Sqrt(0.75), _shop.Robot.ReadSettings()[SettingTable.GyroScale], 0.002);
    }

    [Fact]
    public void TwoAxesCannotBothPointUp() =>
        Assert.Contains("more than 1", new Settings { [SettingTable.GyroTiltX] = 0.8f, [SettingTable.GyroTiltY] = -0.8f }.Problem());

    [Fact]
    public void UnattendedItSaysWhatToSet()
    {
        Gyro.Tilt(0, 1);

        Assert.EndsWith("set gyro_tilt_y to 1.", new RobotCheck(_shop.Robot, null, _shop.Profile).Run().Problem);
    }

    [Fact]
    public void ARobotOnItsBackKeepsItsSign()
    {
        Gyro.Sensor.Gain = -1;
        _shop.Answer = question => !question.Contains("right way up");

        Assert.Null(_shop.Check().Problem);

        Assert.False(_shop.Robot.ReadSettings().IsSet(SettingTable.GyroReversed));
    }

    [Fact]
    public void NamesEachFaultOfTheGyro()
    {
        string Problem() => _shop.Check().Problem;

        Gyro.Sensor.Gain = 0.1;
        Assert.Contains("feels 0.1 of gravity", Problem());
        Gyro.Sensor.Bias = 60;
        Assert.Contains("60 degrees a second at rest", Problem());
        Gyro.Sensor.Bias = 600;
        Assert.Contains("never changes", Problem());
        Gyro.Identity = 0x12;
        Assert.Contains("identity is 0x12", Problem());
        Gyro.IsUnplugged = true;
        Assert.Contains("SDA goes to GPIO 21", Problem());
        Gyro.HoldsBusLow = true;
        Assert.Contains("held low", Problem());
        Assert.Equal(1, Gyro.Timeouts);
    }

    public void Dispose() => _shop.Dispose();
}
