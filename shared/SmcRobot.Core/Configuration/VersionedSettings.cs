namespace SmcRobot.Core.Configuration;

/// <summary>Settings for a reader of one version of the link or the record. Each release refuses more settings than it knows.</summary>
internal static class VersionedSettings
{
    internal const int VersionTwoCount = 50;

    /// <summary>The first setting whose value such a reader cannot be told; null if there is none.</summary>
    internal static Setting? FirstBeyond(Settings settings, int version)
    {
        if (version == 1)
        {
            return VersionOneSettings.FirstBeyond(settings);
        }

        for (int id = CountFor(version); id < SettingTable.All.Length; id++)
        {
            Setting setting = SettingTable.All[id];
            if (settings[setting] != setting.Default)
            {
                return setting;
            }
        }

        return null;
    }

    internal static byte[] Write(Settings settings, int version) =>
        version == 1 ? VersionOneSettings.Write(settings) : SettingsFormat.WriteFirst(CountFor(version), settings);

    /// <summary>The present settings, with what a host has changed among the first so many, which are all that it knows.</summary>
    internal static Settings Merge(Settings present, Settings sent, int count)
    {
        if (count <= VersionOneSettings.Count)
        {
            return VersionOneSettings.Merge(present, sent);
        }

        Settings merged = present.Copy();
        for (int id = 0; id < count; id++)
        {
            merged[SettingTable.All[id]] = sent[SettingTable.All[id]];
        }

        return merged;
    }

    private static int CountFor(int version) => version == 2 ? VersionTwoCount : SettingTable.All.Length;
}
