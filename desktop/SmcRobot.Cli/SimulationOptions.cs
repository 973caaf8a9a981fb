using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Cli;

/// <summary>What every command with a simulated plant is told: the scenario, the robot, the plant, and what to vary.</summary>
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

    private readonly Option<int> _seeds = new("--seeds")
    {
        Description = "Run with this many seeds, counting up from --seed.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Run with each of these values of a scenario's or a profile's key. Repeat it to run every combination.",
        HelpName = "KEY=A,B",
    };

    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = "Break something at a time, with a word such as stall, unplug-lidar or drain-battery. It may be repeated.",
        HelpName = "SECONDS:WORD",
    };

    private readonly Option<string?> _commands = new("--commands")
    {
        Description = "Drive by rows of t_s, speed_mps and turn_rad_s, in place of the goal. The last row ends the run.",
        HelpName = "FILE.csv",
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
        Array.ForEach<Option>([_robot, _plant, _seed, _seeds, _set, _faults, _commands, _plantCommand, _plantTimeout], command.Add);
    }

    public Batch Read(ParseResult parsed, Terminal terminal)
    {
        Settings robot = ProfileFile.Read(parsed.GetValue(_robot));
        return new Batch(ScenarioFile.Open(parsed.GetRequiredValue(_scenario)), robot)
        {
            Plant = parsed.GetValue(_plant),
            PlantCommand = ReadPlantCommand(parsed, terminal),
            FirstSeed = parsed.GetValue(_seed),
            Seeds = parsed.GetValue(_seeds) is > 0 and var seeds ? seeds : throw new InputException($"{_seeds.Name} must be 1 or more"),
            Variations = Variation.Distinct(parsed.GetValue(_set)!.Select(Variation.Parse)),
            Mishaps = [.. parsed.GetValue(_faults)!.Select(TimedMishap.Parse)],
            Commands = parsed.GetValue(_commands) is { } path ? new DriverScript(path) : null,
        };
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
