using SmcRobot.Core.Configuration;
using static System.FormattableString;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Wiring that a profile may describe, but that fails on an ESP32 unless its builder has taken special care.</summary>
internal static class WiringWarnings
{
    // In Hz. Below this, two-pwm-braking has no time for its finest steps.
    private const float SlowestForBraking = 3200;

    private static readonly Setting[] MotorPins =
    [
        SettingTable.LeftMotorPinA, SettingTable.LeftMotorPinB, SettingTable.LeftMotorPinPwm,
        SettingTable.RightMotorPinA, SettingTable.RightMotorPinB, SettingTable.RightMotorPinPwm,
    ];

    private static readonly Setting[] EncoderPins =
        [SettingTable.LeftEncoderPinA, SettingTable.LeftEncoderPinB, SettingTable.RightEncoderPinA, SettingTable.RightEncoderPinB];

    public static IEnumerable<string> Of(Settings settings) =>
        SettingTable.All.Where(setting => setting.IsPin && settings.Uses(setting))
            .Select(pin => Trouble(pin, settings) is { } trouble ? Invariant($"{pin.Key} is GPIO {settings[pin]}, which {trouble}") : null)
            .Append(BrakingWarning(settings))
            .OfType<string>();

    private static string? Trouble(Setting pin, Settings settings) => (int)settings[pin] switch
    {
        12 when MayBeHighAtReset(pin, settings) =>
            "must be low at reset. Held high, it sets the flash to 1.8 V, and a WROOM-32 neither boots nor flashes. Use another pin.",
        2 when MayBeHighAtReset(pin, settings) => "must be low at reset for the board to be flashed. Unplug that wire to flash.",
        0 when EncoderPins.Contains(pin) || (pin == SettingTable.ButtonPin && settings.IsSet(SettingTable.ButtonActiveHigh)) =>
            "must be high at reset. Held low, it makes the board wait to be flashed. Use another pin.",
        0 or 5 or 14 or 15 when MotorPins.Contains(pin) =>
            "goes high while the board boots, so the motor may run then. Use another pin, or a heartbeat circuit.",
        37 or 38 => "a WROOM-32 or WROVER module does not bring out. Use another pin, unless your board has this one.",
        >= 34 when pin == SettingTable.ButtonPin =>
            $"has no pull resistor. Fit 10 k from it to {(settings.IsSet(SettingTable.ButtonActiveHigh) ? "ground" : "3V3")}, "
            + "or it floats, and noise can start a run.",
        _ => null,
    };

    // Encoders, serial lines and I2C are pulled up or driven from outside. A button or an LED may be wired to 3V3.
    private static bool MayBeHighAtReset(Setting pin, Settings settings) =>
        pin == SettingTable.ButtonPin ? !settings.IsSet(SettingTable.ButtonActiveHigh)
        : pin == SettingTable.LedPin ? settings.IsSet(SettingTable.LedActiveLow)
        : pin.Kind == SettingKind.InputPin || pin.Part == SettingTable.Gyro || pin == SettingTable.LinkTxPin;

    private static string? BrakingWarning(Settings settings) =>
        settings[SettingTable.MotorDriver] == (int)MotorDriverKind.TwoPwmBraking && settings[SettingTable.PwmFrequency] < SlowestForBraking
            ? Invariant($"With two-pwm-braking at a pwm_frequency of {settings[SettingTable.PwmFrequency]} Hz, each motor takes about ")
                + "10 ms to start or stop, and may twitch as it does. Use 20000 Hz if the driver allows it."
            : null;
}
