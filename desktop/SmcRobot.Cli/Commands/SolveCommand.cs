using System.CommandLine;
using System.Diagnostics;
using SmcRobot.Desktop.Files;
using SmcRobot.Optimization;
using SmcRobot.Paper.Solving;

namespace SmcRobot.Cli.Commands;

internal sealed class SolveCommand : ToolCommand
{
    private static readonly TimeSpan NoteInterval = TimeSpan.FromSeconds(5);

    private readonly Argument<string> _problem = new("PROBLEM")
    {
        Description = "A YAML or JSON file with minimize or maximize (an expression), start (such as [1, 2] for x1 and x2, "
            + "or {r: 1, h: 2}), and optionally subject_to (a list of a = b, a <= b or a >= b) and bounds (such as {r: [0, null]}).",
    };

    public SolveCommand()
        : base(
            "solve",
            "Minimise or maximise your own function under constraints. It follows the paper's two phases, reaching and sliding, "
                + "with adaptive steps in place of a switching law, and finishes with Newton's method.",
            "smc-robot solve problem.yaml",
            "smc-robot solve problem.json --json")
    {
        Add(_problem);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        UserProblem problem = ProblemFile.Read(parsed.GetRequiredValue(_problem));
        terminal.Warn(problem.Warnings);
        Solution solution = terminal.Progress("Solving", moveBar => Solver.Solve(problem, Reporter(terminal, moveBar)));
        terminal.Json(solution);
        terminal.AddJson(new { terminal.Warnings });
        terminal.Facts(
        [
            ("Problem", solution.Name ?? parsed.GetRequiredValue(_problem)),
            ("Status", $"{Names.Of(solution.Status)} after {solution.Steps} steps"),
            ("Objective", $"{solution.Objective:G9}"),
            ("Max violation", $"{solution.MaxViolation:G2}"),
            .. solution.X.Select((value, i) => (solution.Variables[i], $"{value:G9}{BoundRemark(solution, i)}")),
            .. solution.Multipliers.Select((value, i) => ($"Multiplier {i + 1}", $"{value:G6}{ActivityRemark(solution, problem, i)}")),
        ]);
        terminal.Line(solution.Message);
        return solution.Status == Status.Converged ? ExitCode.Success : ExitCode.Failed;
    }

    // A bar cannot say whether the steps still help, and a log file has no bar.
    private static Action<SolveProgress> Reporter(Terminal terminal, Action<double> moveBar)
    {
        var sinceNote = Stopwatch.StartNew();
        return progress =>
        {
            moveBar(progress.Fraction);
            if (sinceNote.Elapsed >= NoteInterval)
            {
                Solution best = progress.Best;
                terminal.Note($"Still solving. The best so far has objective {best.Objective:G9} and violation {best.MaxViolation:G2}.");
                sinceNote.Restart();
            }
        };
    }

    private static string BoundRemark(Solution solution, int variable)
    {
        string multiplier = solution.BoundMultipliers.Count > 0 ? $", multiplier {solution.BoundMultipliers[variable]:G6}" : "";
        return solution.ActiveBounds[variable] is { } side ? $"  (on its {side} bound{multiplier})" : "";
    }

    private static string ActivityRemark(Solution solution, UserProblem problem, int item)
    {
        bool isInequality = problem.Constraints.Any(row => row.Item == item && !row.IsEquality);
        string activity = solution.Active[item] ? "active" : $"not active, by {Math.Abs(solution.Residuals[item]):G6}";
        return isInequality ? $"  ({activity})" : "";
    }
}
