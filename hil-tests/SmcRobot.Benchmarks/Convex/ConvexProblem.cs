using System.Text.Json;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Convex;

/// <summary>
/// A seeded convex problem whose answer is known, because it is built backwards: first the answer, then constraints through
/// or near it, and last the objective's linear part, which balances their forces there. Each variable then gets its own unit.
/// </summary>
internal sealed class ConvexProblem
{
    private const int MostVariables = 8;
    private const double UnitDecades = 6;

    private readonly Random _random;
    private readonly double[] _answer;
    private readonly double[] _units;
    private readonly double[] _slopes;
    private readonly double?[][] _bounds;
    private readonly List<string> _constraints = [];

    public ConvexProblem(int seed)
    {
        _random = new Random(seed);
        int count = _random.Next(2, MostVariables + 1);
        _answer = [.. Enumerable.Range(0, count).Select(_ => _random.Next(8) == 0 ? 0 : Between(-10, 10))];
        _units = Each(_ => Math.Pow(10, Between(-UnitDecades, UnitDecades)));
        _slopes = new double[count];
        _bounds = [.. _answer.Select(_ => new double?[2])];

        // With no more active rows than variables, the constraints have an inside.
        int active = _random.Next(count + 1);
        int rows = active + _random.Next(4);
        for (int row = 0; row < rows; row++)
        {
            AddConstraint(isActive: row < active, variable: row % count);
        }

        Term curved = Curved(mayBeNone: active > 0);
        Push(curved.Slopes, 1);
        Term linear = Linear(_slopes);
        Minimum = curved.Value + linear.Value;
        Text = JsonSerializer.Serialize(
            new { minimize = $"{curved.Text} + {linear.Text}", subject_to = _constraints, bounds = _bounds, start = Start() });
    }

    /// <summary>The problem's file.</summary>
    public string Text { get; }

    public double Minimum { get; }

    // A user may start near the answer, or know nothing of the units and start at 0 or 1.
    private double[] Start() => _random.Next(3) switch
    {
        0 => Each(i => Between(-10, 10) * _units[i]),
        1 => Each(_ => 0),
        _ => Each(_ => 1),
    };

    private void AddConstraint(bool isActive, int variable)
    {
        double force = isActive ? Between(0.1, 3) : 0;
        double slack = isActive ? 0 : Between(0.5, 5);
        int kind = _random.Next(5);
        if (kind == 0 && _bounds[variable] is [null, null])
        {
            int side = _random.Next(2);
            double outward = side == 0 ? -1 : 1;
            _bounds[variable][side] = (_answer[variable] + (outward * slack)) * _units[variable];
            Push(Each(i => i == variable ? outward : 0), force);
            return;
        }

        Term term = kind <= 2 ? Linear(Each(_ => Between(-1, 1))) : Ellipsoid();
        _constraints.Add(Invariant($"{term.Text} {(isActive && kind == 1 ? "=" : "<=")} {term.Value + slack:R}"));
        Push(term.Slopes, force);
    }

    private Term Curved(bool mayBeNone) => _random.Next(mayBeNone ? 6 : 5) switch
    {
        0 => Ellipsoid(),
        1 => Sum(_answer.Select(_ => Power(Shifted(), 2)).Append(Ellipsoid())),
        2 => Sum([Power(Shifted(), 4), Ellipsoid()]),
        3 => Power(Sum([Ellipsoid(), new Term("1", 1, Each(_ => 0))]), 0.5),
        4 => Sum([LogSumExp(Shifted(), Shifted()), Ellipsoid()]),
        _ => new Term("0", 0, Each(_ => 0)),
    };

    private Term Ellipsoid() => Sum(Enumerable.Range(0, _answer.Length).Select(axis =>
        Power(Shifted(Each(i => i == axis ? Between(0.5, 2) : 0)), 2)));

    private Term Shifted() => Shifted(Each(_ => Between(-1, 1)));

    private Term Shifted(double[] slopes)
    {
        Term linear = Linear(slopes);
        double value = Between(-3, 3);
        return new Term(Invariant($"{linear.Text} + {value - linear.Value:R}"), value, slopes);
    }

    private Term Linear(double[] slopes) => new(
        string.Join(" + ", slopes.Index().Where(slope => slope.Item != 0)
            .Select(slope => Invariant($"{slope.Item / _units[slope.Index]:R}*x{slope.Index + 1}")).DefaultIfEmpty("0")),
        slopes.Zip(_answer, (slope, x) => slope * x).Sum(),
        slopes);

    private Term Power(Term term, double exponent) => new(
        Invariant($"({term.Text})^{exponent}"),
        Math.Pow(term.Value, exponent),
        Each(i => exponent * Math.Pow(term.Value, exponent - 1) * term.Slopes[i]));

    private Term LogSumExp(Term first, Term second)
    {
        (double a, double b) = (Math.Exp(first.Value), Math.Exp(second.Value));
        double[] slopes = Each(i => ((a * first.Slopes[i]) + (b * second.Slopes[i])) / (a + b));
        return new Term($"log(exp({first.Text}) + exp({second.Text}))", Math.Log(a + b), slopes);
    }

    private Term Sum(IEnumerable<Term> terms) => terms.Aggregate((sum, term) =>
        new Term($"{sum.Text} + {term.Text}", sum.Value + term.Value, Each(i => sum.Slopes[i] + term.Slopes[i])));

    private void Push(double[] slopes, double force) => Each(i => _slopes[i] - (force * slopes[i])).CopyTo(_slopes, 0);

    private double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, _answer.Length).Select(value)];

    private double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    /// <summary>A formula, with its value and its slopes at the answer, before the variables get their units.</summary>
    private sealed record Term(string Text, double Value, double[] Slopes);
}
