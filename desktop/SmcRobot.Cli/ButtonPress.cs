using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Cli;

/// <summary>`virtual-board --press`: drives whatever the virtual robot's button drives, and says what truly happened.</summary>
internal static class ButtonPress
{
    /// <param name="scenario">Takes the place of the course for which the button's mission was made.</param>
    public static int Run(string? scenario, Terminal terminal)
    {
        VirtualRobot body = terminal.User.VirtualPort.Open();
        using var robot = new RobotClient(body) { Interrupt = terminal.CatchInterrupt() };
        terminal.Note($"This is {body.Description}.");
        int? leg = VirtualRobot.LegOfNextPress(robot);
        if (scenario is not null)
        {
            body.Stage(ScenarioFile.Load(scenario), scenario);
        }
        else if (leg is null)
        {
            body.StageForButton(robot, terminal.Warn);
        }

        Sight start = body.Place();
        bool hasStarted = leg is null ? body.PressAndWait(robot) : body.PressForLeg(robot, leg.Value);
        BoardStatus status = robot.ReadStatus();
        Sight end = body.Do("look");
        RunOutcome? outcome = !hasStarted || status.LastRun is not { } run ? null
            : end.HasTouched ? RunOutcome.Contact
            : RunResult.OutcomeOf(run.Outcome);
        Show(outcome, status.Fault, end.From(start), end.Clearance, terminal);
        return outcome == RunOutcome.Reached && status.Fault == Fault.None ? ExitCode.Success : ExitCode.Failed;
    }

    private static void Show(RunOutcome? outcome, Fault fault, Pose end, double? clearance, Terminal terminal)
    {
        string ending = outcome switch
        {
            null => "the press started no run",
            RunOutcome.Contact => "contact: the body touched an obstacle, and the virtual robot drove on through it",
            { } ended => Names.Of(ended),
        };
        terminal.Facts(
            ("Outcome", ending),
            ("Fault", FaultHelp.Describe(fault)),
            ("Truly at", Invariant($"x {end.X:0.000} m, y {end.Y:0.000} m, heading {end.Heading:0.000} rad, from its start")),
            ("Least clearance", clearance is { } metres ? Invariant($"{Math.Max(metres, 0):0.000} m") : "no obstacles"));
        terminal.Json(new Dictionary<string, object?>
        {
            ["outcome"] = outcome,
            ["fault"] = fault == Fault.None ? null : fault,
            ["x_m"] = end.X,
            ["y_m"] = end.Y,
            ["heading_rad"] = end.Heading,
            ["min_clearance_m"] = clearance,
            ["warnings"] = terminal.Warnings,
        });
    }
}
