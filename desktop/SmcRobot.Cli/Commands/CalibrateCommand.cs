using System.CommandLine;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Cli.Commands;

internal sealed class CalibrateCommand : BoardCommand
{
    private readonly OutputOption _profile = SharedOptions.UpdatedProfile();
    private readonly ChoiceOption<Unplugging> _unplug = new(
        "--unplug",
        "When the link comes out: once for all the legs, for each leg, or never. With answers from a pipe, the default is each-leg. "
        + "Otherwise, over Wi-Fi it is never.",
        Unplugging.Once);

    public CalibrateCommand()
        : base(
            "calibrate",
            "Measure the wheel diameters and the track, with six short runs and a tape measure.",
            "smc-robot calibrate --port COM5",
            "smc-robot calibrate --port /dev/ttyUSB1 --robot my-robot.yaml --unplug never")
    {
        Add(_profile);
        Add(_unplug);
        Add(SharedOptions.Json());
        Add(new CalibrateFitCommand());

        // The parser insists on a subcommand unless the command has an action. Tool calls Run, never this.
        SetAction(_ => ExitCode.Success);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        using RobotClient robot = Connect(parsed, terminal);
        string profile = ProfileOf(_profile, parsed);

        // A script written for release 1 answers the questions of one leg at a time.
        Unplugging usual = !terminal.IsAttended ? Unplugging.EachLeg : robot.Exchange.Line.IsCable ? Unplugging.Once : Unplugging.Never;
        var calibration = new GuidedCalibration(robot, PersonBeside(robot, terminal), profile)
        {
            Unplugging = parsed.GetResult(_unplug)!.Implicit ? usual : parsed.GetValue(_unplug),
        };
        FitOutput.Show(calibration.Run(), terminal);
        ShowMotors(calibration.Motors, terminal);
        terminal.Note($"Saved in {profile} and on the board.");
        return ExitCode.Success;
    }

    private static void ShowMotors(MotorModel? motors, Terminal terminal)
    {
        terminal.AddJson(new { MotorsUnderLoad = motors });
        if (motors is { } found)
        {
            terminal.Line($"Motors under load: {found.InWords()}");
        }
    }
}
