using SmcRobot.Optimization;
using SmcRobot.Paper.Expressions;
using SmcRobot.Paper.Solving;
using SmcRobot.Tests.Optimization;

namespace SmcRobot.Tests.Paper;

public class ExpressionTests
{
    public static TheoryData<string> EveryOperation =>
    [
        .. Operations.Functions.Select(pair => $"{pair.Key}(x1*x2{(pair.Value.Arguments == 2 ? ", x1 + x2^2" : "")})"),
        "x1/x2 - x2/(1 + x1)", "(-x1)^3 * (-x2)^(1 + 1)", "2^(x1*x2)", "x1^x1 + x2^0 + x2^1",
        "x1*log(x1*x2)", "log2(exp(x1*x2) + 3*exp(-x2) + 2^x1 + 1)", "log(exp(x1) + exp(x2 - 12))",
    ];

    [Theory]
    [InlineData("-x1^2", -9)]
    [InlineData("(-x1)^2", 9)]
    [InlineData("2^3^2", 512)]
    [InlineData("x2^-1", 0.5)]
    [InlineData("2^-x2^2", 0.0625)]
    [InlineData("1 - x1 - x2", -4)]
    [InlineData("12/x1/x2", 2)]
    [InlineData("1 + x1*x2**2", 13)]
    [InlineData("x1*-x2 - -+1", -5)]
    [InlineData("1.5e1 + .5 + 2. + 1E-1", 17.6)]
    [InlineData("COS(Pi) + log(e) + log10(100) + log2(8)", 5)]
    [InlineData("min(x1, 7, x2) + max(1, x1, x2, 2)", 5)]
    [InlineData("log10(10^(400*x1) + 9*exp(600*x2*log(10)))", 1201)]
    [InlineData("log(exp(-400*x1) + exp(-900*x2))", -1200)]
    [InlineData("(x1 - 3)*(2*log(x1 - 3) - 1)", 0)]
    [InlineData("X1 \u2212 x2 \u00d7\n\t2", -1)]
    public void PrecedenceAndSpellingAreTheUsualOnes(string text, double value) =>
        Assert.Equal(value, Parse(text, 2).Evaluate([3, 2], new double[2]), 1e-12);

    [Theory]
    [MemberData(nameof(EveryOperation))]
    public void DerivativesAgreeWithDifferences(string text)
    {
        const double Step = 1e-6;
        Expression formula = Parse(text, 2);
        double[] x = [0.7, 0.4], gradient = new double[2], above = new double[2], below = new double[2];
        double[,] hessian = new double[2, 2];
        formula.Evaluate(x, gradient);
        formula.AddHessian(x, 1, hessian);
        for (int i = 0; i < 2; i++)
        {
            double[] Moved(double by) => [.. x.Select((value, k) => k == i ? value + by : value)];
            double rise = formula.Evaluate(Moved(Step), above) - formula.Evaluate(Moved(-Step), below);
            Assert.Equal(rise / (2 * Step), gradient[i], 1e-7);
            Assert.Equal((above[0] - below[0]) / (2 * Step), hessian[i, 0], 1e-7);
            Assert.Equal((above[1] - below[1]) / (2 * Step), hessian[i, 1], 1e-7);
        }
    }

    [Theory]
    [InlineData("", 0, "found the end")]
    [InlineData("x1 + * 2", 5, "found '*'")]
    [InlineData("(x1 + 2", 7, "expected ')'")]
    [InlineData("x1 + 2)", 6, "found ')'")]
    [InlineData("2x1", 1, "needs its '*'")]
    [InlineData("1,5*x1", 1, "with a point")]
    [InlineData("x1 + x3", 5, "x1 to x2")]
    [InlineData("x0", 0, "no variable")]
    [InlineData("1 + sine(x1)", 4, "unknown name 'sine'")]
    [InlineData("sin x1", 4, "'(' after sin")]
    [InlineData("atan2(x1)", 8, "two arguments")]
    [InlineData("x1 <= 2", 3, "goes under subject_to")]
    [InlineData("x1 = 2", 3, "found '='")]
    [InlineData("1e999", 0, "too large")]
    [InlineData("x1 + 1/0", 6, "no finite value")]
    [InlineData("x1\u001b", 2, "U+001B")]
    public void AFaultGetsItsPlaceAndCause(string text, int offset, string cause)
    {
        var error = Assert.Throws<ExpressionException>(() => Parse(text, 2));

        Assert.Equal(offset, error.Offset);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("x1^", "")]
    [InlineData("abs(", ")")]
    public void NestingStopsAtItsLimit(string open, string close)
    {
        string Nest(int depth) => string.Concat([.. Enumerable.Repeat(open, depth), "x1", .. Enumerable.Repeat(close, depth)]);

        Assert.Equal(1, Parse(Nest(100), 1).Evaluate([1], new double[1]));
        Assert.Contains("100 deep", Assert.Throws<ExpressionException>(() => Parse(Nest(101), 1)).Message);
    }

    [Fact]
    public void LengthStopsAtItsLimit()
    {
        string longest = string.Concat(Enumerable.Repeat("x1+", 3333)) + "1";

        Assert.Equal(3334, Parse(longest, 1).Evaluate([1], new double[1]));
        Assert.Throws<ExpressionException>(() => Parse(longest + "0", 1));
    }

    [Fact]
    public void RandomTextIsReadOrRefusedWithAPlace()
    {
        string[] pieces = ["x1", "x2", "x99999999999", "2", ".", "e", "1e308", " ", "sin(", "max(", "\0", "\ud83d", "\u0663",
            .. "+-*/^(),=<".Select(symbol => symbol.ToString())];
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(1, 9)));
            try
            {
                ExpressionParser.ParseConstraint(text, VariableNames.Numbered(2))[0].Difference.AddHessian([1, 2], 1, new double[2, 2]);
                read++;
            }
            catch (ExpressionException error)
            {
                Assert.InRange(error.Offset, 0, text.Length);
            }
        }

        Assert.InRange(read, 500, 10_000);
    }

    [Fact]
    public void RandomProblemsConvergeOnlyWhereNothingNearbyIsLower()
    {
        var random = new Random(1);
        int converged = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            // x3 is tied to the others, so that feasible neighbours can be written down without the solver.
            string objective = RandomFormula(random, 3, 3), tie = RandomFormula(random, 2, 2);
            UserProblem problem = Formulas.Parse(objective, $"x3 - {tie}", 0.5, 1.5, 1);
            if (Solver.Solve(problem) is not { Status: Status.Converged } solution)
            {
                continue;
            }

            converged++;
            Assert.True(solution.MaxViolation <= 1e-6 * Math.Max(1, Math.Abs(solution.X[2])), $"{objective} with x3 = {tie}");
            for (int neighbour = 0; neighbour < 20; neighbour++)
            {
                double[] x = [.. solution.X.Select(value => value * (1 + (1e-4 * (random.NextDouble() - 0.5))))];
                x[2] = Parse(tie, 3).Evaluate(x, new double[3]);
                double fall = solution.Objective - problem.Objective.Evaluate(x, new double[3]);
                Assert.False(fall > 1e-9 * Math.Max(1, Math.Abs(solution.Objective)), $"{objective} with x3 = {tie}");
            }
        }

        Assert.InRange(converged, 25, 125);
    }

    private static Expression Parse(string text, int variables) => ExpressionParser.Parse(text, VariableNames.Numbered(variables));

    private static string RandomFormula(Random random, int depth, int variables)
    {
        string Part() => RandomFormula(random, depth - 1, variables);
        return depth == 0 ? $"(x{random.Next(variables) + 1} - {random.Next(3)})" : random.Next(4) switch
        {
            0 => $"{random.GetItems(["sin", "exp", "log", "sqrt", "abs", "tanh", "atan"], 1)[0]}({Part()})",
            1 => $"({Part()})^{random.Next(2, 5)}",
            _ => $"({Part()} {"++-*/"[random.Next(5)]} {Part()})",
        };
    }
}
