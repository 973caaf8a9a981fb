using System.CommandLine;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Records;

namespace SmcRobot.Cli.Commands;

internal sealed class SimCommand : ToolCommand
{
    private readonly SimulationOptions _simulation;
    private readonly BatchOutputs _outputs;

    public SimCommand()
        : base(
            "sim",
            "Drive a simulated robot with the firmware's core. Needs no board.",
            "smc-robot sim corridor",
            "smc-robot sim scenario.yaml --robot robot.yaml --plant uncalibrated --seed 3 --json",
            "smc-robot sim corridor-offset --set control.boundary_layer=0.01,0.05,0.1 --seeds 10 --table runs.csv --report sweep.html",
            "smc-robot sim corridor --fault 2.5:stall")
    {
        _simulation = new SimulationOptions(this);
        _outputs = new BatchOutputs(this);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        IEnumerable<Trial> trials = _outputs.Prepare(_simulation.Read(parsed, terminal), parsed, terminal);
        bool records = _outputs.NeedRecord(parsed);
        return _outputs.Run(trials, () => records ? new RecordingLoop() : null, Environment.ProcessorCount, parsed, terminal);
    }
}
