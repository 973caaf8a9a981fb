using System.CommandLine;
using System.Net;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Ros;

namespace SmcRobot.Cli.Commands;

internal sealed class LiveCommand : BoardCommand
{
    private readonly Option<string?> _scenario = new("--scenario")
    {
        Description = "The map, the obstacles and the start: a scenario's file or built-in name, or a map's file. Its goal is not used.",
        HelpName = "SCENARIO",
    };

    private readonly Option<string> _listen = new("--listen")
    {
        Description = "Where to serve the page and rosbridge. 0.0.0.0:9090 also lets in other devices that have the token.",
        HelpName = "HOST:PORT",
        DefaultValueFactory = _ => ListenAddress.Usual,
    };

    private readonly Option<string?> _ros = new("--ros")
    {
        Description = "Also join the rosbridge_server at this address, with the same topics.",
        HelpName = "URL",
    };

    private readonly Option<bool> _rosStamped = new("--ros-stamped")
    {
        Description = "That graph's /cmd_vel is a TwistStamped, not a Twist.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string> _tours = new("--tours")
    {
        Description = "The folder in which to save tours and their maps.",
        HelpName = "FOLDER",
        DefaultValueFactory = _ => ".",
    };

    private readonly Option<string?> _robot = new("--robot")
    {
        Description = "With `--port virtual`, the robot's profile. The default is the reference robot with a gyro and a lidar.",
        HelpName = "FILE",
    };

    public LiveCommand()
        : base(
            "live",
            "Drive the robot from a browser, a program or ROS, with the law guarding every command. Ctrl+C ends it.",
            "smc-robot live --port virtual --scenario flat",
            "smc-robot live --port /dev/ttyUSB1 --listen 0.0.0.0:9090")
    {
        Array.ForEach<Option>([_scenario, _listen, _ros, _rosStamped, _tours, _robot], Add);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        LiveOptions options = OptionsOf(parsed);
        string port = PortOf(parsed, terminal);
        Playground? playground = PlaygroundOf(port, parsed, terminal);
        using RobotClient client = playground?.Connect() ?? Connect(port, terminal);
        CancellationToken interrupt = terminal.CatchInterrupt();
        Settings settings = client.ReadSettings();
        Scenario scenario = client.Exchange.Line.Suit(LiveScenario.Load(parsed.GetValue(_scenario), settings, terminal.Warn), settings);
        terminal.Warn(settings.IsSet(SettingTable.Calibrated) ? [] : [BoardFacts.Uncalibrated]);
        playground?.Stage(scenario);
        Stage(scenario);

        // From here the server stops the robot, which it can do only while the link still answers.
        client.Interrupt = CancellationToken.None;
        using var robot = new LiveRobot(client, scenario, playground is null ? null : playground.Truth);
        ServeAsync(robot, scenario, options, terminal, interrupt).GetAwaiter().GetResult();
        return ExitCode.Success;
    }

    private static async Task ServeAsync(LiveRobot robot, Scenario scenario, LiveOptions options, Terminal terminal, CancellationToken end)
    {
        await using LiveServer server = await LiveServer.StartAsync(robot, scenario, options);
        IPEndPoint nearest = ListenAddress.NearestOf(server.Address);
        string token = $"?token={server.Token}";
        string[] outside = [.. ListenAddress.OutsideOf(server.Address).Select(address => $"http://{address}/{token}")];
        terminal.Facts(
        [
            ("The page", $"http://{nearest}/{(IPAddress.IsLoopback(nearest.Address) ? "" : token)}"),
            ("Rosbridge", $"ws://{nearest}/{token}"),
            .. outside.DefaultIfEmpty("start again with --listen 0.0.0.0:9090").Select(address => ("On a phone", address)),
        ]);
        terminal.Note("Ctrl+C stops the robot and ends this.");
        await server.WatchAsync(line => terminal.Note(line.Level == Log.Info ? line.Msg : $"warning: {line.Msg}"), end);
        if (await server.FinishAsync() is { } saved)
        {
            terminal.Note(saved);
        }
    }

    private LiveOptions OptionsOf(ParseResult parsed)
    {
        Uri? graph = parsed.GetValue(_ros) is { } address ? GraphLink.AddressOf(address) : null;
        if (graph is null && parsed.GetValue(_rosStamped))
        {
            throw new InputException("--ros-stamped needs --ros; the tool's own server takes both kinds of /cmd_vel");
        }

        return new LiveOptions(ListenAddress.Parse(parsed.GetRequiredValue(_listen)), parsed.GetRequiredValue(_tours))
        {
            Graph = graph,
            IsGraphStamped = parsed.GetValue(_rosStamped),
        };
    }

    // The virtual robot that other commands keep is uncalibrated and has no sensors, which is no way to begin.
    private Playground? PlaygroundOf(string port, ParseResult parsed, Terminal terminal)
    {
        if (VirtualPort.IsNamedBy(port) && !terminal.User.VirtualPort.IsServed())
        {
            terminal.User.RememberPort(port);
            terminal.Note("This is a calibrated virtual robot, in real time.");
            return new Playground(parsed.GetValue(_robot));
        }

        return parsed.GetValue(_robot) is null
            ? null
            : throw new InputException("--robot builds a virtual robot; a board that is already running drives with its own settings");
    }
}
