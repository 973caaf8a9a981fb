using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Wifi;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Cli.Commands;

internal sealed class VirtualBoardCommand : ToolCommand
{
    private readonly Option<string?> _port = SharedOptions.Port(
        "One of two joined serial ports. Without it, other commands reach the board as `--port virtual`.");

    private readonly Option<string?> _udp = new("--udp")
    {
        Description = "Run the Wi-Fi image at this address, and leave its key in the tool's folder. It has a cable too only with --port.",
        HelpName = "HOST:PORT",
    };

    private readonly Option<string?> _robot = SharedOptions.Robot();
    private readonly ChoiceOption<PlantKind> _plant =
        new("--plant", "How far the simulated robot is from its profile.", PlantKind.Calibrated);
    private readonly Option<int> _seed = new("--seed") { Description = "Chooses the plant's errors.", HelpName = "N" };
    private readonly Option<string?> _scenario = new("--scenario")
    {
        Description = "The robot stands at this scenario's start, among its obstacles. Without it, each `drive` lays out its own.",
        HelpName = "NAME|FILE",
    };

    private readonly Option<bool> _interactive = new("--interactive")
    {
        Description = "Take a word a line from standard input, such as press, look or stall. The board lists them all as it starts.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<bool> _press = new("--press")
    {
        Description = "Start no board. Put the robot of `--port virtual` on its start, press its button, and say where it stops.",
        Arity = ArgumentArity.Zero,
    };

    public VirtualBoardCommand()
        : base(
            "virtual-board",
            "Run the firmware on this PC, in a simulated robot, for the other commands to talk to.",
            "smc-robot virtual-board --plant uncalibrated --interactive",
            "smc-robot virtual-board --press",
            "smc-robot virtual-board --udp 127.0.0.1:27587",
            "smc-robot virtual-board --port /tmp/board",
            "smc-robot virtual-board --port COM8 --plant uncalibrated --seed 3 --interactive")
    {
        Add(_port);
        Add(_udp);
        Add(_robot);
        Add(_scenario);
        Add(_plant);
        Add(_seed);
        Add(_interactive);
        Add(_press);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string port = parsed.GetValue(_port) ?? VirtualPort.Name;
        if (parsed.GetValue(_press))
        {
            Option[] ofANewBoard = [_udp, _robot, _plant, _seed, _interactive];
            bool setsUpABoard = ofANewBoard.Any(option => parsed.GetResult(option) is { Implicit: false });
            return !setsUpABoard && VirtualPort.IsNamedBy(port)
                ? ButtonPress.Run(parsed.GetValue(_scenario), terminal)
                : throw new InputException("--press acts on the robot that `--port virtual` already has, so it takes only --scenario");
        }

        Settings profile = ProfileFile.Read(parsed.GetValue(_robot));
        Board board = BoardHost.Build(profile, parsed.GetValue(_plant), parsed.GetValue(_seed));
        var bench = new BoardBench(board, text => terminal.Line(text));
        if (parsed.GetValue(_scenario) is { } scenario)
        {
            bench.Stage(ScenarioFile.Load(scenario, profile, terminal.Warn), isOwn: true);
        }

        using VirtualNetwork? network = parsed.GetValue(_udp) is { } address
            ? new VirtualNetwork(board, UdpAddress.Parse(address, lowestPort: 0), terminal.User.Wifi(terminal.Warn).Keys)
            : null;
        using IChannel? line = network is null || parsed.GetValue(_port) is not null ? OpenCable(port, bench, terminal) : null;
        CancellationToken stop = terminal.CatchInterrupt();
        string ports = string.Join(" and ", new[] { line?.Name, network?.Name }.OfType<string>());
        terminal.Line($"The virtual board is listening on {ports}. Ctrl+C switches it off.");
        if (parsed.GetValue(_interactive))
        {
            terminal.Line($"Type one of: {string.Join(", ", BoardBench.Words)}.");
            new Thread(() => bench.Listen(() => terminal.Ask(""))) { IsBackground = true }.Start();
        }

        if (line is null)
        {
            network!.Serve(bench.Attend, stop);
        }
        else
        {
            BoardHost.Serve(board, line, bench.Attend, stop);
        }

        return ExitCode.Success;
    }

    private static IChannel OpenCable(string port, BoardBench bench, Terminal terminal) =>
        VirtualPort.IsNamedBy(port) ? new BoardServer(terminal.User.VirtualPort, bench) : new SerialChannel(port);
}
