using System.Text.Json;
using SmcRobot.Benchmarks.Convex;
using SmcRobot.Optimization;
using SmcRobot.Paper.Solving;
using SmcRobot.Tests.Optimization;

namespace SmcRobot.Tests.Paper;

/// <summary>Problems on which a solver is tempted to give a wrong answer, a false status or a false cause.</summary>
public class HonestStatusTests
{
    [Fact]
    public void ConvexProblemsAreSolvedInAnyUnits()
    {
        ConvexTrials trials = ConvexTrials.Of(problems: 60);

        Assert.Empty(trials.Infeasible);
        Assert.Empty(trials.FalselyConverged);
        Assert.True(trials.Solved >= 0.99 * trials.Problems);
    }

    [Theory]
    [InlineData("x#", "", "", 1)]
    [InlineData("x#", "100 + ", "", 101)]
    [InlineData("x#^2", "", "", 1)]
    [InlineData("x#", "", "x1 + x2 <= 1", 0.25)]
    [InlineData("x#", "-x11*x12*x13 + ", "", 1)]
    public void AProductOfZerosIsNoMaximum(string factor, string rest, string constraint, double maximum)
    {
        Solution solution = Solve(JsonSerializer.Serialize(new
        {
            maximize = rest + string.Join('*', Enumerable.Range(1, 10).Select(i => factor.Replace("#", $"{i}"))),
            subject_to = constraint.Length == 0 ? null : constraint,
            bounds = Enumerable.Repeat<int[]>([0, 1], 13),
            start = new int[13],
        }));

        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(maximum, solution.Objective, 1e-8);
    }

    [Theory]
    [InlineData("maximize: x1*(x2 - x1)*(x3 - x2)*(x4 - x3)", "[0 <= x1, x1 <= x2, x2 <= x3, x3 <= x4, x4 <= 4]", "[0, 0, 0, 0]", 1)]
    [InlineData("minimize: x1 + 2*x2 + x3", "['min(x1, x2, x3, 9) >= -2']", "[0, 0, 0]", -8)]
    [InlineData("maximize: min(x1, 2*x2, 2*x3)", "[x1 + x2 + x3 = 8]", "[0, 0, 0]", 4)]
    [InlineData("minimize: abs(x1 - 1) + abs(x1 + x2 - 2) + abs(x1 + 2*x2 - 9) + abs(x1 + 3*x2 - 4)", "[]", "[0, 0]", 6)]
    [InlineData("minimize: x1 + 2*x2 - 3*x3", "[abs(x1) + abs(x2) + abs(x3) <= 1]", "[0, 0, 0]", -3)]
    [InlineData("minimize: min(x1^2 + 1, (x1 - 3)^2)", "[]", "[0.5]", 1)] // this corner points up, and is left alone
    [InlineData("minimize: x1/1e6", "['(x1/1e6 + 9)^4 + (x2*1e6 - 3)^4 + (x3/1e6 - 6)^4 <= 1']", "[1, 1, 1]", -10)]
    [InlineData("minimize: x1/1e6", "['(x1/1e6 + 200)^2 + (x2*1e6 - 700)^2 <= 0.01']", "[0, 0]", -200.1)]
    [InlineData("minimize: 1", "['(x1/1e6 - 8)^2 + (x2*1e6 + 4)^2 <= 1', x1/1e6 + x2*1e6 = 4.5]", "[0, 0]", 1)] // no one answer
    [InlineData("minimize: ((x1 - 1)^6)^3", "[]", "[1.5]", 0)]
    [InlineData("maximize: log(exp(x1) + exp(x2))", "[x1 <= 2000, x2 <= x1 - 900]", "[1, 0]", 2000)]
    [InlineData("minimize: log2(2^x1 + 2^x2)", "[x1 + x2 = -4000]", "[1, 0]", -1999)]
    public void TheTrueOptimumIsFound(string objective, string constraints, string start, double optimum)
    {
        Solution solution = Solve($"{objective}\nsubject_to: {constraints}\nstart: {start}");

        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(optimum, solution.Objective, 1e-8);
    }

    [Fact]
    public void TheVariablesThatStandInForCornersAreNotShown()
    {
        Solution solution = Solve("minimize: abs(x1) + 3*x2\nsubject_to: ['min(x1, 5) >= 2']\nbounds: {x2: [1, 4]}\nstart: [0, 2]");

        Assert.Equal([2, 1], solution.X.Select(value => Math.Round(value, 8)));
        Assert.Equal(-1, Assert.Single(solution.Multipliers), 1e-8);
        Assert.Equal([0, -3], solution.BoundMultipliers.Select(value => Math.Round(value, 8)));
    }

    [Theory]
    [InlineData("x1*log2(x1) + x2*log2(x2) + log2(x3)*x3", -1)]
    [InlineData("x1*log2(x1) + x2*log(x2/x1) + x3*log2(x3)", -1)]
    [InlineData("x1^2 + sqrt(x2) + x3^2", 0.5)]
    public void AVariableThatIsPinnedToZeroNeedsNoSlope(string objective, double minimum)
    {
        Solution solution =
            Solve($"minimize: {objective}\nsubject_to: x1 + x2 + x3 = 1\nbounds: [[0, 1], [0, 0], [0, 1]]\nstart: [1, 1, 0]");

        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(minimum, solution.Objective, 1e-8);
    }

    [Theory]
    [InlineData("minimize: log(x1)\nbounds: [[0, 0]]\nstart: [1]", "it takes the log of 0. The bounds of x1, [0, 0], put it at 0")]
    [InlineData("minimize: x1*(1/x1)\nbounds: [[0, 0]]\nstart: [1]", "it divides by zero")]
    [InlineData("minimize: sqrt(x1)\nstart: [-1]", "it takes the sqrt of -1. Start inside its domain")]
    [InlineData("minimize: x1\nsubject_to: exp(x1) <= 2\nstart: [1000]", "Constraint 1 has no finite value at the start: exp overflows")]
    [InlineData("maximize: exp(x1)\nbounds: [[0, 1000]]\nstart: [1]", "exp overflows")]
    [InlineData("maximize: exp(x1)\nsubject_to: x1 <= 1000\nstart: [1]", "exp overflows")]
    [InlineData("maximize: log(cosh(x1))\nbounds: [[0, 1000]]\nstart: [1]", "cosh overflows")]
    [InlineData("minimize: x1/1000 + 1/(1 + exp(-x1))\nbounds: [[-2000, 0]]\nstart: [-1]", "exp overflows")]
    public void AMissingValueGetsItsTrueCause(string text, string cause)
    {
        Solution solution = Solve(text);

        Assert.Equal(Status.OutOfDomain, solution.Status);
        Assert.Contains(cause, solution.Message);
    }

    [Theory]
    [InlineData("minimize: x1^2\nsubject_to: [x1 <= 1, 5]\nstart: [0]", "Constraint 2 has no variable")]
    [InlineData("minimize: x1/2 + sqrt((x1 - 1)^2)\nsubject_to: (x2 - 2)^2*(x1 - 1)^3 <= 1\nstart: [0.5, 2.5]", "kink")] // x2 is idle
    [InlineData("maximize: max(0, x1 - 50)\nstart: [0]", "flat here")]
    [InlineData("maximize: exp(x1)\nbounds: [[0, null]]\nstart: [1]", "keeps rising")]
    public void TheMessageSaysWhatWasFound(string text, string words) => Assert.Contains(words, Solve(text).Message);

    private static Solution Solve(string text) => Solver.Solve(Formulas.Read(text));
}
