using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Storage;

/// <summary>The settings, and the mission that the button drives, as they are in flash.</summary>
internal sealed class StoredSetup
{
    private readonly FlashStore _settings = new("settings");
    private readonly Settings _atBoot;
    private FlashStore? _mission;

    internal Settings Settings;
    internal bool IsCalibrated;

    /// <summary>True when the settings differ from those at boot in what only a reset can take up.</summary>
    internal bool NeedsReset;

    /// <summary>True while the image's defaults stand in for stored settings that cannot be read.</summary>
    internal bool SettingsAreLost;

    internal StoredSetup()
    {
        Settings? stored = _settings.Load() is byte[] bytes ? SettingsFormat.Read(new ByteReader(bytes, 0, bytes.Length)) : null;
        SettingsAreLost = stored == null && (_settings.Length > 0 || _settings.IsUnreadable);
        Settings = stored ?? ImageDefaults.Load();

        // Saved settings could otherwise shut out a user who has no adapter with which to change them.
        if (ImageDefaults.AskForUsb())
        {
            Settings[SettingTable.Link] = (int)LinkKind.Usb;
        }

        _atBoot = Settings;
        IsCalibrated = Settings.IsSet(SettingTable.Calibrated);
    }

    // Checking a large mission's CRC is slow, and must not delay taking hold of the motors at boot.
    internal FlashStore MissionStore => _mission ??= new FlashStore("mission");

    /// <summary>The paper's corridor until another is saved; null when the stored one cannot be read.</summary>
    internal Mission? LoadMission()
    {
        if (MissionStore.Load() is byte[] bytes)
        {
            return MissionFormat.Read(new ByteReader(bytes, 0, bytes.Length));
        }

        return MissionStore.IsUnreadable ? null : Mission.Corridor();
    }

    internal void SaveMission(byte[] bytes) => MissionStore.Save(bytes);

    internal void SaveSettings(Settings settings)
    {
        _settings.Save(SettingsFormat.Write(settings));
        Settings = settings;
        SettingsAreLost = false;
        IsCalibrated = settings.IsSet(SettingTable.Calibrated);
        NeedsReset = false;
        foreach (Setting setting in SettingTable.All)
        {
            NeedsReset |= IsReadAtBoot(setting) && settings[setting] != _atBoot[setting];
        }
    }

    // Each choice names a part, and a part's pins are claimed once.
    private static bool IsReadAtBoot(Setting setting) =>
        setting.IsPin || setting.Kind == SettingKind.Choice || setting == SettingTable.PwmFrequency
        || setting == SettingTable.ButtonActiveHigh || setting == SettingTable.LedActiveLow;
}
