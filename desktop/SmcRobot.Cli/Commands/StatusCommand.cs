using System.CommandLine;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Cli.Commands;

internal sealed class StatusCommand : BoardCommand
{
    public StatusCommand()
        : base(
            "status",
            "Show the robot's state, fault and battery, its last run's timing, and what its button will drive.",
            "smc-robot status --port /dev/ttyUSB1",
            "smc-robot status --port virtual") =>
        Add(SharedOptions.Json());

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        using RobotClient robot = Connect(parsed, terminal);
        BoardStatus status = robot.ReadStatus();
        terminal.Warn(BoardFacts.WarningsOf(status.Notices));
        string? exception = robot.ReadException();
        Show([.. BoardFacts.Of(status), new("exception", exception, "Last exception", exception), ButtonFacts.Of(robot, status)], terminal);
        return ExitCode.Success;
    }
}
