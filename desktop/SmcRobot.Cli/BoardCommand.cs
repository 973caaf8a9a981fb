using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Cli;

/// <summary>A command that talks to a board, on a serial port, over Wi-Fi, or on the virtual port.</summary>
internal abstract class BoardCommand : ToolCommand
{
    // What is measured on a virtual robot must not end up in the real one's profile.
    private const string VirtualProfile = "virtual-robot.yaml";

    private readonly Option<string?> _port = SharedOptions.Port(
        "The link's serial port, such as COM5 or /dev/ttyUSB1; `wifi` or udp://HOST:PORT; or `virtual` to rehearse with no robot. "
        + "The default is SMC_PORT, or else the last port that worked.");

    private VirtualRobot? _virtualRobot;

    protected BoardCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Add(_port);

    /// <summary>Known once connected.</summary>
    protected bool IsVirtual => _virtualRobot is not null;

    /// <summary>Null unless the robot is a virtual one. A real robot's course is laid out and watched by its user.</summary>
    protected VirtualRobot? VirtualBody => _virtualRobot;

    /// <summary>Whether it connects even while another command has the robot, where the line allows that.</summary>
    protected virtual bool TakesOver => false;

    /// <summary>Opens the link. From here on, Ctrl+C and a closed terminal stop the motors and end the command in good order.</summary>
    protected RobotClient Connect(ParseResult parsed, Terminal terminal) => Connect(PortOf(parsed, terminal), terminal);

    protected string PortOf(ParseResult parsed, Terminal terminal) => parsed.GetValue(_port) ?? DefaultPort(terminal);

    protected RobotClient Connect(string port, Terminal terminal)
    {
        var robot = new RobotClient(Open(port, terminal));
        robot.Interrupt = terminal.CatchInterrupt();
        terminal.User.RememberPort(port);
        if (!robot.HasSameCore)
        {
            terminal.Warn(BoardFacts.OtherCore);
        }

        return robot;
    }

    /// <summary>Gives a virtual robot's lidar the scenario to look at. A real robot's course is laid out by its user.</summary>
    protected void Stage(Scenario scenario) => _virtualRobot?.Stage(scenario);

    /// <summary>The user, beside the robot that is connected.</summary>
    protected ConsoleOperator PersonBeside(RobotClient robot, Terminal terminal) =>
        _virtualRobot is null ? new ConsoleOperator(terminal, robot.Interrupt) : new RehearsalOperator(terminal, robot, _virtualRobot);

    /// <summary>The profile in which to save what is measured on the robot that is connected.</summary>
    protected string ProfileOf(OutputOption option, ParseResult parsed) =>
        IsVirtual && parsed.GetResult(option)!.Implicit ? VirtualProfile : parsed.GetValue(option)!;

    private static string DefaultPort(Terminal terminal)
    {
        (string port, string source) = terminal.User.DefaultPort();
        terminal.Note($"Using {port}, {source}.");
        return port;
    }

    private IChannel Open(string port, Terminal terminal)
    {
        if (VirtualPort.IsNamedBy(port))
        {
            _virtualRobot = terminal.User.VirtualPort.Open();
            terminal.Note($"This is {_virtualRobot.Description}.");
            return _virtualRobot;
        }

        if (WifiPort.IsNamedBy(port))
        {
            return terminal.User.Wifi(terminal.Warn).Open(port, TakesOver);
        }

        CommandFiles.WillRead(port);
        return new SerialChannel(port);
    }
}
