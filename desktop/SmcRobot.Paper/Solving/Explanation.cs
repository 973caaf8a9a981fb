using SmcRobot.Optimization;
using SmcRobot.Paper.Expressions;
using static System.FormattableString;

namespace SmcRobot.Paper.Solving;

/// <summary>Puts how a solve ended into words, with its cause and what to try next.</summary>
internal static class Explanation
{
    private const int MostNamed = 4;

    public static string Of(Status status, bool maximizes) =>
        maximizes ? Of(status, "maximum", "rising") : Of(status, "minimum", "falling");

    public static string OfMinimum(LocalModel model)
    {
        Point point = model.Point;
        bool isPlateau = point.Problem.Objective.Variables.Any()
            && Array.TrueForAll(point.Gradient, slope => slope == 0)
            && model.Axes.Count > 0
            && model.Axes.All(axis => point.Moved(1e-2 * axis.Direction).Objective == point.Objective);
        string remark = isPlateau ? " The objective is flat here, so another start may find a better one." : "";
        return Of(Status.Converged, point.Problem.Maximizes) + remark;
    }

    /// <summary>For a start at which some formula has no value.</summary>
    public static string OfBadStart(Point start)
    {
        if (FirstBreakdown(start) is not var (formula, breakdown))
        {
            return Of(Status.OutOfDomain, start.Problem.Maximizes);
        }

        UserProblem problem = start.Problem;
        int[] held = [.. breakdown.Variables.Where(i => start.X[i] != problem.GivenStart[i] || problem.Lower[i] == problem.Upper[i])];
        string Bounded(int i) => $"The bounds of {problem.Variables.All[i]}, "
            + Invariant($"[{problem.Lower[i]:G6}, {problem.Upper[i]:G6}], put it at {start.X[i]:G6}.");
        string advice = breakdown.IsOverflow ? "Start where it is smaller." : "Start inside its domain.";
        return $"{formula} has no finite value at the start: {breakdown.Cause}. "
            + (held.Length > 0 ? string.Join(' ', held.Take(MostNamed).Select(Bounded)) : advice);
    }

    /// <summary>For a solve that ended at this point without a minimum.</summary>
    public static string OfFailure(Point end, Status status)
    {
        UserProblem problem = end.Problem;
        string general = Of(status, problem.Maximizes);
        if (status == Status.Infeasible)
        {
            Row? constant = problem.Constraints.Where((row, k) => !row.Formula.Variables.Any() && end.Miss(k) != 0).FirstOrDefault();
            return constant is null ? general
                : $"Constraint {constant.Item + 1} has no variable, and does not hold. If a comma made it, write decimals with a point.";
        }

        if (status != Status.OutOfDomain || Neighbours(end).Select(FirstBreakdown).FirstOrDefault(found => found is not null)
            is not var (formula, breakdown))
        {
            return general;
        }

        string advice = breakdown.IsOverflow
            ? "Rescale the formula, or take its logarithm. If the objective itself is that large, it may have no limit."
            : "A bound can keep the search inside the domain.";
        return $"{formula} has no finite value just beyond this point: {breakdown.Cause}. {advice}";
    }

    private static string Of(Status status, string minimum, string falling) => status switch
    {
        Status.Converged => $"A local {minimum}.",
        Status.Infeasible =>
            "The constraints cannot all be met near here. They may contradict each other; if not, try another start.",
        Status.Diverged => $"The objective keeps {falling} along the constraints: there is no {minimum} this way.",
        Status.OutOfDomain => "The way on leads to where a formula or its slope has no finite value.",
        Status.OutOfSteps => "Still making progress at the step limit. Start again from this x to go on.",
        _ => $"No step makes progress, but this could not be shown to be a smooth {minimum}. It may be a kink (abs, min, max), "
            + $"the constraints may be degenerate here, or there may be no {minimum}.",
    };

    // The nearest come first.
    private static IEnumerable<Point> Neighbours(Point point) =>
        from decade in Enumerable.Range(-12, 13)
        from variable in Enumerable.Range(0, point.X.Length)
        from sign in new[] { 1, -1 }
        select point.Moved(variable, sign * Math.Pow(10, decade) * point.Sizes[variable]);

    private static (string Formula, Breakdown Breakdown)? FirstBreakdown(Point point)
    {
        if (Breakdown.Of(point.Problem.Objective, point.X) is { } ofObjective)
        {
            return ("The objective", ofObjective);
        }

        foreach (Row row in point.Problem.Constraints)
        {
            if (Breakdown.Of(row.Formula, point.X) is { } ofRow)
            {
                return ($"Constraint {row.Item + 1}", ofRow);
            }
        }

        return null;
    }
}
