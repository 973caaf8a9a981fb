using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Checking;

/// <summary>Warns of risky wiring, and of the protection that is lost with each part that is left out. None fails the check.</summary>
internal static class AbsentPartsStage
{
    public static string? Run(CheckSession check)
    {
        (Setting Pin, string Loss)[] parts =
        [
            (SettingTable.HeartbeatPin, "There is no heartbeat circuit, so if the firmware hangs, the motors keep their last duty "
                + "until you cut the power. Keep the switch within reach."),
            (SettingTable.BatteryPin, "The board cannot read the battery, so nothing stops a run on a flat one. Use a protected pack."),
            (SettingTable.ButtonPin, "There is no button, so the robot drives only over the link, and only the PC can stop it early."),
        ];
        foreach ((_, string loss) in parts.Where(part => !check.Keeper.Settings.Uses(part.Pin)))
        {
            check.Result.Warn(loss);
        }

        if (Enum.GetValues<Calibration.Side>().Any(check.HasOneChannel))
        {
            check.Result.Warn("An encoder with one channel cannot tell direction, so no failsafe notices a wheel that runs backward.");
        }

        foreach (string warning in WiringWarnings.Of(check.Keeper.Settings))
        {
            check.Result.Warn(warning);
        }

        return null;
    }
}
