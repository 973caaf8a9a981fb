using System.CommandLine;
using System.CommandLine.Parsing;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Cli.Commands;

internal sealed class CalibrateFitCommand : ToolCommand
{
    private readonly Argument<string[]> _logs = new("LOG.csv")
    {
        Description = "One run each, with columns such as t_s, x_m, y_m, heading_rad, right_ticks, left_ticks and any gyro_rad_s.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _robot = SharedOptions.Robot();
    private readonly OutputOption _out = new("--out", "Save the fit in this profile, keeping its other keys and comments.")
    {
        UpdatesProfile = true,
    };

    private readonly Option<bool> _holdSize = new("--hold-size")
    {
        Description = "Keep the wheels' mean size, for runs measured only where they end, beside their start.",
        Arity = ArgumentArity.Zero,
    };

    public CalibrateFitCommand()
        : base(
            "fit",
            "Fit the wheel diameters, the track and any gyro's scale to logs of counts and true poses.",
            "smc-robot calibrate fit run1.csv run2.csv --robot robot.yaml --out robot.yaml")
    {
        Add(_logs);
        Add(_robot);
        Add(_out);
        Add(_holdSize);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        var calibrate = (CommandResult)parsed.CommandResult.Parent!;
        if (calibrate.Children.OfType<OptionResult>().FirstOrDefault(given => !given.Implicit) is { } early)
        {
            throw new InputException($"{early.Option.Name} comes before 'fit', where it has no effect; put the options of fit after it");
        }

        string? path = parsed.GetValue(_out);
        string? source = parsed.GetValue(_robot) ?? ProfileEditor.Existing(path);
        Settings profile = ProfileFile.Read(source);
        CalibrationLog[] logs = Array.ConvertAll(parsed.GetRequiredValue(_logs), log => CalibrationLogFile.Read(log, profile));
        GeometryFit fit = terminal.Progress("Fitting", _ => GeometryFit.Of(logs, profile, parsed.GetValue(_holdSize)));
        FitOutput.Show(fit, terminal);
        if (path != null)
        {
            ProfileEditor.Save(path, profile, fit.Changes, template: source);
            terminal.Note($"Saved in {path}.");
        }

        return ExitCode.Success;
    }
}
