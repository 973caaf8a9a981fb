using System.Globalization;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>A robot profile: any of <see cref="SettingTable"/>'s keys, as YAML or JSON.</summary>
public static class ProfileFile
{
    /// <summary>How <see cref="Setting.NoPin"/> is written.</summary>
    internal const string NoPin = "none";

    internal static readonly string[] Keys = [.. SettingTable.All.Select(setting => setting.Key)];

    /// <summary>The profile's values over those of <paramref name="basis"/>, by default the reference robot.</summary>
    /// <param name="path">Null changes nothing.</param>
    /// <exception cref="InputException">The file is wrong, or no robot could run with the result.</exception>
    public static Settings Read(string? path, Settings? basis = null) =>
        path is null ? basis?.Copy() ?? new Settings() : Parse(YamlFile.Read(path), basis);

    internal static Settings Parse(YamlValue document, Settings? basis = null)
    {
        Settings settings = basis?.Copy() ?? new Settings();
        YamlMap file = document.Map(Keys);
        Setting[] given = [.. SettingTable.All.Where(setting => file[setting.Key] is not null)];
        foreach (Setting setting in given)
        {
            settings[setting] = ValueOf(setting, file.Required(setting.Key));
        }

        // Each value is right by itself, so what is left is a clash, and its message names the keys.
        if (settings.Problem() is { } clash)
        {
            int line = given.Where(setting => clash.Contains(setting.Key) || IsPartInClash(setting, clash))
                .Select(setting => file.Required(setting.Key).Line).DefaultIfEmpty(document.Line).Max();
            throw (document with { Line = line }).Error(clash);
        }

        return settings;
    }

    /// <summary>Changes one setting from a key and value as typed. Check the whole once all are changed.</summary>
    /// <exception cref="InputException">There is no such setting, or it cannot take the value.</exception>
    public static void Set(Settings settings, string key, string value)
    {
        Setting setting = Find(key);
        settings[setting] = ValueOf(setting, new YamlValue("", 0, setting.Key) { Scalar = value });
    }

    /// <exception cref="InputException">No setting has this key.</exception>
    public static Setting Find(string key) => SettingTable.All[
        Array.IndexOf(Keys, Names.Match(key, Keys) ?? throw new InputException(Names.Unknown("setting", key, Keys)))];

    /// <summary>A whole profile with each key explained, which reads back bit for bit.</summary>
    public static string Text(Settings settings) => Text(settings, SettingTable.All);

    internal static string Text(Settings settings, IEnumerable<Setting> listed) => string.Join('\n', listed.Select(setting =>
        $"# {Describe(setting)}\n{setting.Key}: {Format(setting, settings[setting])}\n"));

    /// <summary>The settings that a profile does not name.</summary>
    internal static IEnumerable<Setting> LeftOut(YamlValue document)
    {
        YamlMap file = document.Map(Keys);
        return SettingTable.All.Where(setting => file[setting.Key] is null);
    }

    public static string Format(Setting setting, float value) => Typed(setting, value) switch
    {
        bool flag => flag ? "true" : "false",
        string word => word,
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>The value as JSON has it: a truth value, a word or a number.</summary>
    internal static object Typed(Setting setting, float value) => setting.Kind switch
    {
        SettingKind.Flag => value != 0,
        SettingKind.Choice when setting.Problem(value) is null => setting.Choices[(int)value],
        _ when setting.IsOptional && value == Setting.NoPin => NoPin,
        _ => value,
    };

    internal static string Describe(Setting setting)
    {
        string aside = setting.Kind == SettingKind.Choice ? string.Join(", ", setting.Choices) : setting.Unit;
        return aside.Length == 0 ? setting.Help : $"{setting.Help.TrimEnd('.')} ({aside}).";
    }

    // Fitting a part can be what makes its default pin clash.
    private static bool IsPartInClash(Setting part, string clash) =>
        SettingTable.All.Any(pin => pin.Part == part && clash.Contains(pin.Key));

    private static float ValueOf(Setting setting, YamlValue value)
    {
        float number = setting.Kind switch
        {
            SettingKind.Flag => value.Flag() ? 1 : 0,
            SettingKind.Choice => ChoiceOf(setting, value),
            _ when setting.IsPin && Numbers.Parse(value.Scalar ?? "") is not >= 0 => NoPinOf(setting, value),
            _ => (float)value.Number(setting.Minimum, setting.Maximum, setting.Unit),
        };
        return setting.Problem(number) is { } problem ? throw value.Error(problem) : number;
    }

    private static int ChoiceOf(Setting setting, YamlValue value)
    {
        string word = Names.Match(value.Scalar ?? "", setting.Choices)
            ?? throw value.Expected($"one of {string.Join(", ", setting.Choices)}");
        return Array.IndexOf(setting.Choices, word);
    }

    private static int NoPinOf(Setting pin, YamlValue value) => pin.IsOptional && Names.Match(value.Scalar ?? "", [NoPin]) is not null
        ? Setting.NoPin
        : throw value.Expected(pin.IsOptional ? $"a GPIO's number, or {NoPin}" : "a GPIO's number");
}
