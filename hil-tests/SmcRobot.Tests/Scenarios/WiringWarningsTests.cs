using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Scenarios;

public class WiringWarningsTests
{
    [Theory]
    [InlineData("left_encoder_pin_a=12", "1.8 V")]
    [InlineData("button_pin=12", "1.8 V")]
    [InlineData("link_rx_pin=12", "1.8 V")]
    [InlineData("gyro=mpu6050 gyro_sda_pin=12", "1.8 V")]
    [InlineData("led_pin=12 led_active_low=true", "1.8 V")]
    [InlineData("right_encoder_pin_b=0", "wait to be flashed")]
    [InlineData("link_rx_pin=2", "Unplug that wire")]
    [InlineData("left_motor_pin_a=15", "the motor may run")]
    [InlineData("button_pin=39", "10 k from it to 3V3")]
    [InlineData("button_pin=39 button_active_high=true", "10 k from it to ground")]
    [InlineData("battery_pin=37", "does not bring out")]
    [InlineData("motor_driver=two-pwm-braking pwm_frequency=1000", "1000 Hz")]
    public void RiskyWiringIsAcceptedWithAWarning(string changes, string expected)
    {
        Settings settings = With(changes);

        Assert.Null(settings.Problem());
        Assert.Contains(expected, Assert.Single(WiringWarnings.Of(settings)));
    }

    [Theory]
    [InlineData("gyro_sda_pin=12")]
    [InlineData("led_pin=2")]
    [InlineData("button_pin=0")]
    [InlineData("left_motor_pin_a=12")]
    [InlineData("pwm_frequency=1000")]
    public void SoundWiringHasNone(string changes) => Assert.Empty(WiringWarnings.Of(With(changes)));

    [Fact]
    public void NoReadyProfileHasOne() => Assert.All(
        Directory.GetFiles(Repository.PathOf("hardware/profiles")), path => Assert.Empty(WiringWarnings.Of(ProfileFile.Read(path))));

    private static Settings With(string changes)
    {
        var settings = new Settings();
        foreach (string[] pair in changes.Split(' ').Select(change => change.Split('=')))
        {
            ProfileFile.Set(settings, pair[0], pair[1]);
        }

        return settings;
    }
}
