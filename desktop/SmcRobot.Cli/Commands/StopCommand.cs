using System.CommandLine;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Cli.Commands;

internal sealed class StopCommand : BoardCommand
{
    private readonly Option<bool> _clear = new("--clear")
    {
        Description = "Also clear a latched fault, so that the robot can run again, and cancel any legs of a calibration.",
        Arity = ArgumentArity.Zero,
    };

    public StopCommand()
        : base("stop", "Cut the robot's motors.", "smc-robot stop --port /dev/ttyUSB1", "smc-robot stop --port COM5 --clear")
    {
        Add(_clear);
        Add(SharedOptions.Json());
    }

    protected override bool TakesOver => true;

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        using RobotClient robot = Connect(parsed, terminal);
        robot.Stop();
        if (parsed.GetValue(_clear))
        {
            robot.ClearFault();
            new BoardLegs(robot).CancelWaiting();
        }

        terminal.Line("The motors are off.");
        Show(BoardFacts.Of(robot.ReadStatus()), terminal);
        return ExitCode.Success;
    }
}
