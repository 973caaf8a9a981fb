using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Cli.Commands;

internal sealed class FlashCommand : ToolCommand
{
    private static readonly RuntimeChoice Usual = new();

    // It has no default: the port that other commands remember is the link's adapter, which is another one.
    private readonly Option<string> _port = new("--port")
    {
        Description = $"The board's own USB port, such as COM5 or /dev/ttyUSB0. With `{VirtualPort.Name}` this is a dry run.",
        HelpName = "PORT",
        Required = true,
    };

    private readonly Option<string?> _robot = new("--robot")
    {
        Description = "A robot profile. The board uses it, and not the reference robot's pins, until it has saved settings.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _install = new("--install-runtime")
    {
        Description = "First install the nanoFramework runtime. A new board needs this once.",
    };

    private readonly Option<string?> _target = new("--target")
    {
        Description = $"Install this build of the runtime instead of {Usual.Target}.",
        HelpName = "NAME",
    };

    private readonly Option<string?> _version = new("--runtime-version")
    {
        Description = $"Install this version of the runtime instead of {Usual.Version}.",
        HelpName = "VERSION",
    };

    private readonly Option<int> _baud = new("--baud")
    {
        Description = "The speed at which the runtime is installed.",
        HelpName = "RATE",
        DefaultValueFactory = _ => Nanoff.UsualBaud,
    };

    private readonly Option<bool> _plain = new("--plain")
    {
        Description = "Leave the compiled code as it is, instead of rewriting it for speed. Each period then takes longer.",
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print the commands, and run none." };
    private readonly IToolbox? _tools;

    /// <param name="tools">By default, the programs on this machine.</param>
    public FlashCommand(IToolbox? tools = null)
        : base(
            "flash",
            "Build the firmware and put it on the board, through the board's own USB socket.",
            "smc-robot flash --port /dev/ttyUSB0 --install-runtime",
            "smc-robot flash --port /dev/ttyUSB0 --robot robot.yaml",
            "smc-robot flash --port COM5 --dry-run")
    {
        _tools = tools;
        Option[] options = [_port, _robot, _install, _target, _version, _baud, _plain, _dryRun, SharedOptions.Json()];
        Array.ForEach(options, Add);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string port = parsed.GetRequiredValue(_port);
        Settings? robot = parsed.GetValue(_robot) is { } profile ? ProfileFile.Read(profile) : null;
        terminal.Warn(robot is null ? [] : WiringWarnings.Of(robot));
        using var plan = new FlashPlan(port, RuntimeToInstall(parsed), robot, parsed.GetValue(_baud), parsed.GetValue(_plain));
        var flasher = new Flasher(_tools ?? Toolbox.OfThisMachine(), terminal.Note, terminal.Warn) { Cancel = terminal.CatchInterrupt() };
        string[] commands = [.. plan.Calls.Select(call => call.ToString())];
        terminal.Json(new { Flashed = false, Commands = commands });
        if (parsed.GetValue(_dryRun) || VirtualPort.IsNamedBy(port))
        {
            terminal.Line(string.Join('\n', commands));
            flasher.MissingTools().ToList().ForEach(terminal.Warn);
            return ExitCode.Success;
        }

        FirmwareImage image = flasher.Flash(plan);
        terminal.Json(new { Flashed = true, Commands = commands, ImageBytes = image.Length });
        terminal.Line("Flashed. The board restarts with its motors off.");
        if (robot is not null)
        {
            terminal.Line("Settings that the board has saved come before this profile. `smc-robot settings load` replaces those.");
        }

        return ExitCode.Success;
    }

    private RuntimeChoice? RuntimeToInstall(ParseResult parsed)
    {
        string? target = parsed.GetValue(_target);
        string? version = parsed.GetValue(_version);
        if (parsed.GetValue(_install))
        {
            return new RuntimeChoice(target ?? Usual.Target, version ?? Usual.Version);
        }

        return target is null && version is null
            ? null
            : throw new InputException($"{_target.Name} and {_version.Name} need {_install.Name}");
    }
}
