using System.CommandLine;
using System.Globalization;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Cli.Commands;

internal sealed class CheckCommand : BoardCommand
{
    private readonly OutputOption _profile = SharedOptions.UpdatedProfile();
    private readonly Option<bool> _unattended = new("--unattended")
    {
        Description = "The wheels are off the ground: run them at once, ask nothing and save nothing.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string?> _meter = new("--battery-volts")
    {
        Description = "What a meter reads across the battery now. The board's own reading is trimmed to it.",
        HelpName = "V",
    };

    public CheckCommand()
        : base(
            "check",
            "With the wheels off the ground: find wiring faults, measure the motors and time the loop.",
            "smc-robot check --port COM5",
            "smc-robot check --battery-volts 7.82",
            "smc-robot check --port /dev/ttyUSB1 --unattended --json")
    {
        Add(_profile);
        Add(_unattended);
        Add(_meter);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        double? meterVolts = MeterVolts(parsed);
        using RobotClient robot = Connect(parsed, terminal);
        ConsoleOperator? person = parsed.GetValue(_unattended) ? null : PersonBeside(robot, terminal);
        CheckResult result = new RobotCheck(robot, person, ProfileOf(_profile, parsed)) { MeterVolts = meterVolts }.Run();
        terminal.Line();
        terminal.Facts(FactsOf(result).Where(fact => fact.Text != null).Select(fact => (fact.Label, fact.Text!)));
        terminal.Json(result);
        foreach (string warning in result.Warnings)
        {
            terminal.Warn(warning);
        }

        if (result.Problem != null)
        {
            terminal.Fail(result.Problem);
        }

        return result.Passed ? ExitCode.Success : ExitCode.Failed;
    }

    private double? MeterVolts(ParseResult parsed)
    {
        if (parsed.GetValue(_meter) is not { } text)
        {
            return null;
        }

        if (parsed.GetValue(_unattended))
        {
            throw new InputException("--battery-volts saves a setting, and --unattended saves nothing; give only one of them");
        }

        return Numbers.Parse(text.TrimEnd('V', 'v').Replace(',', '.')) is > 0 and double volts
            ? volts
            : throw new InputException($"--battery-volts is {InputFile.Quote(text)}, but must be a voltage such as 7.82");
    }

    private static (string Label, string? Text)[] FactsOf(CheckResult result) =>
    [
        ("Battery", result is { Passed: true, BatteryVolts: 0 } ? null : Text($"{result.BatteryVolts:0.0} V")),
        ("Gyro", Describe(result.Gyro)),
        ("Counts a turn", Text($"left {result.LeftCountsPerTurn:0}, right {result.RightCountsPerTurn:0}")),
        ("Left motor", result.LeftMotor?.InWords()),
        ("Right motor", result.RightMotor?.InWords()),
        ("Wheel gains", Text($"proportional {result.WheelProportionalGain:0.00}, integral {result.WheelIntegralGain:0.0} /s")),
        ("Lidar", Describe(result.Lidar)),
        ("Lidar's angle", Text($"{result.LidarAngleRad:0.00} rad{(result.LidarUpsideDown == true ? ", upside down" : "")}")),
        ("Loop", Describe(result.Loop)),
        ("Check", Verdict(result)),
    ];

    private static string? Describe(GyroFindings? gyro) =>
        Text($"{gyro?.Chip} {gyro?.Mounting}, bias {gyro?.BiasDegS:0.0} degrees a second");

    private static string? Describe(LidarHealth? lidar) =>
        Text($"{lidar?.TurnsPerS:0.0} turns a second, {lidar?.GoodFrames} good frames, {lidar?.DamagedFrames} damaged");

    private static string? Describe(LoopTiming? loop) =>
        Text($"at most {1000 * loop?.WorstWorkS:0.0} ms of work in {1000 * loop?.PeriodS:0} ms, {loop?.Overruns} late");

    private static string Verdict(CheckResult result) => result switch
    {
        { Passed: false } => "failed",
        { Saved: true } => "passed, and saved",
        _ => "passed; the measurements were not saved",
    };

    // A figure that was not measured leaves its line out.
    private static string? Text(FormattableString line) =>
        line.GetArguments().Contains(null) ? null : line.ToString(CultureInfo.InvariantCulture);
}
