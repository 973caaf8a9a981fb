using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Reports.Mcap;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Cli;

/// <summary>What every command that ends in a run gives: a summary or JSON, a trace, an MCAP file and a report.</summary>
internal sealed class RunOutputs
{
    private readonly OutputOption _trace = new("--trace", "Write a row of CSV for each period.") { HelpName = "FILE.csv" };
    private readonly OutputOption _mcap = new("--mcap", "Write the run for Foxglove's viewer.") { HelpName = "FILE.mcap" };
    private readonly OutputOption _report = SharedOptions.Report();

    public RunOutputs(Command command)
    {
        command.Add(SharedOptions.Json());
        command.Add(_trace);
        command.Add(_mcap);
        command.Add(_report);
    }

    /// <summary>Whether a file is asked for that takes every period of the run.</summary>
    public bool NeedTrace(ParseResult parsed) => new[] { _trace, _mcap, _report }.Any(output => parsed.GetValue(output) is not null);

    /// <summary>Whether a file is asked for that cannot hold several runs.</summary>
    public bool NeedSingleRun(ParseResult parsed) => (parsed.GetValue(_trace) ?? parsed.GetValue(_mcap)) is not null;

    public string? ReportPath(ParseResult parsed) => parsed.GetValue(_report);

    /// <param name="source">Where the run came from: "simulated, exact plant, seed 0".</param>
    /// <param name="extras">What this command knows besides.</param>
    /// <returns>The exit code: success only if the robot arrived, or obeyed its commands to their end.</returns>
    public int Show(RunResult run, string source, ParseResult parsed, Terminal terminal, params IEnumerable<Fact> extras)
    {
        Fact[] facts = [.. RunSummary.FactsOf(run, source), .. extras];
        terminal.Facts(facts.Where(fact => fact.Text is not null).Select(fact => (fact.Label, fact.Text!)));
        foreach (string warning in RunSummary.WarningsOf(run))
        {
            terminal.Warn(warning);
        }

        terminal.Json(facts.Append(new Fact("warnings", terminal.Warnings)).ToDictionary(fact => fact.Key, fact => fact.Value));
        if (parsed.GetValue(_trace) is { } trace)
        {
            terminal.Save(() => TraceFile.Write(trace, run));
        }

        if (parsed.GetValue(_mcap) is { } mcap)
        {
            terminal.Save(() => McapFile.Write(mcap, run, terminal.Warnings));
        }

        if (parsed.GetValue(_report) is { } report)
        {
            terminal.Save(() => OutputFile.WriteText(report, RunReport.Html(run, facts, terminal.Warnings)));
        }

        if (run.Failure is { } failure)
        {
            terminal.Fail(failure.Message);
            return ExitCode.Failed;
        }

        return run.HasSucceeded ? ExitCode.Success : ExitCode.Failed;
    }
}
