using System.CommandLine;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Cli.Commands;

internal sealed class HilCommand : BoardCommand
{
    private readonly Option<bool> _realTime = new("--real-time")
    {
        Description = "Run on the board's own timer and report its timing. By default the plant waits for the board.",
        Arity = ArgumentArity.Zero,
    };

    private readonly SimulationOptions _simulation;
    private readonly BatchOutputs _outputs;

    public HilCommand()
        : base(
            "hil",
            "Let a board drive a simulated robot. Its motor outputs stay off, and it needs only the link wired.",
            "smc-robot hil corridor --port /dev/ttyUSB1",
            "smc-robot hil corridor-offset --port COM5 --real-time --report run.html")
    {
        _simulation = new SimulationOptions(this);
        Add(_realTime);
        _outputs = new BatchOutputs(this);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        IEnumerable<Trial> trials = _outputs.Prepare(_simulation.Read(parsed, terminal), parsed, terminal);
        using RobotClient robot = Connect(parsed, terminal);
        CancellationToken stop = terminal.CatchInterrupt();
        bool isRealTime = parsed.GetValue(_realTime);
        return _outputs.Run(trials, () => BoardLoop.For(robot, isRealTime, stop), workers: 1, parsed, terminal);
    }
}
