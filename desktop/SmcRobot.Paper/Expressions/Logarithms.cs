namespace SmcRobot.Paper.Expressions;

/// <summary>
/// Rewrites two common formulas that have a value where their parts have none: x log x at 0, and the log of a sum of
/// exponentials that are too large or too small for a double.
/// </summary>
internal sealed class Logarithms
{
    private readonly List<Node> _nodes = [];

    // The nodes that can be infinite only as a logarithm is, which is too slowly to outweigh a factor of zero.
    private readonly HashSet<int> _logarithmic = [];

    public static Expression MadeSafe(Expression formula)
    {
        var safe = new Logarithms();
        List<int> places = [];
        foreach (Node node in formula.Nodes)
        {
            places.Add(node.Apply is null
                ? safe.Add(node)
                : safe.Rewrite(node with { Left = places[node.Left], Right = places[node.Right] }));
        }

        return Expression.EndingAt(safe._nodes, places[^1]);
    }

    private int Rewrite(Node node)
    {
        if (!Operations.IsLogarithm(node.Apply))
        {
            bool isProduct = node.Apply == Operations.Multiply && !_nodes[node.Left].IsConstant && !_nodes[node.Right].IsConstant;
            bool hasLogarithm = _logarithmic.Contains(node.Left) || _logarithmic.Contains(node.Right);
            int place = Add(isProduct && hasLogarithm ? node with { Apply = Operations.MultiplyByLogarithm } : node);
            return hasLogarithm && KeepsPace(node) ? Logarithmic(place) : place;
        }

        int?[] exponents = [.. Terms(node.Left).Select(Exponent)];
        if (exponents.Contains(null))
        {
            return Logarithmic(Add(node));
        }

        int natural = exponents.OfType<int>().Aggregate((sum, exponent) => Add(new(Operations.LogSumExp, sum, exponent)));
        return Add(new(Operations.Multiply, natural, Add(new(Constant: node.Apply!(Math.E, 0).Value))));
    }

    // Whether the node grows no faster than a power of the logarithm inside it. A sum may have no other term that can be infinite.
    private bool KeepsPace(Node node)
    {
        bool IsTame(int k) => _logarithmic.Contains(k) || _nodes[k].Apply is null;
        bool isRatioOrPower = node.Apply == Operations.Divide || node.Apply == Operations.Power;
        bool isSumOrProduct = node.Apply == Operations.Add || node.Apply == Operations.Subtract || node.Apply == Operations.Multiply;
        return isRatioOrPower ? _nodes[node.Right].IsConstant : isSumOrProduct && IsTame(node.Left) && IsTame(node.Right);
    }

    private List<int> Terms(int sum)
    {
        List<int> terms = [];
        Stack<int> open = new([sum]);
        while (open.TryPop(out int k))
        {
            if (_nodes[k].Apply == Operations.Add)
            {
                open.Push(_nodes[k].Right);
                open.Push(_nodes[k].Left);
            }
            else
            {
                terms.Add(k);
            }
        }

        return terms;
    }

    // The logarithm of a term such as exp(a), 2^a, 3*exp(a) or 1; null for any other.
    private int? Exponent(int term)
    {
        Node node = _nodes[term];
        int? LogOfConstant(int k) => _nodes[k] is { IsConstant: true, Constant: > 0 } c ? Add(new(Constant: Math.Log(c.Constant))) : null;
        int? Plain(int k) => _nodes[k].Apply == Operations.Exp ? _nodes[k].Left : LogOfConstant(k);
        int? Joined(Operation apply, int? left, int? right) => left is int a && right is int b ? Add(new(apply, a, b)) : null;

        if (node.Apply == Operations.Power)
        {
            return Joined(Operations.Multiply, LogOfConstant(node.Left), node.Right);
        }

        return node.Apply == Operations.Multiply ? Joined(Operations.Add, Plain(node.Left), Plain(node.Right)) : Plain(term);
    }

    private int Logarithmic(int place)
    {
        _logarithmic.Add(place);
        return place;
    }

    private int Add(Node node)
    {
        _nodes.Add(node);
        return _nodes.Count - 1;
    }
}
