using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>
/// A user's problem in a form that has the same answer, and has slopes there. Its corners become further variables and rows,
/// and a variable that its bounds pin to a place with no slope becomes a number.
/// </summary>
internal sealed class SmoothProblem
{
    // Beyond this many new rows a solve would take too long, so the corners stay.
    private const int MostConditions = 2 * ProblemFile.MaxConstraints;

    private readonly UserProblem _given;

    public SmoothProblem(UserProblem given)
    {
        _given = given;
        Problem = WithoutCorners(WithoutPinnedVariables(given));
    }

    public UserProblem Problem { get; }

    public Point ForUser(Point point) =>
        new(_given.WithUnits(point.Problem.Units[.._given.Start.Length]), point.X[.._given.Start.Length]);

    /// <summary>The multipliers of the user's own rows and bounds, between which the new rows lie.</summary>
    public double[] ForUser(IList<double> multipliers) =>
        [.. multipliers.Take(_given.Constraints.Count), .. multipliers.Skip(Problem.Constraints.Count)];

    private static UserProblem WithoutPinnedVariables(UserProblem problem)
    {
        int[] pinned = [.. Enumerable.Range(0, problem.Start.Length).Where(i => problem.Lower[i] == problem.Upper[i])];
        if (pinned.Length == 0 || new Point(problem, problem.Start).HasDerivatives)
        {
            return problem;
        }

        Expression Pin(Expression formula) => pinned.Aggregate(formula, (rest, i) => rest.With(i, problem.Lower[i]));
        IEnumerable<Row> rows = problem.Constraints.Select(row => row with { Formula = Pin(row.Formula) });
        return new UserProblem(Pin(problem.Objective), rows, problem.GivenStart, problem.Lower, problem.Upper);
    }

    private static UserProblem WithoutCorners(UserProblem problem)
    {
        var corners = new Corners(problem.Start);
        Expression objective = corners.Remove(problem.Objective, wish: -1);
        Row Smoothed(Row row) => row.IsEquality ? row : row with { Formula = corners.Remove(row.Formula, wish: 1) };
        Row[] rows = [.. problem.Constraints.Select(Smoothed)];
        if (corners.Conditions.Count is 0 or > MostConditions)
        {
            return problem;
        }

        double[] added = corners.Start[problem.Start.Length..];
        return new UserProblem(
            objective,
            [.. rows, .. corners.Conditions.Select(condition => new Row(condition, IsEquality: false, Item: -1, Sign: 1))],
            [.. problem.GivenStart, .. added],
            [.. problem.Lower, .. added.Select(_ => double.NegativeInfinity)],
            [.. problem.Upper, .. added.Select(_ => double.PositiveInfinity)]);
    }
}
