namespace SmcRobot.Paper.Expressions;

/// <summary>A function of a and b at one point, with its first and second partial derivatives.</summary>
internal readonly record struct Partials(double Value, double A = 0, double AA = 0, double B = 0, double BB = 0, double AB = 0);

internal delegate Partials Operation(double a, double b);

/// <summary>All the calculus there is: each operator and function with its derivatives. The chain rule does the rest.</summary>
internal static class Operations
{
    public static readonly IReadOnlyDictionary<string, double> Constants = new Dictionary<string, double>
    {
        ["pi"] = Math.PI,
        ["e"] = Math.E,
    };

    public static readonly Operation Add = (a, b) => new(a + b, A: 1, B: 1);
    public static readonly Operation Subtract = (a, b) => new(a - b, A: 1, B: -1);
    public static readonly Operation Multiply = (a, b) => new(a * b, A: b, B: a, AB: 1);
    public static readonly Operation Divide = (a, b) => new(a / b, A: 1 / b, B: -a / b / b, BB: 2 * a / b / b / b, AB: -1 / b / b);
    public static readonly Operation Power = Raise;
    public static readonly Operation Abs = (a, _) => new(Math.Abs(a), a < 0 ? -1 : a > 0 ? 1 : 0);
    public static readonly Operation Max = (a, b) => new(Math.Max(a, b), A: a >= b ? 1 : 0, B: a >= b ? 0 : 1);
    public static readonly Operation Min = (a, b) => new(Math.Min(a, b), A: a <= b ? 1 : 0, B: a <= b ? 0 : 1);
    public static readonly Operation Exp = (a, _) => Exponential(a);
    public static readonly Operation Log = (a, _) => Logarithm(a, Math.E);

    /// <summary>A product in which 0 times the log of 0 is 0, the limit that entropy's x log x needs.</summary>
    public static readonly Operation MultiplyByLogarithm = (a, b) =>
        Multiply(a, b) with { Value = (a == 0 && double.IsInfinity(b)) || (b == 0 && double.IsInfinity(a)) ? 0 : a * b };

    /// <summary>log(exp(a) + exp(b)), in a form that cannot overflow.</summary>
    public static readonly Operation LogSumExp = SoftMaximum;

    public static readonly Dictionary<string, (int Arguments, Operation Apply)> Functions = new()
    {
        ["abs"] = (1, Abs),
        ["acos"] = (1, (a, _) => new(Math.Acos(a), -Math.Pow(1 - (a * a), -0.5), -a * Math.Pow(1 - (a * a), -1.5))),
        ["asin"] = (1, (a, _) => new(Math.Asin(a), Math.Pow(1 - (a * a), -0.5), a * Math.Pow(1 - (a * a), -1.5))),
        ["atan"] = (1, (a, _) => Angle(a, 1)),
        ["atan2"] = (2, Angle),
        ["cbrt"] = (1, (a, _) => new(Math.Cbrt(a), 1 / (3 * Math.Pow(Math.Cbrt(a), 2)), -2 / (9 * Math.Pow(Math.Cbrt(a), 5)))),
        ["cos"] = (1, (a, _) => new(Math.Cos(a), -Math.Sin(a), -Math.Cos(a))),
        ["cosh"] = (1, (a, _) => new(Math.Cosh(a), Math.Sinh(a), Math.Cosh(a))),
        ["exp"] = (1, Exp),
        ["ln"] = (1, Log),
        ["log"] = (1, Log),
        ["log10"] = (1, (a, _) => Logarithm(a, 10)),
        ["log2"] = (1, (a, _) => Logarithm(a, 2)),
        ["max"] = (2, Max),
        ["min"] = (2, Min),
        ["pow"] = (2, Power),
        ["sin"] = (1, (a, _) => new(Math.Sin(a), Math.Cos(a), -Math.Sin(a))),
        ["sinh"] = (1, (a, _) => new(Math.Sinh(a), Math.Cosh(a), Math.Sinh(a))),
        ["sqrt"] = (1, (a, _) => new(Math.Sqrt(a), 0.5 / Math.Sqrt(a), -0.25 / (a * Math.Sqrt(a)))),
        ["tan"] = (1, (a, _) => new(Math.Tan(a), Math.Pow(Math.Cos(a), -2), 2 * Math.Tan(a) * Math.Pow(Math.Cos(a), -2))),
        ["tanh"] = (1, (a, _) => new(Math.Tanh(a), Math.Pow(Math.Cosh(a), -2), -2 * Math.Tanh(a) * Math.Pow(Math.Cosh(a), -2))),
    };

    /// <summary>The function's name; null for an operator.</summary>
    public static string? NameOf(Operation? apply) => Functions.LastOrDefault(function => function.Value.Apply == apply).Key;

    public static bool IsLogarithm(Operation? apply) => NameOf(apply) is "log" or "log10" or "log2";

    // For a base of zero or less the partials in b are NaN. A constant exponent never reads them.
    private static Partials Raise(double a, double b)
    {
        double value = Math.Pow(a, b), lowered = Math.Pow(a, b - 1), log = Math.Log(a);
        return new(
            value,
            A: b == 0 ? 0 : b * lowered,
            AA: b is 0 or 1 ? 0 : b * (b - 1) * Math.Pow(a, b - 2),
            B: value * log,
            BB: value * log * log,
            AB: lowered * (1 + (b * log)));
    }

    // Held just above underflow, or exp(x) = 0 would seem to have a solution and exp(-x) a minimum.
    private static Partials Exponential(double a)
    {
        const double Least = -700;
        double value = Math.Exp(Math.Max(a, Least));
        return a < Least ? new(value, value * (Least / a)) : new(value, value, value);
    }

    private static Partials SoftMaximum(double a, double b)
    {
        // 1 + lesser would round to 1 while lesser still has a slope, so a small one takes the logarithm's series.
        Partials ratio = Exponential(-Math.Abs(a - b));
        double lesser = ratio.Value;
        double excess = lesser < 1e-5 ? lesser * (1 - (lesser / 2) + (lesser * lesser / 3)) : Math.Log(1 + lesser);
        (double major, double minor) = (1 / (1 + lesser), ratio.A / (1 + lesser));
        double bend = ratio.AA * major * major;
        return new(Math.Max(a, b) + excess, A: a >= b ? major : minor, AA: bend, B: a >= b ? minor : major, BB: bend, AB: -bend);
    }

    private static Partials Logarithm(double a, double radix) =>
        new(Math.Log(a, radix), 1 / a / Math.Log(radix), -1 / a / a / Math.Log(radix));

    private static Partials Angle(double y, double x)
    {
        double squared = (x * x) + (y * y), bend = 2 * x * y / squared / squared;
        double twist = ((y * y) - (x * x)) / squared / squared;
        return new(Math.Atan2(y, x), A: x / squared, AA: -bend, B: -y / squared, BB: bend, AB: twist);
    }
}
