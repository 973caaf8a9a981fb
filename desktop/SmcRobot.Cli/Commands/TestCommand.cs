using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Suites;
using static System.FormattableString;

namespace SmcRobot.Cli.Commands;

internal sealed class TestCommand : BoardCommand
{
    private readonly Argument<string?> _suite = new("SUITE")
    {
        Description = "A YAML file of cases. Without it, the built-in suite, which accepts a newly flashed board.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly OutputOption _junit = new("--junit", "Write the verdicts as JUnit XML, for a CI system.") { HelpName = "FILE.xml" };
    private readonly Option<string?> _report = new("--report")
    {
        Description = "Keep the page and the record of each run that fails.",
        HelpName = "FOLDER",
    };

    public TestCommand()
        : base(
            "test",
            "Run a suite of cases on a board that drives a simulated robot. It moves no motor and changes no setting.",
            "smc-robot test --port /dev/ttyUSB1",
            "smc-robot test suite.yaml --port virtual --junit results.xml --report failures")
    {
        Add(_suite);
        Add(SharedOptions.Json());
        Add(_junit);
        Add(_report);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string? path = parsed.GetValue(_suite);
        IReadOnlyList<SuiteCase> cases = terminal.Progress("Reading the suite", _ => SuiteFile.Load(path));
        Evidence? evidence = parsed.GetValue(_report) is { } folder ? new Evidence(folder, terminal.Warn) : null;
        using RobotClient robot = Connect(parsed, terminal);
        var run = new SuiteRun(robot, evidence, terminal.CatchInterrupt());
        List<Verdict> verdicts = Watch(run.VerdictsOf(cases), cases.Sum(each => each.Count), terminal);

        string name = Path.GetFileNameWithoutExtension(path ?? SuiteFile.BuiltIn);
        Show(name, verdicts, terminal);
        if (parsed.GetValue(_junit) is { } junit)
        {
            terminal.Save(() => JUnitFile.Write(junit, name, verdicts));
        }

        if (run.Failure is { } failure)
        {
            terminal.Fail(failure);
        }

        return run.Failure is not null || verdicts.Any(verdict => verdict.HasFailed) ? ExitCode.Failed : ExitCode.Success;
    }

    // A CI system's log cannot show a bar, so it gets a line for each run.
    private static List<Verdict> Watch(IEnumerable<Verdict> coming, int count, Terminal terminal)
    {
        List<Verdict> verdicts = [];
        terminal.Progress($"Testing the board in {count} runs", bar =>
        {
            foreach (Verdict verdict in coming)
            {
                verdicts.Add(verdict);
                bar((double)verdicts.Count / count);
                if (!terminal.IsLive)
                {
                    terminal.Note($"{verdicts.Count}/{count} {Names.Of(verdict.Kind)}: {verdict.Name}");
                }
            }
        });
        return verdicts;
    }

    private static void Show(string suite, List<Verdict> verdicts, Terminal terminal)
    {
        terminal.Table(
            ["Verdict", "Took", "Case"],
            verdicts.Select(each => new[] { Names.Of(each.Kind), Invariant($"{each.Seconds:0.0} s"), each.Name }));
        foreach (Verdict verdict in verdicts.Where(each => each.Kind != VerdictKind.Passed && each.WasTried))
        {
            string[] details = [.. verdict.Reasons, .. new[] { verdict.Report }.OfType<string>()];
            terminal.Line($"\n{Names.Of(verdict.Kind)}: {verdict.Name}\n  {string.Join("\n  ", details)}");
        }

        var totals = new
        {
            Suite = suite,
            Passed = verdicts.Count(each => each.Kind == VerdictKind.Passed),
            Failed = verdicts.Count(each => each.HasFailed),
            Skipped = verdicts.Count(each => each.Kind == VerdictKind.Skipped),
            TimeS = Math.Round(verdicts.Sum(each => each.Seconds), 3),
        };
        terminal.Line(Invariant($"\n{totals.Passed} passed, {totals.Failed} failed and {totals.Skipped} skipped, in {totals.TimeS:0} s."));
        terminal.Json(totals);
        terminal.AddJson(new { Cases = verdicts.Select(JsonOf), terminal.Warnings });
    }

    private static object JsonOf(Verdict verdict) => new
    {
        verdict.Name,
        verdict.Case,
        Verdict = verdict.Kind,
        verdict.Reasons,
        TimeS = verdict.Seconds,
        verdict.Report,
        Run = verdict.Fields.Count == 0 ? null : verdict.Fields.ToDictionary(field => field.Key, field => field.Value),
    };
}
