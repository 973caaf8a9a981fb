using SmcRobot.Optimization;

namespace SmcRobot.Paper.Solving;

/// <summary>Where a solve ended, and why.</summary>
/// <param name="Name">The problem's, if it has one.</param>
/// <param name="Status">How it ended.</param>
/// <param name="X">The last point; for an infeasible problem, the one of least violation.</param>
/// <param name="Objective">At X. Not finite if the start is outside its domain.</param>
/// <param name="MaxViolation">The most by which any constraint fails to hold.</param>
/// <param name="Residuals">Each constraint's left side less its right. For a range, the middle less the nearer end.</param>
/// <param name="Multipliers">Such that gradient + J^T lambda + the bounds' multipliers = 0. Empty unless it converged.</param>
/// <param name="Steps">Of the float32 optimizer, over all rounds.</param>
/// <param name="Message">The status in words, with what to try next.</param>
public sealed record Solution(
    string? Name,
    Status Status,
    IReadOnlyList<double> X,
    double Objective,
    double MaxViolation,
    IReadOnlyList<double> Residuals,
    IReadOnlyList<double> Multipliers,
    int Steps,
    string Message)
{
    /// <summary>The name of each entry of X.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>For each constraint, whether its two sides are equal at X.</summary>
    public IReadOnlyList<bool> Active { get; init; } = [];

    /// <summary>For each variable, "lower" or "upper" if it is on that bound, and otherwise null.</summary>
    public IReadOnlyList<string?> ActiveBounds { get; init; } = [];

    /// <summary>For each variable, the multiplier of the bound that holds it, or 0. Empty unless it converged.</summary>
    public IReadOnlyList<double> BoundMultipliers { get; init; } = [];

    /// <summary>Puts a point back into the user's order and signs.</summary>
    internal static Solution At(Point point, Status status, int steps, IList<double>? multipliers)
    {
        UserProblem problem = point.Problem;
        int sense = problem.Maximizes ? -1 : 1;
        int[][] items = [.. problem.Constraints.Index().GroupBy(pair => pair.Item.Item, pair => pair.Index)
            .OrderBy(rows => rows.Key)
            .Select(rows => rows.OrderBy(row => point.Residuals[row]).ToArray())];

        // Adding zero turns -0 into 0.
        double Residual(int[] rows) => (problem.Constraints[rows[0]].Sign * point.Residuals[rows[0]]) + 0.0;
        double Multiplier(int[] rows) => rows.Sum(row => sense * problem.Constraints[row].Sign * multipliers![row]) + 0.0;
        double BoundMultiplier(int variable) => point.Rows
            .Sum(row => problem.BoundOf(row) is { } bound && bound.Variable == variable ? sense * bound.Sign * multipliers![row] : 0);
        string? ActiveBound(double value, int i) => value == problem.Lower[i] ? "lower" : UpperOrNone(value, i);
        string? UpperOrNone(double value, int i) => value == problem.Upper[i] ? "upper" : null;

        return new(
            problem.Name,
            status,
            point.X,
            (sense * point.Objective) + 0.0,
            point.Violation,
            [.. items.Select(Residual)],
            multipliers is null ? [] : [.. items.Select(Multiplier)],
            steps,
            Explanation.Of(status, problem.Maximizes))
        {
            Variables = problem.Variables.All,
            Active = [.. items.Select(rows => point.IsOnBoundary(rows[0]))],
            ActiveBounds = [.. point.X.Select(ActiveBound)],
            BoundMultipliers = multipliers is null ? [] : [.. point.X.Select((_, i) => BoundMultiplier(i))],
        };
    }
}
