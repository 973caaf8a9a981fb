using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Cli;

/// <summary>What every command with a simulated plant is told: the scenario, the robot, the plant and its seed.</summary>
internal sealed class SimulationOptions
{
    private const double LongestTimeoutSeconds = 86_400;

    private readonly Argument<string> _scenario = SharedOptions.Scenario();
    private readonly Option<string?> _robot = SharedOptions.Robot();
    private readonly ChoiceOption<PlantKind> _plant = new(
        "--plant", "How far the simulated robot is from its profile.", PlantKind.Calibrated);

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Chooses the plant's errors. The same seed gives the same run.",
        HelpName = "N",
        DefaultValueFactory = _ => 0,
    };

    private readonly Option<string?> _plantCommand = new("--plant-command")
    {
        Description = "An outside program that is the plant, with its arguments. It reads and answers lines of JSON.",
        HelpName = "\"WORDS\"",
    };

    private readonly Option<double> _plantTimeout = new("--plant-timeout")
    {
        Description = "How long that program may take to start, and over each answer.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => PlantCommand.UsualTimeoutSeconds,
    };

    public SimulationOptions(Command command)
    {
        command.Add(_scenario);
        command.Add(_robot);
        command.Add(_plant);
        command.Add(_seed);
        command.Add(_plantCommand);
        command.Add(_plantTimeout);
    }

    /// <param name="keepsTrace">False when only the summary is wanted.</param>
    public Simulator Read(ParseResult parsed, Terminal terminal, bool keepsTrace)
    {
        Settings robot = ProfileFile.Read(parsed.GetValue(_robot));
        Scenario scenario = ScenarioFile.Read(ScenarioFile.Open(parsed.GetRequiredValue(_scenario)), robot, terminal.Warn, true);
        PlantKind plant = parsed.GetValue(_plant);
        return new Simulator(scenario, robot)
        {
            Plant = plant,
            Seed = parsed.GetValue(_seed),
            PlantCommand = ReadPlantCommand(parsed, terminal),
            KeepsTrace = keepsTrace,
            KeepsFailedRun = true,
            Starting = WarnBeforehand,
        };

        void WarnBeforehand(Mission mission)
        {
            terminal.Warn(Forecast.WarningsOf(scenario, mission, robot, mayBeCapped: plant == PlantKind.Uncalibrated));
            if (plant != PlantKind.Exact && ExpectedDrift.Warning(mission, robot, plant == PlantKind.Calibrated) is { } warning)
            {
                terminal.Warn(warning);
            }
        }
    }

    /// <summary>The plant in words, with all that is needed to repeat the run.</summary>
    public static string Describe(Simulator simulator) => simulator.PlantCommand is { } command
        ? $"outside plant ({command}), {Names.Of(simulator.Plant)} sensors, seed {simulator.Seed}"
        : $"{Names.Of(simulator.Plant)} plant, seed {simulator.Seed}";

    /// <summary>A simulated robot never keeps to the speed of an uncalibrated one, so this says where the real one would.</summary>
    public static Fact SpeedCapOf(Simulator simulator, RunResult run)
    {
        const string Key = "real_speed_cap_mps";
        bool differs = simulator.Plant == PlantKind.Uncalibrated && run.Mission is { } mission && Forecast.IsCapped(mission, run.Settings);
        string text = FormattableString.Invariant($"capped at {Protocol.UncalibratedSpeed} m/s until calibrated, unlike this run");
        return differs ? new Fact(Key, Protocol.UncalibratedSpeed, "A real robot's speed", text) : new Fact(Key, null);
    }

    private PlantCommand? ReadPlantCommand(ParseResult parsed, Terminal terminal)
    {
        double timeout = parsed.GetValue(_plantTimeout);
        if (timeout is not (> 0 and <= LongestTimeoutSeconds))
        {
            throw new InputException($"{_plantTimeout.Name} must be above 0 and at most {LongestTimeoutSeconds} seconds");
        }

        // Ctrl+C is caught, because the program has to be ended before we are.
        return parsed.GetValue(_plantCommand) is { } line
            ? PlantCommand.Parse(line) with { Timeout = TimeSpan.FromSeconds(timeout), Stop = terminal.CatchInterrupt() }
            : null;
    }
}
