namespace SmcRobot.Paper.Expressions;

/// <summary>
/// Takes the sharp corners out of formulas. Where a smaller max(a, b) is always better, a new variable t can stand in for it,
/// with the constraints t >= a and t >= b: the search presses t down onto the larger. The same serves for abs and for min.
/// </summary>
/// <param name="x">The first value of each variable.</param>
internal sealed class Corners(double[] x)
{
    private readonly List<double> _start = [.. x];
    private readonly List<Expression> _conditions = [];

    /// <summary>The first values, with those of the new variables at the end.</summary>
    public double[] Start => [.. _start];

    /// <summary>The formulas that must be 0 or more for the new variables to mean what they should.</summary>
    public IReadOnlyList<Expression> Conditions => _conditions;

    /// <param name="wish">1 when a larger value of the formula is better, and -1 when a smaller is.</param>
    public Expression Remove(Expression formula, int wish)
    {
        Node[] nodes = [.. formula.Nodes];
        int[] wishes = Wishes(nodes, wish);
        Partials[] values = formula.Forward(Start);

        // max(a, b, c) is read as max(max(a, b), c), and needs only one variable.
        HashSet<int> inner = [.. nodes.Where(node => node.Apply == Operations.Max || node.Apply == Operations.Min)
            .SelectMany(node => new[] { node.Left, node.Right }.Where(k => nodes[k].Apply == node.Apply))];
        for (int k = 0; k < nodes.Length; k++)
        {
            bool isPressed = wishes[k] > 0
                ? nodes[k].Apply == Operations.Min
                : wishes[k] < 0 && (nodes[k].Apply == Operations.Max || nodes[k].Apply == Operations.Abs);
            if (isPressed && !inner.Contains(k) && double.IsFinite(values[k].Value))
            {
                Node standIn = new(Variable: _start.Count);
                Expression t = new([standIn]);
                _conditions.AddRange(Arms(nodes, k).Select(arm => wishes[k] > 0 ? arm.Minus(t) : t.Minus(arm)));
                _start.Add(values[k].Value);
                nodes[k] = standIn;
            }
        }

        return Expression.EndingAt(nodes, nodes.Length - 1);
    }

    private static List<Expression> Arms(Node[] nodes, int corner)
    {
        if (nodes[corner].Apply == Operations.Abs)
        {
            Expression inside = Expression.EndingAt(nodes, nodes[corner].Left);
            return [inside, inside.Negated()];
        }

        List<Expression> arms = [];
        Stack<int> open = new([corner]);
        while (open.TryPop(out int k))
        {
            if (nodes[k].Apply == nodes[corner].Apply)
            {
                open.Push(nodes[k].Right);
                open.Push(nodes[k].Left);
            }
            else
            {
                arms.Add(Expression.EndingAt(nodes, k));
            }
        }

        return arms;
    }

    // For each node, 1 if a larger value is always better, -1 if a smaller is, and 0 if that depends on x.
    private static int[] Wishes(Node[] nodes, int wish)
    {
        int[] wishes = new int[nodes.Length];
        wishes[^1] = wish;
        for (int k = nodes.Length - 1; k >= 0; k--)
        {
            if (nodes[k].Apply is not null)
            {
                (int left, int right) = Trends(nodes[k], nodes);
                (wishes[nodes[k].Left], wishes[nodes[k].Right]) = (wishes[k] * left, wishes[k] * right);
            }
        }

        return wishes;
    }

    // Whether a node always rises (1) or falls (-1) with each of its two operands.
    private static (int Left, int Right) Trends(Node node, Node[] nodes)
    {
        int SignOf(int k) => nodes[k].IsConstant && !double.IsNaN(nodes[k].Constant) ? Math.Sign(nodes[k].Constant) : 0;
        return node.Apply switch
        {
            var apply when apply == Operations.Add || apply == Operations.Max || apply == Operations.Min => (1, 1),
            var apply when apply == Operations.Subtract => (1, -1),
            var apply when apply == Operations.Multiply => (SignOf(node.Right), SignOf(node.Left)),
            var apply when apply == Operations.Divide => (SignOf(node.Right), 0),
            var apply when apply == Operations.Exp || Operations.IsLogarithm(apply) => (1, 0),
            _ => (0, 0),
        };
    }
}
