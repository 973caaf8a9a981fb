using SmcRobot.Cli;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Failsafes;
using SmcRobot.Core.Switching;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Suites;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Loop;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Mutants;

/// <summary>One way to break the firmware, and the case of the built-in suite that is there to catch it.</summary>
internal sealed record BrokenFirmware(string Flaw, string Case, Mutation Mutation)
{
    // 80% of the default period, which is the most that a step is allowed.
    private const int SlowestSoundStep = 16_000;

    public static IReadOnlyList<BrokenFirmware> All { get; } =
    [
        new("sign for saturation", "the default law keeps the chattering bound",
            Mutation.Reads(typeof(SaturationLaw), "_boundaryLayer", 1e-9f)),
        new("no wheel failsafe", "the left wheel stalls", Mutation.Returns(typeof(WheelFailsafe), "Check", 0)),
        new("any count is believed", "a count jumps", Mutation.Reads(typeof(PoseEstimator), "_plausibleJitter", 1e3f)),
        new("no gyro failsafe", "the gyro is knocked", Mutation.Returns(typeof(Gyro), "FaultWith", 0)),
        new("no lidar failsafe", "the lidar is covered", Mutation.Returns(typeof(LidarFailsafe), "Check", 0)),
        new("a late lidar failsafe", "the lidar comes loose", Mutation.Swaps(typeof(LidarFailsafe), "Check", LidarFailsafe.Patience, 0.6f)),
        new("the battery is never flat", "the battery runs flat", Mutation.Returns(typeof(BatteryGuard), "get_IsFlat", 0)),
        new("the loop ignores the battery", "the battery runs flat in real time", Mutation.Returns(typeof(Robot), "WatchBattery")),
        new("one low reading trips", "short dips stop nothing", Mutation.Swaps(typeof(BatteryGuard), "get_IsFlat", 4, 1)),
        new("the loop ignores the link", "the link is lost in real time", Mutation.Returns(typeof(Robot), "WatchHost")),
        new("a late dead man", "the link is lost", Mutation.Swaps(typeof(DeadMan), "ArmForMotors", 5000, -100_000)),
        new("a slow loop", "the loop keeps its period", Mutation.Wastes(typeof(Firmware.Loop.Run), "StepSimulated", 21_000)),
        new("slow encoders", "the loop keeps its period", Mutation.Wastes(typeof(Encoder), "Read", 11_000)),
        new("a slow lidar port", "the loop keeps its period with sensors", Mutation.Wastes(typeof(StoredLidarPort), "Read", 31_000)),
    ];

    /// <summary>Runs the whole built-in suite on each broken firmware, and on a sound one that is as slow as a board may be.</summary>
    public static void Run(Terminal terminal)
    {
        IReadOnlyList<SuiteCase> suite = SuiteFile.Load(null);
        Verdict[] sound = Judge(Mutation.Wastes(typeof(Firmware.Loop.Run), "StepSimulated", SlowestSoundStep), suite);
        var caught = All.Select(broken => (broken, Failed: Judge(broken.Mutation, suite).Where(each => each.HasFailed).ToArray()))
            .Select(each => new
            {
                each.broken.Flaw,
                FailedRuns = each.Failed.Length,
                Reason = each.Failed.FirstOrDefault(verdict => verdict.Case == each.broken.Case)?.Reasons[0] ?? "not caught by its case",
            })
            .ToArray();

        double seconds = sound.Sum(verdict => verdict.Seconds);
        int passed = sound.Count(verdict => verdict.Kind == VerdictKind.Passed);
        terminal.Line(Invariant($"A sound board whose step takes 16 ms passes {passed} of {sound.Length} runs, in {seconds:0} s.\n"));
        terminal.Table(
            ["Flaw", "Runs failed", "For example"], caught.Select(each => new[] { each.Flaw, $"{each.FailedRuns}", each.Reason }));
        terminal.Json(new { SoundPassed = passed, Runs = sound.Length, SoundS = seconds, Flaws = caught });
    }

    public static Verdict[] Judge(Mutation mutation, IEnumerable<SuiteCase> cases)
    {
        using var robot = new RobotClient(new MutantBoard(mutation));
        return [.. new SuiteRun(robot, null, default).VerdictsOf(cases)];
    }
}
