using System.CommandLine;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Cli.Commands;

internal sealed class DriveCommand : BoardCommand
{
    private readonly Argument<string> _scenario = SharedOptions.Scenario();
    private readonly Option<bool> _onButton = new("--on-button")
    {
        Description = "Only save the mission on the robot. Then unplug the link and press its button.",
        Arity = ArgumentArity.Zero,
    };

    private readonly RunOutputs _outputs;
    private readonly RecordOption _record;

    public DriveCommand()
        : base(
            "drive",
            "Drive the real robot, with the settings on its board. Ctrl+C stops it, and so does a lost link.",
            "smc-robot drive corridor-small --port /dev/ttyUSB1",
            "smc-robot drive scenario.yaml --port COM5 --on-button")
    {
        Add(_scenario);
        Add(_onButton);
        _outputs = new RunOutputs(this);
        _record = new RecordOption(this);
    }

    private string Source => $"{(IsVirtual ? "virtual" : "real")} robot, by odometry";

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        OutputOption? output = Options.OfType<OutputOption>().FirstOrDefault(option => parsed.GetValue(option) is not null);
        if (parsed.GetValue(_onButton) && output is not null)
        {
            throw new InputException(
                $"--on-button makes no run for {output.Name}; afterwards use `smc-robot download`, then `smc-robot replay`");
        }

        using RobotClient robot = Connect(parsed, terminal);
        Settings settings = robot.ReadSettings();
        Scenario scenario = ScenarioFile.Load(parsed.GetRequiredValue(_scenario), settings, terminal.Warn);
        scenario = robot.Exchange.Line.Suit(scenario, settings);
        if (terminal.Progress("Planning", _ => MissionBuilder.Build(scenario, settings)) is not { } mission)
        {
            return _outputs.Show(new RunResult(scenario, settings, null, RunOutcome.NoRoute, [], null), Source, parsed, terminal);
        }

        robot.StopIfInterrupted();
        bool isCalibrated = settings.IsSet(SettingTable.Calibrated);

        // A gyro that was fitted after the wheels were calibrated still has its nominal scale.
        bool hasNewGyro = settings.IsSet(SettingTable.Gyro) && settings[SettingTable.GyroScale] == 1;
        string? drift = ExpectedDrift.Warning(mission, settings, isCalibrated && !hasNewGyro);
        terminal.Warn(new[] { isCalibrated ? null : BoardFacts.Uncalibrated, drift }.OfType<string>());
        terminal.Warn(Forecast.WarningsOf(mission, settings, mayBeCapped: true));
        if (!parsed.GetValue(_onButton))
        {
            VirtualBody?.Stage(scenario, parsed.GetRequiredValue(_scenario));
            return Drive(robot, scenario, mission, parsed, terminal);
        }

        robot.SaveMission(mission);
        VirtualBody?.KeepForButton(scenario, parsed.GetRequiredValue(_scenario));
        terminal.Line($"Saved {scenario.Name}. Unplug any cable, put the robot on its start and press its button: it sets off 3 s later.");
        if (IsVirtual)
        {
            terminal.Note("On the virtual robot, `smc-robot virtual-board --press` does that.");
        }

        if (robot.ReadStatus().Fault is not Fault.None and var fault)
        {
            terminal.Warn($"the first press will only clear the fault {FaultHelp.Describe(fault)}");
        }

        terminal.Json(new { Scenario = scenario.Name, Uploaded = true, terminal.Warnings });
        return ExitCode.Success;
    }

    private int Drive(RobotClient robot, Scenario scenario, Mission mission, ParseResult parsed, Terminal terminal)
    {
        (BoardStatus status, byte[]? whole) = terminal.Progress(
            "Driving; Ctrl+C stops",
            bar => HostedDrive.RunBeside(robot, mission, new DriveProgress(bar, terminal.IsLive ? null : terminal.Note).Report));
        terminal.Warn(BoardFacts.WarningsOf(status.LastRun, mission.Control));

        byte[] record = whole
            ?? terminal.Progress("Downloading the run", robot.DownloadNewRecord)
            ?? throw new IOException($"the run ended as {Names.Of(status.LastRun!.Outcome)}, but the board could not save its record");
        _record.Write(record, parsed, terminal);
        var replay = new Replay(RecordReader.Read(record));
        terminal.Warn(replay.Warnings());
        RunResult run = replay.ToRun(scenario);
        if (VirtualBody?.Do("look") is { HasTouched: true } end)
        {
            run = run with { Outcome = RunOutcome.Contact, MinimumClearance = end.Clearance };
        }

        return _outputs.Show(run, Source, parsed, terminal, BoardFacts.TimingOf(status.LastRun));
    }
}
