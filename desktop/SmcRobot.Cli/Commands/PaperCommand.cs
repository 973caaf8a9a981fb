using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Paper.Experiments;

namespace SmcRobot.Cli.Commands;

internal sealed class PaperCommand : ToolCommand
{
    private const string Title = "Robust Constrained Optimization via Sliding Mode Control: the experiments";

    private readonly OutputOption _report = SharedOptions.Report();
    private readonly Argument<string?> _experiment = new("EXPERIMENT")
    {
        Description = $"One of {string.Join(", ", Experiment.All.Select(each => each.Name))}. Without it, all.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public PaperCommand()
        : base(
            "paper",
            "Simulate the paper's experiments, and set its figures beside ours.",
            "smc-robot paper --report paper.html",
            "smc-robot paper shidoku --json")
    {
        Add(_experiment);
        Add(SharedOptions.Json());
        Add(_report);
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        (string Name, ExperimentResult Result)[] runs = [.. Experiment.Named(parsed.GetValue(_experiment))
            .Select(experiment => (experiment.Name, terminal.Progress(experiment.Name, _ => experiment.Run())))];
        ExperimentResult[] results = [.. runs.Select(run => run.Result)];
        Tally tally = Tally.Of(results);
        terminal.Line(tally.InWords());
        terminal.Line();
        foreach ((string name, ExperimentResult result) in runs)
        {
            Print(name, result, terminal);
        }

        terminal.Json(new
        {
            Tally = tally,
            Experiments = runs.Select(run => new { run.Name, run.Result.Title, run.Result.Setup, run.Result.Findings, run.Result.Sweep }),
        });
        if (parsed.GetValue(_report) is { } report)
        {
            Section[] sections = [Tally.ToSection(results), .. results.Select(result => result.ToSection())];
            OutputFile.WriteText(report, PaperReport.Html(Title, sections));
        }

        // A claim that does not reproduce is a result, not a failure of the run.
        return ExitCode.Success;
    }

    // Four columns of phrases are too wide for a terminal, so each finding takes its own lines.
    private static void Print(string name, ExperimentResult result, Terminal terminal)
    {
        terminal.Line($"{result.Title} ({name}, simulated)");
        terminal.Line(result.Introduction);
        terminal.Line();
        foreach (Finding finding in result.Findings)
        {
            terminal.Line(finding.Paper is null ? $"  {finding.Subject}" : $"  {finding.Subject}: {finding.FullVerdict}");
            if (finding.Paper is not null)
            {
                terminal.Line($"      paper  {finding.Paper}");
            }

            terminal.Line($"      ours   {finding.Ours}");
        }

        terminal.Line();
    }
}
