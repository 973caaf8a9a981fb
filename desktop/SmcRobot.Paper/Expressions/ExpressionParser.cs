using System.Globalization;

namespace SmcRobot.Paper.Expressions;

/// <summary>
/// Recursive descent over the grammar below, so -x^2 is -(x^2) and 2^3^2 is 2^9.
/// <code>
/// sum     = product (("+" | "-") product)*
/// product = signed (("*" | "/") signed)*
/// signed  = ("+" | "-") signed | atom ("^" signed)?
/// atom    = number | variable | constant | function "(" sum ("," sum)* ")" | "(" sum ")"
/// </code>
/// Each rule appends its nodes and returns the index of its result, which is always the last.
/// </summary>
internal sealed class ExpressionParser
{
    public const int MaxLength = 10_000;
    public const int MaxDepth = 100;

    private readonly List<Node> _nodes = [];
    private readonly Tokens _tokens;
    private readonly VariableNames _variables;
    private int _depth;

    private ExpressionParser(string text, VariableNames variables)
    {
        if (text.Length > MaxLength)
        {
            throw new ExpressionException($"an expression may have at most {MaxLength} characters", MaxLength);
        }

        (_tokens, _variables) = (new Tokens(text), variables);
    }

    /// <summary>Reads a formula.</summary>
    /// <exception cref="ExpressionException">The text is not a formula, or exceeds a limit.</exception>
    public static Expression Parse(string text, VariableNames variables)
    {
        var parser = new ExpressionParser(text, variables);
        Expression formula = parser.Side();
        parser.Expect("", "an operator");
        return formula;
    }

    /// <summary>Reads a formula that must equal 0, two that are compared, or a range, which is two comparisons of its middle.</summary>
    /// <exception cref="ExpressionException">The text is none of these, or exceeds a limit.</exception>
    public static Comparison[] ParseConstraint(string text, VariableNames variables)
    {
        var parser = new ExpressionParser(text, variables);
        Comparison[] comparisons = parser.Comparisons();
        parser.Expect("", "an operator");
        return comparisons;
    }

    private Comparison[] Comparisons()
    {
        Expression left = Side();
        string symbol = _tokens.Text;
        if (symbol is not ("=" or "<=" or ">="))
        {
            return [new(left, Relation.Equal)];
        }

        _tokens.Next();
        Expression right = Side();
        if (symbol == "=")
        {
            return [new(left.Minus(right), Relation.Equal)];
        }

        (Relation relation, Relation reversed) = symbol == "<=" ? (Relation.AtMost, Relation.AtLeast) : (Relation.AtLeast, Relation.AtMost);
        return _tokens.Take(symbol)
            ? [new(right.Minus(left), reversed), new(right.Minus(Side()), relation)]
            : [new(left.Minus(right), relation)];
    }

    private Expression Side()
    {
        _nodes.Clear();
        return Logarithms.MadeSafe(Expression.EndingAt(_nodes, Sum()));
    }

    private int Sum() => Chain(Product, ("+", Operations.Add), ("-", Operations.Subtract));

    private int Product() => Chain(Signed, ("*", Operations.Multiply), ("/", Operations.Divide));

    private int Chain(Func<int> operand, (string Symbol, Operation Apply) first, (string Symbol, Operation Apply) second)
    {
        int left = operand();
        while (_tokens.Text == first.Symbol || _tokens.Text == second.Symbol)
        {
            (Operation apply, int offset) = (_tokens.Text == first.Symbol ? first.Apply : second.Apply, _tokens.Offset);
            _tokens.Next();
            left = Combine(apply, left, operand(), offset);
        }

        return left;
    }

    // Every recursion passes through here, so this one count bounds the stack.
    private int Signed()
    {
        if (_depth > MaxDepth)
        {
            throw Error($"an expression may nest at most {MaxDepth} deep");
        }

        _depth++;
        int result;
        int offset = _tokens.Offset;
        if (_tokens.Take("-"))
        {
            result = Combine(Operations.Subtract, Append(new(Constant: 0)), Signed(), offset);
        }
        else if (_tokens.Take("+"))
        {
            result = Signed();
        }
        else
        {
            result = Atom();
            offset = _tokens.Offset;
            result = _tokens.Take("^") ? Combine(Operations.Power, result, Signed(), offset) : result;
        }

        _depth--;
        return result;
    }

    private int Atom()
    {
        if (_tokens.Take("("))
        {
            int inner = Sum();
            Expect(")", "')'");
            return inner;
        }

        if (Operations.Functions.TryGetValue(_tokens.Text, out (int Arguments, Operation Apply) function))
        {
            return Call(function.Arguments, function.Apply);
        }

        if (!_tokens.IsNumber && !_tokens.IsName)
        {
            throw Error($"expected a number, a variable or '(', but found {_tokens.Quoted}");
        }

        Node leaf = _tokens.IsNumber ? Number() : Name();
        _tokens.Next();
        return Append(leaf);
    }

    private int Call(int arguments, Operation apply)
    {
        (string name, int offset) = (_tokens.Text, _tokens.Offset);
        _tokens.Next();
        Expect("(", $"'(' after {name}");
        int result = Sum();
        if (arguments == 2)
        {
            Expect(",", $"',' ({name} takes two arguments)");
        }

        bool hasSplitNumber = _tokens.FollowsDecimalComma;
        result = Combine(apply, result, arguments == 2 ? Sum() : Append(new(Constant: 0)), offset);
        while ((apply == Operations.Min || apply == Operations.Max) && _tokens.Take(","))
        {
            if (hasSplitNumber || _tokens.FollowsDecimalComma)
            {
                throw Error($"decimals are written with a point; if {name} is to take two numbers, put a space after their comma");
            }

            result = Combine(apply, result, Sum(), offset);
        }

        if (_tokens.Take(","))
        {
            string hint = hasSplitNumber || _tokens.FollowsDecimalComma ? "; decimals are written with a point" : "";
            throw Error($"{name} takes {(arguments == 1 ? "one argument" : "two arguments")}{hint}");
        }

        Expect(")", $"')' to close {name}");
        return result;
    }

    private Node Number()
    {
        double value = double.Parse(_tokens.Text, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? new(Constant: value) : throw Error($"the number {_tokens.Quoted} is too large");
    }

    // A variable that the user has called e is not Euler's number.
    private Node Name()
    {
        if (_variables.Exactly(_tokens.Typed) is null && Operations.Constants.TryGetValue(_tokens.Text, out double constant))
        {
            return new(Constant: constant);
        }

        if (_variables.Find(_tokens.Typed) is int variable)
        {
            return new(Variable: variable);
        }

        string functions = string.Join(", ", Operations.Functions.Keys);
        throw VariableNames.NumberIn(_tokens.Text) is null
            ? Error($"unknown name {_tokens.Quoted}; use {_variables.Listed}, pi, e or a function: {functions}")
            : Error($"there is no variable {_tokens.Quoted}: start gives values for {_variables.Listed}");
    }

    // Constants are folded, so that the exponent in x^(1+1) is known to have no derivative.
    private int Combine(Operation apply, int left, int right, int offset)
    {
        if (!_nodes[left].IsConstant || !_nodes[right].IsConstant)
        {
            return Append(new(apply, left, right));
        }

        double value = apply(_nodes[left].Constant, _nodes[right].Constant).Value;
        _nodes.RemoveRange(left, 2);
        return double.IsFinite(value)
            ? Append(new(Constant: value))
            : throw new ExpressionException("this operation has no finite value", offset);
    }

    private int Append(Node node)
    {
        _nodes.Add(node);
        return _nodes.Count - 1;
    }

    private void Expect(string symbol, string wanted)
    {
        if (_tokens.Take(symbol))
        {
            return;
        }

        string hint = _tokens.Text switch
        {
            "<" or ">" => "; a constraint is written with <=, >= or =, as a minimum may lie on its boundary",
            "<=" or ">=" or "=" => "; a constraint goes under subject_to, as a = b, a <= b, a >= b or a <= b <= c",
            "" when symbol == "," => "; inside a [list], put an expression with a comma in quotes",
            "," => "; decimals are written with a point",
            _ when symbol != "(" && (_tokens.IsName || _tokens.IsNumber || _tokens.Text == "(") => "; a product needs its '*'",
            _ => "",
        };
        throw Error($"expected {wanted}, but found {_tokens.Quoted}{hint}");
    }

    private ExpressionException Error(string message) => new(message, _tokens.Offset);
}
