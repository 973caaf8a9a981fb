using SmcRobot.Cli;
using SmcRobot.Desktop.Files;
using SmcRobot.Optimization;
using SmcRobot.Paper.Solving;

namespace SmcRobot.Benchmarks.Convex;

/// <summary>How `solve` fares on seeded convex problems in bad units. Each list holds seeds.</summary>
internal sealed record ConvexTrials(int Problems, int Solved, int[] Infeasible, int[] FalselyConverged, int[] Unsolved)
{
    private const int Sample = 3000;
    private const double Tolerance = 1e-6;

    public static ConvexTrials Of(int problems)
    {
        (int Seed, Status Status, bool IsRight)[] ends = [.. Enumerable.Range(0, problems).Select(Solve)];
        int[] Seeds(Func<Status, bool> said) => [.. ends.Where(end => !end.IsRight && said(end.Status)).Select(end => end.Seed)];
        return new ConvexTrials(
            problems,
            ends.Count(end => end.IsRight),
            Seeds(status => status == Status.Infeasible),
            Seeds(status => status == Status.Converged),
            Seeds(status => status is not (Status.Infeasible or Status.Converged)));
    }

    public static void Run(Terminal terminal)
    {
        ConvexTrials trials = terminal.Progress("Solving", _ => Of(Sample));
        terminal.Facts(
            ("Solved", $"{trials.Solved} of {trials.Problems}"),
            ("Called infeasible", $"{trials.Infeasible.Length}"),
            ("Falsely converged", $"{trials.FalselyConverged.Length}"),
            ("Another status", $"{trials.Unsolved.Length}"));
        terminal.Json(trials);
    }

    private static (int Seed, Status Status, bool IsRight) Solve(int seed)
    {
        var problem = new ConvexProblem(seed);
        Solution solution = Solver.Solve(ProblemFile.Read(YamlFile.Parse(problem.Text, $"seed {seed}")));
        bool isAtMinimum = Math.Abs(solution.Objective - problem.Minimum) <= Tolerance * Math.Max(1, Math.Abs(problem.Minimum));
        return (seed, solution.Status, solution.Status == Status.Converged && isAtMinimum && solution.MaxViolation <= Tolerance);
    }
}
