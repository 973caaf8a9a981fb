using static System.FormattableString;

namespace SmcRobot.Paper.Expressions;

/// <summary>The first operation of a formula that has no finite value at some x.</summary>
/// <param name="Cause">In words: "it takes the log of 0".</param>
/// <param name="Variables">Those on which that operation depends.</param>
internal sealed record Breakdown(string Cause, bool IsOverflow, int[] Variables)
{
    /// <summary>Null when the formula has a value there, and no overflow has spoilt its slopes.</summary>
    public static Breakdown? Of(Expression formula, double[] x)
    {
        double[] slopes = new double[x.Length];
        bool hasValue = double.IsFinite(formula.Evaluate(x, slopes));
        Partials[] values = formula.Forward(x);
        if (!hasValue)
        {
            // An infinity that a later operation takes in its stride, as x log x does, is not the cause.
            int undefined = Array.FindIndex(values, part => double.IsNaN(part.Value));
            return Behind(undefined >= 0 ? undefined : values.Length - 1, formula, values);
        }

        int infinite = Array.TrueForAll(slopes, double.IsFinite) ? -1 : Array.FindIndex(values, part => double.IsInfinity(part.Value));
        return infinite >= 0 && Behind(infinite, formula, values) is { IsOverflow: true } overflow ? overflow : null;
    }

    // Follows a value that is not finite back to the operation that made it from finite ones.
    private static Breakdown Behind(int k, Expression formula, Partials[] values)
    {
        bool IsFinite(int node) => double.IsFinite(values[node].Value);
        while (formula.Nodes[k] is { Apply: not null } node && !(IsFinite(node.Left) && IsFinite(node.Right)))
        {
            k = IsFinite(node.Left) ? node.Right : node.Left;
        }

        Node first = formula.Nodes[k];
        string? outside = OutsideDomain(first.Apply, values[first.Left].Value, values[first.Right].Value, values[k].Value);
        string operation = first.Apply == Operations.Power ? "a power" : Operations.NameOf(first.Apply) ?? "its arithmetic";
        return new Breakdown(
            outside ?? $"{operation} overflows, as no number may pass 1.8e308",
            IsOverflow: outside is null,
            [.. Expression.EndingAt(formula.Nodes, k).Variables]);
    }

    private static string? OutsideDomain(Operation? apply, double a, double b, double result)
    {
        if ((apply == Operations.Divide && b == 0) || (apply == Operations.Power && a == 0))
        {
            return "it divides by zero";
        }

        if (apply == Operations.Power)
        {
            return double.IsNaN(result) ? Invariant($"it raises {a:G6} to the power {b:G6}") : null;
        }

        bool isOutside = double.IsNaN(result) || Operations.IsLogarithm(apply);
        return isOutside ? Invariant($"it takes the {Operations.NameOf(apply)} of {a:G6}") : null;
    }
}
