namespace SmcRobot.Paper.Expressions;

/// <summary>One step of a calculation: an operation on two earlier nodes, a variable, or else a constant.</summary>
internal readonly record struct Node(
    Operation? Apply = null, int Left = 0, int Right = 0, int Variable = -1, double Constant = 0)
{
    public bool IsConstant => Apply is null && Variable < 0;
}

/// <summary>
/// A formula with exact derivatives, by automatic differentiation.
/// It is a flat list in order of evaluation, so no length of formula can overflow the stack.
/// </summary>
internal sealed class Expression(Node[] nodes)
{
    public IReadOnlyList<Node> Nodes => nodes;

    public IEnumerable<int> Variables => nodes.Select(node => node.Variable).Where(index => index >= 0).Distinct();

    /// <summary>The formula whose result is one node of a list, without the nodes that it does not need.</summary>
    public static Expression EndingAt(IReadOnlyList<Node> nodes, int last)
    {
        bool[] isNeeded = new bool[last + 1];
        isNeeded[last] = true;
        for (int k = last; k >= 0; k--)
        {
            if (isNeeded[k] && nodes[k].Apply is not null)
            {
                (isNeeded[nodes[k].Left], isNeeded[nodes[k].Right]) = (true, true);
            }
        }

        List<Node> kept = [];
        int[] places = new int[last + 1];
        foreach (int k in Enumerable.Range(0, last + 1).Where(k => isNeeded[k]))
        {
            Node node = nodes[k];
            places[k] = kept.Count;
            kept.Add(node.Apply is null ? node : node with { Left = places[node.Left], Right = places[node.Right] });
        }

        return new([.. kept]);
    }

    public Expression Negated() => new Expression([new(Constant: 0)]).Minus(this);

    public Expression Minus(Expression other)
    {
        int shift = nodes.Length;
        IEnumerable<Node> shifted = other.Nodes.Select(node => node with { Left = node.Left + shift, Right = node.Right + shift });
        return new([.. nodes, .. shifted, new(Operations.Subtract, shift - 1, shift + other.Nodes.Count - 1)]);
    }

    /// <summary>Returns the value and overwrites the gradient. The value is not finite outside the formula's domain.</summary>
    public double Evaluate(double[] x, double[] gradient)
    {
        Partials[] partials = Forward(x);
        double[] sensitivity = Backward(partials);
        Array.Clear(gradient);
        for (int k = 0; k < nodes.Length; k++)
        {
            if (nodes[k].Variable >= 0)
            {
                gradient[nodes[k].Variable] += sensitivity[k];
            }
        }

        // NaN^0 comes out as 1, but a formula is undefined wherever a part of it is.
        return Array.Exists(partials, part => double.IsNaN(part.Value)) ? double.NaN : partials[^1].Value;
    }

    /// <summary>Adds weight times the matrix of second derivatives.</summary>
    public void AddHessian(double[] x, double weight, double[,] hessian)
    {
        Partials[] partials = Forward(x);
        double[] sensitivity = Backward(partials);
        foreach (int variable in Variables)
        {
            // Both sweeps again, differentiated along this variable.
            double[] rate = new double[nodes.Length], sensitivityRate = new double[nodes.Length];
            for (int k = 0; k < nodes.Length; k++)
            {
                Node node = nodes[k];
                rate[k] = node.Apply is null
                    ? node.Variable == variable ? 1 : 0
                    : (partials[k].A * rate[node.Left]) + (partials[k].B * rate[node.Right]);
            }

            for (int k = nodes.Length - 1; k >= 0; k--)
            {
                (Node node, Partials part) = (nodes[k], partials[k]);
                if (node.Apply is not null)
                {
                    double left = sensitivity[k] * rate[node.Left], right = sensitivity[k] * rate[node.Right];
                    sensitivityRate[node.Left] += (sensitivityRate[k] * part.A) + (part.AA * left) + (part.AB * right);
                    sensitivityRate[node.Right] += (sensitivityRate[k] * part.B) + (part.AB * left) + (part.BB * right);
                }
                else if (node.Variable >= 0)
                {
                    hessian[variable, node.Variable] += weight * sensitivityRate[k];
                }
            }
        }
    }

    /// <summary>The formula with a number in place of a variable, so that no slope is taken along it.</summary>
    public Expression With(int variable, double value)
    {
        Node[] changed = [.. nodes];
        bool IsZero(int k) => changed[k] is { IsConstant: true, Constant: 0 };
        for (int k = 0; k < nodes.Length; k++)
        {
            Node node = nodes[k];
            if (node.Variable == variable)
            {
                changed[k] = new(Constant: value);
            }
            else if (node.Apply == Operations.MultiplyByLogarithm && (IsZero(node.Left) || IsZero(node.Right)))
            {
                changed[k] = new(Constant: 0);
            }
            else if (node.Apply is not null && changed[node.Left].IsConstant && changed[node.Right].IsConstant)
            {
                changed[k] = new(Constant: node.Apply(changed[node.Left].Constant, changed[node.Right].Constant).Value);
            }
        }

        return EndingAt(changed, nodes.Length - 1);
    }

    /// <summary>How large the formula's terms are before they cancel: x - 4 has a magnitude of 8 where x is 4.</summary>
    public double Magnitude(double[] x)
    {
        Partials[] partials = Forward(x);
        double[] sizes = new double[nodes.Length];
        for (int k = 0; k < nodes.Length; k++)
        {
            (Node node, Partials part) = (nodes[k], partials[k]);
            sizes[k] = Math.Abs(part.Value);
            if (node.Apply == Operations.Add || node.Apply == Operations.Subtract)
            {
                sizes[k] = sizes[node.Left] + sizes[node.Right];
            }
            else if (node.Apply == Operations.Multiply)
            {
                sizes[k] = sizes[node.Left] * sizes[node.Right];
            }
            else if (node.Apply == Operations.Power && nodes[node.Right] is { IsConstant: true, Constant: > 0 } exponent)
            {
                sizes[k] = Math.Pow(sizes[node.Left], exponent.Constant);
            }
        }

        return sizes[^1];
    }

    /// <summary>The value of each node at x, with its partial derivatives.</summary>
    public Partials[] Forward(double[] x)
    {
        var partials = new Partials[nodes.Length];
        for (int k = 0; k < nodes.Length; k++)
        {
            Node node = nodes[k];
            if (node.Apply is null)
            {
                partials[k] = new(node.IsConstant ? node.Constant : x[node.Variable]);
                continue;
            }

            Partials part = node.Apply(partials[node.Left].Value, partials[node.Right].Value);
            part = nodes[node.Left].IsConstant ? part with { A = 0, AA = 0, AB = 0 } : part;
            partials[k] = nodes[node.Right].IsConstant ? part with { B = 0, BB = 0, AB = 0 } : part;
        }

        return partials;
    }

    // The derivative of the result with respect to each node.
    private double[] Backward(Partials[] partials)
    {
        double[] sensitivity = new double[nodes.Length];
        sensitivity[^1] = 1;
        for (int k = nodes.Length - 1; k >= 0; k--)
        {
            if (nodes[k].Apply is not null)
            {
                sensitivity[nodes[k].Left] += sensitivity[k] * partials[k].A;
                sensitivity[nodes[k].Right] += sensitivity[k] * partials[k].B;
            }
        }

        return sensitivity;
    }
}
