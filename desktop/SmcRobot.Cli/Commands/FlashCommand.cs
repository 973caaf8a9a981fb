using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Cli.Commands;

internal sealed class FlashCommand : ToolCommand
{
    private static readonly RuntimeChoice Usual = new();

    // It has no default: the port that other commands remember may be the link's adapter, or Wi-Fi.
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

    private readonly Option<string?> _wifi = new("--wifi")
    {
        Description = "Flash the Wi-Fi image, and store this network and a fresh key on the board. "
            + $"The password is asked for, or read from {WifiNetwork.PasswordVariable}.",
        HelpName = "NAME",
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
            "smc-robot flash --port /dev/ttyUSB0 --wifi Workshop",
            "smc-robot flash --port COM5 --dry-run")
    {
        _tools = tools;
        Option[] options = [_port, _robot, _install, _target, _version, _baud, _plain, _wifi, _dryRun, SharedOptions.Json()];
        Array.ForEach(options, Add);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string port = parsed.GetRequiredValue(_port);
        Settings? robot = parsed.GetValue(_robot) is { } profile ? ProfileFile.Read(profile) : null;
        terminal.Warn(robot is null ? [] : WiringWarnings.Of(robot));
        string? networkName = parsed.GetValue(_wifi);
        using var plan = new FlashPlan(
            port, RuntimeToInstall(parsed), robot, parsed.GetValue(_baud), parsed.GetValue(_plain), hasWifi: networkName is not null);
        bool isDryRun = parsed.GetValue(_dryRun) || VirtualPort.IsNamedBy(port);
        WifiNetwork? network = networkName is null ? null : AskForNetwork(networkName, isDryRun, terminal);
        IToolbox tools = _tools ?? Toolbox.OfThisMachine();
        var flasher = new Flasher(tools, terminal.Note, terminal.Warn) { Cancel = terminal.CatchInterrupt() };
        ToolCall[] calls = networkName is null ? plan.Calls : [.. plan.Calls, WifiFlasher.CallFor(plan)];
        string[] commands = [.. calls.Select(call => call.ToString())];
        terminal.Json(new { Flashed = false, Commands = commands });
        if (isDryRun)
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
            terminal.Line("Settings that the board has saved come before this profile, except for `link: usb`.");
            terminal.Line("`smc-robot settings load` replaces them.");
        }

        if (robot?[SettingTable.Link] == (int)LinkKind.Usb)
        {
            terminal.User.RememberPort(port);
        }

        if (network is not null)
        {
            var wifi = new WifiFlasher(tools, terminal.User.Wifi(terminal.Warn), terminal.Note) { Cancel = flasher.Cancel };
            Announce(wifi.Run(plan, network), terminal);
        }

        return ExitCode.Success;
    }

    // All that could be wrong with the user's input is found before the board is touched.
    private static WifiNetwork? AskForNetwork(string name, bool isDryRun, Terminal terminal)
    {
        WifiNetwork.CheckName(name);
        if (isDryRun)
        {
            return null;
        }

        terminal.User.Wifi(terminal.Warn).Prepare();
        string password = terminal.User.ReadWifiPassword() ?? terminal.AskUnseen($"The password of {name}:")
            ?? throw new InputException($"no password was typed; a script can set {WifiNetwork.PasswordVariable}");
        var network = new WifiNetwork(name, password);
        terminal.Warn(network.IsOpen ? ["with no password, the robot joins only an open network"] : []);
        return network;
    }

    private static void Announce(FoundRobot robot, Terminal terminal)
    {
        (string port, string address) = (WifiPort.Of(robot.Key), UdpAddress.Scheme + robot.Address);
        terminal.User.RememberPort(port);
        terminal.AddJson(new { Port = port, Address = address });
        terminal.Line($"The robot answers at {address}, and has its key. Commands will find it as --port {port}.");
        terminal.Line("Wi-Fi is no emergency stop: the robot may drive on for 2 s. Keep its button or its power switch within reach.");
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
