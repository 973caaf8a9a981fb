using System.Text.Json;
using System.Text.RegularExpressions;
using SmcRobot.Desktop.Files;
using SmcRobot.Optimization;
using SmcRobot.Paper.Solving;
using SmcRobot.Tests.Optimization;

namespace SmcRobot.Tests.Paper;

public partial class SolverTests
{
    /// <summary>Problems 7, 27, 40, 42, 46 and 79 of Hock and Schittkowski (1981), with their starts and optima.</summary>
    public static TheoryData<string, string, double[], double> Published => new()
    {
        { "log(1+x1^2) - x2", "(1+x1^2)^2 + x2^2 - 4", [2, 2], -1.7320508 },
        { "0.01*(x1-1)^2 + (x2-x1^2)^2", "x1 + x3^2 + 1", [2, 2, 2], 0.04 },
        { "-x1*x2*x3*x4", "x1^3 + x2^2 - 1; x1^2*x4 - x3; x4^2 - x2", [0.8, 0.8, 0.8, 0.8], -0.25 },
        { "(x1-1)^2 + (x2-2)^2 + (x3-3)^2 + (x4-4)^2", "x1 - 2; x3^2 + x4^2 - 2", [1, 1, 1, 1], 13.8578644 },
        {
            "(x1-x2)^2 + (x3-1)^2 + (x4-1)^4 + (x5-1)^6", "x1^2*x4 + sin(x4-x5) - 1; x2 + x3^4*x4^2 - 2",
            [0.7071068, 1.75, 0.5, 2, 2], 0
        },
        {
            "(x1-1)^2 + (x1-x2)^2 + (x2-x3)^2 + (x3-x4)^4 + (x4-x5)^4",
            "x1 + x2^2 + x3^3 - 2 - 3*sqrt(2); x2 - x3^2 + x4 + 2 - 2*sqrt(2); x1*x5 - 2", [2, 2, 2, 2, 2], 0.0787768
        },
    };

    [SkippableFact]
    public void EveryProblemOfTheOutsideCollectionIsSolvedBySolveAndByTheBoardsOptimizerAlone()
    {
        string text = File.ReadAllText(Repository.Data("hock-schittkowski/problems.json"));
        JsonElement[] entries = JsonSerializer.Deserialize<JsonElement[]>(text);
        Assert.NotEmpty(entries);
        Assert.All(entries, entry =>
        {
            UserProblem problem = ProblemFile.Read(YamlFile.Parse(entry.GetRawText(), "entry"));

            // The published point of HS47 is an inflection. The minimum beside it is lower.
            double optimum = problem.Name == "HS47" ? -0.026714 : entry.GetProperty("optimum").GetDouble();
            AssertSolved(Solver.Solve(problem), optimum);
            (Status status, AdaptiveOptimizer board) = AdaptiveOptimizerTests.Solve(new Formulas(problem), maxSteps: 50);
            Assert.Equal(Status.Converged, status);
            Assert.Equal(optimum, board.Objective, 1e-4 * Math.Max(1, Math.Abs(optimum)));
            Assert.InRange(board.Violation, 0, 1e-4);
        });
    }

    [Theory]
    [MemberData(nameof(Published))]
    public void TheAnswerDoesNotDependOnUnits(string objective, string constraints, double[] start, double optimum)
    {
        AssertSolved(Solver.Solve(Formulas.Parse(objective, constraints, start)), optimum);
        var random = new Random(1);
        double Factor(int decades) => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));
        for (int trial = 0; trial < 10; trial++)
        {
            double[] units = [.. start.Select(_ => Factor(5))];
            double cost = Factor(8);
            string Rescale(string text, double factor) =>
                $"{factor:R}*({Variable().Replace(text, name => $"({name.Value}/{units[name.Value[1] - '1']:R})")})";

            Solution solution = Solver.Solve(Formulas.Parse(
                Rescale(objective, cost),
                string.Join(';', constraints.Split(';').Select(text => Rescale(text, Factor(6)))),
                [.. start.Zip(units, (value, unit) => value * unit)]));

            AssertSolved(solution with { Objective = solution.Objective / cost }, optimum);
        }
    }

    [Theory]
    [InlineData("2*pi*x1^2 + 2*pi*x1*x2", "pi*x1^2*x2 - 2e6*pi", 1, 1, 100, 200)]
    [InlineData("(x1 - 1e6)^2 + (x2 - 2e-6)^2 + (x1*x2 - 2)^2", "", 1, 1, 1e6, 2e-6)]
    [InlineData("1e8*(x1 - 1)^2 + 1e-4*(x2 - 2000)^2", "", 0, 0, 1, 2000)]
    [InlineData("1e12 + (x1 - 3)^2 + (x2 - 1)^2", "x1 - x2", 0, 0, 2, 2)]
    [InlineData("(1e9*x1 - 3)^2 + (1e9*x2 - 1)^2", "x1 - x2", 0, 0, 2e-9, 2e-9)]
    [InlineData("x1^2 + x2^2", "x1 + x2 - 2e9", 0, 0, 1e9, 1e9)]
    [InlineData("(x1 - 5)^2 + (x2 - 3)^2", "x1 - x2", 1e-9, 1e-12, 4, 4)]
    [InlineData("sqrt(x1^2 + x2^2)", "x1 + x2 - 2", 0, 0, 1, 1)] // no derivative at the start
    [InlineData("x1 + x2", "x1^2 + x2^2 - 2", 1, 1, -1, -1)] // starts on the maximum
    [InlineData("x1^3 + x1^4", "x2 - 1", 0, 1, -0.75, 1)] // starts on an inflection
    [InlineData("-log(x1) - log(x2)", "x1 + x2 - 1e-6", 40, 5, 5e-7, 5e-7)] // the straight way leaves the domain
    [InlineData("(x1 - 1e7)^2 + 1/x2 + x2", "x1*x2 - 1e7", 1, 1, 1e7, 1)]
    [InlineData("(x1 - 0.1)^2 + (x2 - 1)^2", "x1^2 - 4", 0, 0, 2, 1)] // the start favours neither branch
    [InlineData("(x1 + 0.1)^2 + (x2 - 1)^2", "x1^2 - 4", 0, 0, -2, 1)]
    [InlineData("x1 + x2", "x1^2 + x2^2 - 2", 1e-35, 1e-35, -1, -1)] // what an earlier solve left of zero
    [InlineData("(1e27*x1 - 3)^2 + (1e27*x2 - 1)^4 + 1e54*x2^2", "x2 - 1e-27", 1e-27, 2e-27, 3e-27, 1e-27)]
    [InlineData("(x1 - 9)^2 + (x2 - 1)^2", "max(0, 5 - x1)", 0, 0, 9, 1)] // level, and truly met
    [InlineData("(x2 - 1)^2", "1/x1 - 1e-9", 1, 0, 1e9, 1)] // nearly level, and truly met
    public void AwkwardProblemsGiveTheRightPoint(
        string objective, string constraints, double start1, double start2, double x1, double x2)
    {
        Solution solution = Solver.Solve(Formulas.Parse(objective, constraints, start1, start2));

        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(1, solution.X[0] / x1, 1e-7);
        Assert.Equal(1, solution.X[1] / x2, 1e-7);
    }

    [Theory]
    [InlineData("x1", "x1^2 + x2^2 + 1", Status.Infeasible)]
    [InlineData("x2^2", "x1 - 1; x1 - 1.00001", Status.Infeasible)]
    [InlineData("x2^2", "x1^2 + 1e-8", Status.Infeasible)]
    [InlineData("x2^2", "exp(x1)", Status.Infeasible)]
    [InlineData("x2^2", "1/x1", Status.Infeasible)]
    [InlineData("x1^2", "1", Status.Infeasible)]
    [InlineData("x2^2", "tanh(x1) - 1", Status.Infeasible)] // these three round to exactly 0
    [InlineData("x2^2", "atan(x1) - pi/2", Status.Infeasible)]
    [InlineData("x1^2 + x2^2", "1/(1 + exp(-x1 - x2)) - 1", Status.Infeasible)]
    [InlineData("1e-9*(x1 + x2)", "x1 - x2 - 1", Status.Diverged)]
    [InlineData("1e6*x1^2 + 1e-6*x2", "", Status.Diverged)]
    [InlineData("-x1", "x2 - x1^2", Status.Diverged)]
    [InlineData("x1", "x1*x2 - 1", Status.Diverged)]
    [InlineData("x1^3", "x2", Status.Diverged)]
    [InlineData("-log(x1)", "x2", Status.Diverged)]
    [InlineData("exp(-x1)", "x2", Status.Diverged)]
    [InlineData("-abs(x1 - 1)", "x2", Status.Diverged)]
    [InlineData("-1/x1^2", "x2", Status.Diverged)]
    [InlineData("x1 + x2", "exp(x1) + exp(x2)", Status.Infeasible)] // exp underflows
    [InlineData("x1 + sin(x1)", "x2", Status.Diverged)] // far out, rounding hides the slope of these three
    [InlineData("(x1 - x2)^2 + 1e-3*x1", "", Status.Diverged)]
    [InlineData("x1/x2", "x1 + x2 - 1", Status.Diverged)]
    [InlineData("(x2 - 1 - (x1 - 1)^2)*(x2 - 1 - 2*(x1 - 1)^2)", "", Status.Diverged)] // a minimum along every line
    [InlineData("x1 + x2", "x2 - sqrt(x1)", Status.OutOfDomain)]
    [InlineData("log(x1 - 2)", "x2", Status.OutOfDomain)]
    [InlineData("sqrt(x1)", "x2", Status.OutOfDomain)]
    [InlineData("sqrt(x1)", "x1 + 1", Status.OutOfDomain)]
    [InlineData("log(x1) + x2", "x1 + x2 - 1", Status.OutOfDomain)]
    [InlineData("x2 + x1/3", "x2 = abs(x1 - 0.3)", Status.Stalled)] // a corner in an equality stays
    public void AProblemWithNoSmoothMinimumEndsSoonAndSaysWhy(string objective, string constraints, Status expected)
    {
        Solution solution = Solver.Solve(Formulas.Parse(objective, constraints, 1, 1));

        Assert.Equal(expected, solution.Status);
        Assert.InRange(solution.Steps, 0, 4000);
    }

    [Theory]
    [InlineData("x1 + x2 - x1*x2 - x2^3/(3 + x1)", "", new[] { -1, -1.9, -0.5 })] // ends beside a pole
    [InlineData("x2 + 3", "(x1 + x3)^4; (x1 - x2)^4", new[] { 0.6, 1.2, 1.6 })] // the multipliers have no limit
    public void AShortNewtonStepDoesNotMakeAnUnboundedProblemConverge(string objective, string constraints, double[] start) =>
        Assert.NotEqual(Status.Converged, Solver.Solve(Formulas.Parse(objective, constraints, start)).Status);

    [Theory]
    [InlineData("x1 = 1500 + 1000*sin(x2)", 500)]
    [InlineData("x1 = 1500 + 1000*sin(x2); x1 = x3^2", 500)]
    [InlineData("x1 = 9e4 + 2e4*sin(x2); x3 = x1/2", 7e4)]
    [InlineData("x1 = 5e6 + 1e6*sin(x2)", 4e6)] // far from the start, and x3 is free to be anything
    public void AnAngleDoesNotTakeTheLongMoveOfAnotherVariable(string constraints, double minimum)
    {
        Solution solution = Solver.Solve(Formulas.Parse("x1", constraints, 0, 0, 1));

        AssertSolved(solution, minimum);
        Assert.Equal(-Math.PI / 2, solution.X[1], 1e-6);
    }

    [Fact]
    public void ASlackThatIsRightToRoundingAtTheStartDoesNotFreezeItsVariable() => AssertSolved(
        Solver.Solve(Formulas.Parse(
            "x1", "x1 = 900 + 100*sin(x2); x1 - x3^2; 1200 - x1 - x4^2", 0, 0, 1, Math.Sqrt(1200))), 800);

    [Theory]
    [InlineData("(x1 - x2)^2 + (x4 - 1)^6", "x1 + x2^2*x3 = 2")]
    [InlineData("(x1 - 1)^2 + (x2 - x3)^4 + (x4 + 2)^8", "x1*x2 + x3 = 4")]
    [InlineData("(x1 + x4 - 1)^6 + 100*(x2 - x3)^2", "x1^2 + x2 = x4")]
    public void TheFloorOfAHighPowerIsAMinimum(string objective, string constraints) =>
        AssertSolved(Solver.Solve(Formulas.Parse(objective, constraints, 2, 1.5, 0.5, 1.5)), 0);

    [Fact]
    public void ACurvedValleyWithNoEndDiverges() =>
        Assert.Equal(Status.Diverged, Solver.Solve(Formulas.Parse("(x2 - x1^2)^2 - x1", "", 1, 1)).Status);

    [Fact]
    public void AFadingSlopeBesideASteepValleyIsNoMinimum() =>
        Assert.NotEqual(Status.Converged, Solver.Solve(Formulas.Parse("exp(-x1) + (x2 - 1)^2", "", 1, 3)).Status);

    [Fact]
    public void LongWorkReportsItsBestPointAfterEachRound()
    {
        List<SolveProgress> reports = [];

        Solution solution = Solver.Solve(Formulas.Parse("x1", "x1^3 - x2^2", 1, 1), reports.Add);

        Assert.InRange(reports.Count, 5, 24);
        Assert.Equal(reports.Select(report => report.Fraction).Distinct().Order(), reports.Select(report => report.Fraction));
        Assert.Equal(solution.Objective, reports[^1].Best.Objective);
    }

    [Fact]
    public void WhereTwoBranchesCrossItGoesOnAlongTheOther() => AssertSolved(
        Solver.Solve(Formulas.Parse("(x1 + 14)^2", "x1^2*(x2 - x1)", 0, 2.3)), 0);

    [Fact]
    public void ThePublishedPointOfProblem47HasLowerFeasibleNeighbours()
    {
        // With x2 = 1 - t and x3 = 1 + t the constraints give the rest, and at t = 0 the objective is 0.
        const double T = 1e-3, X2 = 1 - T, X3 = 1 + T, X1 = 3 - (X2 * X2) - (X3 * X3 * X3), X4 = 1 - X2 + (X3 * X3);

        double objective = Math.Pow(X1 - X2, 2) + Math.Pow(X2 - X3, 3) + Math.Pow(X3 - X4, 4) + Math.Pow(X4 - (1 / X1), 4);

        Assert.Equal(-8e-9, objective, 1e-10);
    }

    [Fact]
    public void AMinimumOnACuspIsApproachedButNotCalledConverged()
    {
        Solution solution = Solver.Solve(Formulas.Parse("x1", "x1^3 - x2^2", 1, 1));

        Assert.NotEqual(Status.Converged, solution.Status);
        Assert.Equal(0, solution.Objective, 1e-3);
    }

    private static void AssertSolved(Solution solution, double optimum)
    {
        Assert.Equal(Status.Converged, solution.Status);
        Assert.Equal(optimum, solution.Objective, 1e-6 * Math.Max(1, Math.Abs(optimum)));
        Assert.InRange(solution.MaxViolation, 0, 1e-6);
    }

    [GeneratedRegex("x[1-9]")]
    private static partial Regex Variable();
}
