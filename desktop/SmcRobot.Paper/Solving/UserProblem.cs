using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>A problem written as formulas, in the user's own units.</summary>
public sealed class UserProblem
{
    /// <summary>The bounds are infinite where there are none. A start beyond one is moved onto it.</summary>
    internal UserProblem(Expression objective, IEnumerable<Row> constraints, double[] start, double[] lower, double[] upper)
    {
        Objective = objective;
        Constraints = [.. constraints.OrderBy(row => !row.IsEquality)];
        EqualityCount = Constraints.Count(row => row.IsEquality);
        (Lower, Upper) = (lower, upper);
        Bounds = [.. BoundsOf(lower, sign: 1), .. BoundsOf(upper, sign: -1)];
        Start = WithinBounds(start);
        GivenStart = start;

        // The guesses need points, and a point may need units.
        Units = VariableUnits.Widest(this);
        Units = VariableUnits.Guessed(new Point(this, Start));
    }

    /// <summary>What the file calls it, if anything.</summary>
    public string? Name { get; internal init; }

    internal VariableNames Variables { get => field ?? VariableNames.Numbered(Start.Length); init; }

    /// <summary>Whether the user's objective is the negative of ours.</summary>
    internal bool Maximizes { get; init; }

    /// <summary>To be minimised.</summary>
    internal Expression Objective { get; }

    /// <summary>The equalities first.</summary>
    internal IReadOnlyList<Row> Constraints { get; }

    internal int EqualityCount { get; }

    /// <summary>The finite bounds, which count as further rows.</summary>
    internal IReadOnlyList<Bound> Bounds { get; }

    internal double[] Lower { get; }

    internal double[] Upper { get; }

    internal double[] Start { get; }

    /// <summary>The start as the user wrote it, which may lie beyond a bound.</summary>
    internal double[] GivenStart { get; }

    internal bool StartsOutOfBounds => !Start.SequenceEqual(GivenStart);

    /// <summary>The scale of each variable near zero.</summary>
    internal double[] Units { get; private set; }

    /// <summary>What the file allows, but was probably not meant.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal bool HasOnlyEqualities => EqualityCount == Constraints.Count && Bounds.Count == 0;

    internal bool IsEquality(int row) => row < EqualityCount;

    /// <summary>The bound that a row stands for; null for a constraint's row.</summary>
    internal Bound? BoundOf(int row) => row < Constraints.Count ? null : Bounds[row - Constraints.Count];

    internal double[] WithinBounds(double[] x) => [.. x.Select((value, i) => Math.Clamp(value, Lower[i], Upper[i]))];

    internal UserProblem WithUnits(double[] units)
    {
        var copy = (UserProblem)MemberwiseClone();
        copy.Units = units;
        return copy;
    }

    private static IEnumerable<Bound> BoundsOf(double[] values, int sign) => values.Index()
        .Where(bound => double.IsFinite(bound.Item))
        .Select(bound => new Bound(bound.Index, bound.Item, sign, [.. values.Select((_, i) => i == bound.Index ? sign : 0.0)]));
}
