using System.CommandLine;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Cli;

/// <summary>What `sim` and `hil` give: the usual outputs for one run, and a summary, a table and a page for several.</summary>
internal sealed class BatchOutputs
{
    private readonly OutputOption _table = new("--table", "Write a row of CSV for each run, with the fields of --json as columns.")
    {
        HelpName = "FILE.csv",
    };

    private readonly RunOutputs _run;
    private readonly RecordOption _record;

    public BatchOutputs(Command command)
    {
        _run = new RunOutputs(command);
        _record = new RecordOption(command);
        command.Add(_table);
    }

    public bool NeedRecord(ParseResult parsed) => _record.IsGiven(parsed);

    /// <summary>Refuses all that could go wrong before anything runs.</summary>
    public IEnumerable<Trial> Prepare(Batch batch, ParseResult parsed, Terminal terminal)
    {
        if (batch.Count > 1 && (_run.NeedSingleRun(parsed) || NeedRecord(parsed)))
        {
            throw new InputException($"--trace, --mcap and --record each hold one run, not {batch.Count}; use --table or --report");
        }

        return terminal.Progress("Planning", _ => batch.Prepare());
    }

    /// <param name="newLoop">Gives each run's loop; null for the core in this process.</param>
    /// <param name="workers">How many runs may be made at once.</param>
    /// <returns>The exit code: success only if every run succeeded.</returns>
    public int Run(IEnumerable<Trial> trials, Func<IControlLoop?> newLoop, int workers, ParseResult parsed, Terminal terminal)
    {
        Trial first = trials.First();
        Batch batch = first.Variant.Batch;
        if (batch.Count == 1)
        {
            return RunOne(first, newLoop(), parsed, terminal);
        }

        SweepPage? page = _run.ReportPath(parsed) is null ? null : new SweepPage(batch);
        var runs = new BatchRun(trial => trial.Run(newLoop(), page?.Overlays(trial) == true), workers, terminal.CatchInterrupt());
        var summary = new SweepSummary(batch);
        terminal.Progress($"Making {batch.Count} runs", bar => Tabulate(parsed, terminal, runs.ResultsOf(trials).Select(result =>
        {
            summary.Add(result);
            page?.Add(result);
            terminal.AddJsonItem("runs", result.Row.ToDictionary(field => field.Key, field => field.Value));
            bar((double)summary.Total.Runs / batch.Count);
            return result;
        })));

        Show(summary, terminal);
        if (page is not null)
        {
            terminal.Save(() => OutputFile.WriteText(_run.ReportPath(parsed)!, page.Html(summary, terminal.Warnings)));
        }

        if (runs.Failure is { } failure)
        {
            terminal.Fail($"after {summary.Total.Runs} of {batch.Count} runs: {failure}");
        }

        return summary.Total.Succeeded == batch.Count ? ExitCode.Success : ExitCode.Failed;
    }

    private static void Show(SweepSummary summary, Terminal terminal)
    {
        Tally total = summary.Total;
        terminal.Table(Tally.Columns, summary.Rows);
        foreach (string note in summary.Notes)
        {
            terminal.Line(note);
        }

        terminal.Warn(summary.Warnings);
        terminal.Json(new { Count = total.Runs, total.Succeeded, total.Chattered, total.Outcomes, terminal.Warnings });
    }

    private int RunOne(Trial trial, IControlLoop? loop, ParseResult parsed, Terminal terminal)
    {
        terminal.Warn(trial.Variant.Warnings);
        TrialResult result = terminal.Progress("Running", _ => trial.Run(loop, _run.NeedTrace(parsed)));
        _record.Write(NeedRecord(parsed) ? result.FetchRecord() : null, parsed, terminal);
        terminal.Warn(result.ExtraWarnings);
        Tabulate(parsed, terminal, [result]);
        return _run.Show(result.Run, result.Source, parsed, terminal, result.Extras);
    }

    // Reading the results is what makes the runs, so they are read whether or not a table is wanted.
    private void Tabulate(ParseResult parsed, Terminal terminal, IEnumerable<TrialResult> results)
    {
        if (parsed.GetValue(_table) is { } path)
        {
            terminal.Save(() => ResultTable.Write(path, results));
            return;
        }

        foreach (TrialResult _ in results)
        {
        }
    }
}
