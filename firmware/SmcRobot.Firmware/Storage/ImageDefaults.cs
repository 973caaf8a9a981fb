using System;
using System.IO;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Storage;

/// <summary>
/// The settings of a board that has saved none: the profile last given to `flash --robot`, or else the reference robot's.
/// <see cref="Setting.Default"/> is the same in every image, because the PC fills the gaps in a record with it too.
/// </summary>
internal static partial class ImageDefaults
{
    /// <exception cref="IOException">The profile cannot be read. No pin is safe to claim then, so the firmware does not start.</exception>
    internal static Settings Load()
    {
        var store = new FlashStore("profile");
        byte[]? profile = store.Load();
        string? compiled = null;
        GetCompiled(ref compiled);
        if (compiled != null && (profile == null || compiled != Convert.ToBase64String(profile)))
        {
            profile = Convert.FromBase64String(compiled);
            Remember(profile, store);
        }

        if (profile == null && !store.IsUnreadable)
        {
            return new Settings();
        }

        Settings? settings = profile == null ? null : SettingsIn(profile);
        return settings ?? throw new IOException("the profile cannot be read");
    }

    /// <summary>Whether the profile in this very image has `link: usb`.</summary>
    internal static bool AskForUsb()
    {
        string? compiled = null;
        GetCompiled(ref compiled);
        return compiled != null && SettingsIn(Convert.FromBase64String(compiled)) is Settings settings
            && (int)settings[SettingTable.Link] == (int)LinkKind.Usb;
    }

    private static Settings? SettingsIn(byte[] profile) => SettingsFormat.Read(new ByteReader(profile, 0, profile.Length));

    // A later image that was built with no profile must not bring back the reference robot's pins.
    private static void Remember(byte[] profile, FlashStore store)
    {
        try
        {
            store.Save(profile);
        }
        catch (Exception)
        {
            // This image still has the profile, and tries again at the next boot.
        }
    }

    /// <summary>firmware/Image writes the body when it is given a profile, which is SettingsFormat's bytes in Base64.</summary>
    static partial void GetCompiled(ref string? profile);
}
