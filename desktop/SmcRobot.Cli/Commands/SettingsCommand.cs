using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Cli.Commands;

/// <summary>The settings in a board's flash.</summary>
internal abstract class SettingsCommand : BoardCommand
{
    private SettingsCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Add(SharedOptions.Json());

    public static CommandGroup Group() =>
        new("settings", "Read and change the settings on the robot.", new ListAll(), new GetOne(), new SetSome(), new Load());

    private static object Describe(Setting setting, Settings settings) => new
    {
        setting.Key,
        Value = ProfileFile.Typed(setting, settings[setting]),
        setting.Unit,
        setting.Minimum,
        setting.Maximum,
        setting.Help,
        setting.Choices,
    };

    private static string RangeOf(Setting setting) => setting.Kind switch
    {
        SettingKind.Flag => "false, true",
        SettingKind.Choice => string.Join(", ", setting.Choices),
        _ => Invariant($"{setting.Minimum} to {setting.Maximum}{(setting.IsOptional ? $", {ProfileFile.NoPin}" : "")}"),
    };

    private static void Show(IReadOnlyList<Setting> shown, Settings settings, Terminal terminal)
    {
        terminal.Table(["Setting", "Value", "Unit", "Range", "Meaning"], shown.Select(setting => new[]
        {
            setting.Key,
            ProfileFile.Format(setting, settings[setting]),
            setting.Unit,
            RangeOf(setting),
            setting.Help,
        }));
        terminal.Json(new { Settings = shown.Select(setting => Describe(setting, settings)).ToArray(), terminal.Warnings });
    }

    private protected virtual Settings Current(RobotClient robot) => robot.ReadSettings();

    private int Change(Func<Settings, Settings> change, ParseResult parsed, Terminal terminal)
    {
        using RobotClient robot = Connect(parsed, terminal);
        Settings before = Current(robot);
        Settings after = change(before.Copy());
        robot.SaveSettings(after);
        terminal.Warn(BoardFacts.WarningsOf(robot.ReadStatus().Notices & Notices.NeedsReset));
        terminal.Warn(WiringWarnings.Of(after));
        if (after[SettingTable.Link] != before[SettingTable.Link])
        {
            terminal.Warn("the link moves to the other port at the next reset, unless the image was flashed with `link: usb`");
        }

        Setting[] changed = [.. SettingTable.All.Where(setting => after[setting] != before[setting])];
        terminal.Line($"Saved on the board; {changed.Length} changed.");
        Show(changed, after, terminal);
        return ExitCode.Success;
    }

    private sealed class ListAll : SettingsCommand
    {
        private readonly OutputOption _out = new("--out", "Also save them in this profile, keeping its comments.")
        {
            UpdatesProfile = true,
        };

        public ListAll()
            : base("list", "Show every setting with its unit, range and meaning.", "smc-robot settings list --port /dev/ttyUSB1") =>
            Add(_out);

        protected override int Run(ParseResult parsed, Terminal terminal)
        {
            using RobotClient robot = Connect(parsed, terminal);
            Settings settings = robot.ReadSettings();
            Show(SettingTable.All, settings, terminal);
            if (parsed.GetValue(_out) is { } path)
            {
                ProfileEditor.SaveAll(path, settings);
            }

            return ExitCode.Success;
        }
    }

    private sealed class GetOne : SettingsCommand
    {
        private readonly Argument<string> _key = new("KEY") { Description = "The setting's name." };

        public GetOne()
            : base("get", "Show one setting.", "smc-robot settings get max_speed --port /dev/ttyUSB1") => Add(_key);

        protected override int Run(ParseResult parsed, Terminal terminal)
        {
            Setting setting = ProfileFile.Find(parsed.GetRequiredValue(_key));
            using RobotClient robot = Connect(parsed, terminal);
            Settings settings = robot.ReadSettings();
            Show([setting], settings, terminal);
            terminal.Json(Describe(setting, settings));
            return ExitCode.Success;
        }
    }

    private sealed class SetSome : SettingsCommand
    {
        private readonly Argument<string[]> _words = new("KEY VALUE")
        {
            Description = "One or more pairs. All are saved, or none.",
            Arity = ArgumentArity.OneOrMore,
        };

        public SetSome()
            : base("set", "Change settings in the board's flash.", "smc-robot settings set max_speed 0.3 --port /dev/ttyUSB1") =>
            Add(_words);

        protected override int Run(ParseResult parsed, Terminal terminal) => Change(settings =>
        {
            foreach (string[] pair in parsed.GetRequiredValue(_words).SelectMany(word => word.Split('=', 2)).Chunk(2))
            {
                string value = pair.Length == 2 ? pair[1] : throw new InputException($"{pair[0]} needs a value");
                ProfileFile.Set(settings, pair[0], value);
            }

            return settings;
        }, parsed, terminal);
    }

    private sealed class Load : SettingsCommand
    {
        private readonly Argument<string> _profile = new("PROFILE")
        {
            Description = "A robot profile. Keys that it leaves out stay as they are.",
        };

        public Load()
            : base("load", "Copy a robot profile to the board's flash.", "smc-robot settings load robot.yaml --port /dev/ttyUSB1") =>
            Add(_profile);

        protected override int Run(ParseResult parsed, Terminal terminal) =>
            Change(settings => ProfileFile.Read(parsed.GetRequiredValue(_profile), settings), parsed, terminal);

        // A profile describes a whole robot, so it can replace settings that are lost.
        private protected override Settings Current(RobotClient robot) =>
            robot.ReadStatus().Notices.HasFlag(Notices.SettingsLost) ? new Settings() : robot.ReadSettings();
    }
}
