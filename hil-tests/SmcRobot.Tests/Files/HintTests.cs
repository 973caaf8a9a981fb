using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Files;

public sealed class HintTests
{
    private static readonly string[] Keys = [.. SettingTable.All.Select(setting => setting.Key)];

    [Theory]
    [InlineData("wheel_radius: 0.04", "'left_wheel_diameter' and 'right_wheel_diameter', each twice the radius: 0.08")]
    [InlineData("wheelRadius: 0.04", "each twice the radius: 0.08")]
    [InlineData("WHEEL_DIAMETER: 0.09", "'right_wheel_diameter': 0.09")]
    [InlineData("wheel_separation: 0.2", "write 'track_width'")]
    [InlineData("wheelbase: 0.2", "write 'track_width'")]
    [InlineData("ticks_per_rev: 900", "write 'counts_per_revolution'")]
    [InlineData("imu: mpu6050", "`gyro: mpu6050`")]
    [InlineData("lidar: ld06", "`range_sensor: ld19`")]
    [InlineData("track_width_mm: 170", "did you mean 'track_width'? Values are in metres")]
    [InlineData("trackwidht: 0.2", "did you mean 'track_width'?")]
    public void AnotherNameForAKeyLeadsToTheRightOne(string line, string advice) => Assert.Contains(advice, Refusal(line));

    [Theory]
    [InlineData("lidar_z")]
    [InlineData("lidar_range")]
    [InlineData("min_speed")]
    [InlineData("stop_speed")]
    [InlineData("max_angular_speed")]
    [InlineData("turning_radius")]
    [InlineData("caster_radius")]
    [InlineData("battery")]
    [InlineData("battery_high")]
    [InlineData("left_motor_pin_c")]
    [InlineData("gyro_int_pin")]
    [InlineData("motor_log")]
    [InlineData("relay")]
    [InlineData("")]
    public void AKeyThatOnlyLooksAlikeIsNotSuggested(string key) => Assert.Contains("; expected ", Refusal($"'{key}': 1"));

    [Fact]
    public void TwoSwappedLettersAreSeenThroughInAnyKey()
    {
        foreach (string key in Keys)
        {
            string typed = $"{key[0]}{key[2]}{key[1]}{key[3..]}";

            Assert.EndsWith($"did you mean '{key}'?", Names.Unknown("key", typed, Keys));
        }
    }

    [Fact]
    public void AHintNeedsItsKindOfFile()
    {
        Assert.EndsWith("expected x, y, radius", Names.Unknown("key", "wheel_radius", ["x", "y", "radius"]));
        Assert.EndsWith("expected --seed, --json", Names.Unknown("option", "--speed", ["--seed", "--json"]));
    }

    private static string Refusal(string text) =>
        Assert.Throws<InputException>(() => ProfileFile.Parse(YamlFile.Parse(text, "robot.yaml"))).Message;
}
