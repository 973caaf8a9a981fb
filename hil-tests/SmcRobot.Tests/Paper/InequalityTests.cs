using System.Text.Json;
using SmcRobot.Optimization;
using SmcRobot.Paper.Expressions;
using SmcRobot.Paper.Solving;
using SmcRobot.Tests.Optimization;
using Xunit.Abstractions;

namespace SmcRobot.Tests.Paper;

/// <summary>Problems with inequalities and bounds, for solve and for the board's adaptive optimizer alone.</summary>
public class InequalityTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void TheHockSchittkowskiProblemsAreSolved()
    {
        JsonElement[] entries =
            JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Repository.Data("hock-schittkowski/inequalities.json")));
        List<string> missed = [], missedAlone = [];
        foreach (JsonElement entry in entries)
        {
            UserProblem problem = Formulas.Read(entry.GetRawText());
            double optimum = entry.GetProperty("optimum").GetDouble();
            bool Solves(Status status, double objective, double violation) =>
                status == Status.Converged && objective <= optimum + (1e-4 * Math.Max(1, Math.Abs(optimum))) && violation <= 0;

            Solution solution = Solver.Solve(problem);
            (Status said, AdaptiveOptimizer board) = AdaptiveOptimizerTests.Solve(new Formulas(problem), 1000);

            missed.AddRange(Solves(solution.Status, solution.Objective, solution.MaxViolation - 1e-6) ? [] : [problem.Name]);
            missedAlone.AddRange(Solves(said, board.Objective, board.Violation - 1e-4) ? [] : [problem.Name]);
            Assert.Contains(said, new[] { Status.Converged, Status.Stalled });
            Assert.True(said != Status.Converged || board.Violation <= 1e-4, problem.Name);
        }

        output.WriteLine(
            $"Of {entries.Length}, solve misses [{string.Join(", ", missed)}] and the library [{string.Join(", ", missedAlone)}].");
        Assert.Empty(missed);
        Assert.InRange(entries.Length - missedAlone.Count, 36, 38);
    }

    [Theory]
    [InlineData("{minimize: x1^2, bounds: {x1: [1, 2]}, start: [3]}", 1)]
    [InlineData("{minimize: r^2 + h^2, start: {r: 1, h: 1}}", 0)]
    [InlineData("{minimize: (R - 2)^2 + (r - e)^2, subject_to: [r + R <= 2, e = 2], start: {r: 1, R: 1, e: 0}}", 2)]
    [InlineData("{minimize: x1 + x2, subject_to: [x1^2 + x2^2 <= 2], start: [0, 0]}", -2)]
    [InlineData("{minimize: (x1 - 0.5)^2 + x2^2, subject_to: [x1^2 + x2^2 \u2265 1], start: [-2, 0]}", 0.25)] // meets a saddle
    [InlineData("{minimize: x1*x2, bounds: [[0, null], [0, .inf]], start: [0, 0]}", 0)] // curves down only out of bounds
    [InlineData("{minimize: -x1^2 + x2, bounds: [[0, 2], [0, 1]], start: [0, 0]}", -4)] // a bound that does not push
    [InlineData("{minimize: sin(x1) + x2, bounds: {x1: [-pi/6, pi], x2: [3, 3]}, start: [1, 0]}", 2.5)]
    [InlineData("{minimize: x1 + x2, subject_to: [x1 >= 0, x2 >= 0, x1 + x2 >= 0, 2*x1 + x2 >= 0, x1 >= 0], start: [3, 4]}", 0)]
    [InlineData("{minimize: x1^2 + x2^2, subject_to: [x1 + x2 >= 2, x1 + x2 <= 2], start: [5, -1]}", 2)]
    [InlineData("{minimize: x1*log(x1) + x2*log(x2), subject_to: [x1 + x2 >= 2], bounds: [[0, 9], [0, 9]], start: [8, 0.01]}", 0)]
    public void BothFindTheMinimum(string text, double minimum)
    {
        UserProblem problem = Formulas.Read(text);

        Solution solution = Solver.Solve(problem);
        (Status status, AdaptiveOptimizer board) = AdaptiveOptimizerTests.Solve(new Formulas(problem));

        Assert.Equal((Status.Converged, Status.Converged), (solution.Status, status));
        Assert.Equal(minimum, solution.Objective, 1e-8);
        Assert.Equal(minimum, board.Objective, 2e-4);
    }

    [Theory]
    [InlineData("{minimize: sqrt(x1) + (x2 - 1)^2, bounds: {x1: [0, null]}, start: [4, 0]}", 0)] // an infinite slope on the bound
    [InlineData("{maximize: sqrt(x1) + sqrt(x2), subject_to: [x1 + x2 <= 8], bounds: [[0, null], [0, null]], start: [0, 0]}", 4)]
    [InlineData("{maximize: log(x1) - x1, bounds: {x1: [0, null]}, start: [-3]}", -1)] // no value on the bound
    [InlineData("{minimize: (1e9*x1 - 5)^2, bounds: {x1: [0, 2e-9]}, start: [0]}", 9)]
    [InlineData("{minimize: -x1, bounds: {x1: [0, 1e12]}, start: [1]}", -1e12)]
    [InlineData("{minimize: -x1^2 + x2^2, subject_to: [x1 <= 1e7, x1 >= 0], start: [1, 1]}", -1e14)]
    [InlineData("{minimize: (x1^2 - 1)^2 - x1, bounds: {x1: [-0.9, 1]}, start: [-2]}", -1)] // the nearest bound is only a local minimum
    [InlineData("{minimize: (x1^2 - 1)^2 - x1/9, bounds: {x1: [-0.9, 1]}, start: [-0.8]}", 0.1361)] // a feasible start keeps its own
    public void SolveFindsAwkwardOptima(string text, double optimum)
    {
        Solution solution = Solver.Solve(Formulas.Read(text));

        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(optimum, solution.Objective, 1e-8 * Math.Max(1, Math.Abs(optimum)));
    }

    [Theory]
    [InlineData("{minimize: x1, subject_to: [x1 >= 2, x1 <= 1], start: [0]}", Status.Infeasible)]
    [InlineData("{minimize: x1, subject_to: [x1 + x2 >= 3], bounds: [[0, 1], [0, 1]], start: [0, 0]}", Status.Infeasible)]
    [InlineData("{minimize: x2, subject_to: [x1^2 + x2^2 <= 1, x1 >= 1.01], start: [0, 0]}", Status.Infeasible)]
    [InlineData("{minimize: -x1 - x2, subject_to: [x2 <= x1], bounds: {x2: [0, 5]}, start: [1, 0]}", Status.Diverged)]
    [InlineData("{maximize: x1*x2, subject_to: [x1 >= 1, x2 >= x1], start: [0, 0]}", Status.Diverged)]
    public void BothSayWhyThereIsNoMinimum(string text, Status expected)
    {
        UserProblem problem = Formulas.Read(text);

        Assert.Equal((expected, expected), (Solver.Solve(problem).Status, AdaptiveOptimizerTests.Solve(new Formulas(problem)).Status));
    }

    [Fact]
    public void OnRandomProblemsBothEndWhereTheOptimalityConditionsHold()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            UserProblem problem = RandomProblem(random, isConvex: trial % 2 == 0);

            Solution solution = Solver.Solve(Watched(problem));
            (Status status, AdaptiveOptimizer board) = AdaptiveOptimizerTests.Solve(new Formulas(problem));

            Assert.Equal((Status.Converged, Status.Converged), (solution.Status, status));
            AssertOptimal(problem, [.. solution.X], [.. solution.Multipliers], [.. solution.BoundMultipliers], 1e-7);
            AssertOptimal(problem, Widen(board.X), Widen(board.Multipliers), Widen(board.BoundMultipliers), 2e-3);
        }
    }

    private static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);

    // The origin is strictly feasible. The bounds are whole numbers, so that float32 has them exactly.
    private static UserProblem RandomProblem(Random random, bool isConvex)
    {
        int count = random.Next(2, 7);
        string Linear() => string.Join(" + ", Enumerable.Range(1, count).Select(i => $"{(2 * random.NextDouble()) - 1:F2}*x{i}"));
        string Bend() => isConvex ? $"({Linear()})^2" : $"({Linear()})*({Linear()})/4";
        return Formulas.Read(JsonSerializer.Serialize(new
        {
            minimize = $"3*({Linear()}) + {Bend()} + {Bend()}",
            subject_to = Enumerable.Range(0, random.Next(1, 8)).Select(_ => $"1 + {Linear()} >= {Bend()}").Prepend($"{Linear()} = 0"),
            bounds = Enumerable.Range(0, count).Select(_ => new[] { -random.Next(1, 3), random.Next(1, 3) }),
            start = Enumerable.Range(0, count).Select(_ => (6 * random.NextDouble()) - 3),
        }));
    }

    // Gives each formula a term that is zero, and that fails the test if it is evaluated outside the bounds.
    private static UserProblem Watched(UserProblem problem)
    {
        Expression Watch(Expression formula) => Enumerable.Range(0, problem.Start.Length).Aggregate(formula, (sum, i) => sum.Minus(
            new Expression([new(Variable: i), new(Apply: (value, _) => Check(value, i))])));
        Partials Check(double value, int i)
        {
            Assert.InRange(value, problem.Lower[i], problem.Upper[i]);
            return default;
        }

        IEnumerable<Row> rows = problem.Constraints.Select(row => row with { Formula = Watch(row.Formula) });
        return new UserProblem(Watch(problem.Objective), rows, problem.Start, problem.Lower, problem.Upper);
    }

    private static void AssertOptimal(UserProblem problem, double[] x, double[] multipliers, double[] ofBounds, double tolerance)
    {
        double[] balance = new double[x.Length], slopes = new double[x.Length];
        problem.Objective.Evaluate(x, balance);
        foreach ((int row, Row constraint) in problem.Constraints.Index())
        {
            double h = constraint.Formula.Evaluate(x, slopes);
            Assert.InRange(h, -tolerance, constraint.IsEquality || multipliers[row] != 0 ? tolerance : double.MaxValue);
            Assert.True(constraint.IsEquality || multipliers[row] <= 0);
            balance = [.. balance.Zip(slopes, (sum, slope) => sum + (multipliers[row] * slope))];
        }

        for (int i = 0; i < x.Length; i++)
        {
            Assert.Equal(0, balance[i] + ofBounds[i], tolerance);
            Assert.True(ofBounds[i] == 0 || x[i] == (ofBounds[i] < 0 ? problem.Lower : problem.Upper)[i]);
        }
    }
}
