using SmcRobot.Optimization;

namespace SmcRobot.Tests.Optimization;

public class AdaptiveOptimizerTests
{
    [Theory]
    [InlineData("x1 + x2", "x1^2 + x2^2 - 2", 1, 1, -2)] // starts on the maximum
    [InlineData("x1 + x2", "x1^2 + x2^2 - 2", 0, 0, -2)] // starts where the Jacobian is zero
    [InlineData("x1^2 + x2^2", "x1 + x2 - 2; 2*x1 + 2*x2 - 4; x1*x2 - x1^2", 3, -1, 2)]
    [InlineData("x1^2 + x2^2", "1e-8*(x1 - 1); 1e3*(x2 - 2)", 0, 0, 5)]
    [InlineData("100*(x2 - x1^2)^2 + (1 - x1)^2", "", -1.2, 1, 0)]
    [InlineData("x1*log(x1) + x2*log(x2)", "x1 + x2 - 2", 1.99, 0.01, 0)]
    public void ItFindsTheMinimum(string objective, string constraints, double x1, double x2, double minimum)
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of(objective, constraints, x1, x2));

        Assert.Equal(Status.Converged, status);
        Assert.Equal(minimum, optimizer.Objective, 2e-4);
        Assert.InRange(optimizer.Violation, 0, 1e-4);
    }

    [Theory]
    [InlineData("x1", "x1^2 + x2^2 + 1", Status.Infeasible)]
    [InlineData("x1^2", "1e-9*(x2^2 + 1)", Status.Infeasible)]
    [InlineData("x1", "x1 + x2 - 1; x1 + x2 - 2", Status.Infeasible)]
    [InlineData("x1", "x2", Status.Diverged)]
    [InlineData("-log(x1)", "x2", Status.Diverged)]
    [InlineData("-x1", "x2 - x1^2", Status.Diverged)]
    [InlineData("sqrt(x1)", "x2", Status.OutOfDomain)]
    [InlineData("log(-x1)", "x2", Status.OutOfDomain)]
    [InlineData("abs(x1 - 0.3) + x1/3", "x2", Status.Stalled)]
    [InlineData("x1/x2", "x1 + x2 - 1", Status.Stalled)] // heads for infinity, where float32 loses the constraint
    public void AProblemWithNoSmoothMinimumEndsSoonAndSaysWhy(string objective, string constraints, Status expected)
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of(objective, constraints, 1, 1));

        Assert.Equal(expected, status);
        Assert.InRange(optimizer.Steps, 0, 100);
    }

    [Fact]
    public void ASteepSlopeAcrossTheConstraintsDoesNotHideOneAlongThem()
    {
        (Status status, AdaptiveOptimizer optimizer) =
            Solve(Formulas.Of("100*(x2 - x1^2)^2 + (1 - x1)^2 + 1e5*x3", "x3", -1.2, 1, 1));

        Assert.Equal(Status.Converged, status);
        Assert.Equal(0, optimizer.Objective, 1e-4);
    }

    [Theory]
    [InlineData("(x1 - 20)^2 + (x2 + 20)^2", "x1^2/100 + 100*x2^2 - 1", 499.96002)]
    [InlineData("(x1 - 30)^2 + (x2 + 50)^2", "x1^2/25 + 900*x2^2 - 1", 3124.97778)]
    public void ItStopsOnceStepsNoLongerHelp(string objective, string constraint, double minimum)
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of(objective, constraint, 0, 0), 1000);

        Assert.Contains(status, new[] { Status.Converged, Status.Stalled });
        Assert.Equal(minimum, optimizer.Objective, 1e-6 * minimum);
        Assert.InRange(optimizer.Steps, 1, 150);
    }

    [Theory]
    [InlineData("{minimize: (exp(-x1) - 0.3)^2 + (x2 - 1)^2, start: [12, 0]}", 0)]
    [InlineData("{minimize: x2 - exp(-x1^2), subject_to: [x2 >= 1], start: [4, 3]}", 0)]
    [InlineData("{minimize: -x1*x2*x3*x4, bounds: [[0, 1], [-1, 0], [0, 1], [-1, 0]], start: [0, 0, 0, 0]}", -1)]
    public void APlateauIsNoMinimum(string text, double minimum)
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(new Formulas(Formulas.Read(text)));

        Assert.Equal(Status.Converged, status);
        Assert.Equal(minimum, optimizer.Objective, 2e-4);
    }

    [Fact]
    public void AResidualThatRoundingKeepsAboveTheToleranceIsNotCalledConverged()
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of("x2^2", "1e6*(x1^2 - 2)", 1, 1));

        Assert.Equal(Status.Stalled, status);
        Assert.InRange(optimizer.Violation, 1e-4, 1);
        Assert.Equal(Math.Sqrt(2), optimizer.X[0], 1e-6);
    }

    [Fact]
    public void ItFitsACircleWhoseEquationAlsoHoldsAtItsCentre()
    {
        // Ten points, alternately 0.25 inside and outside a circle of radius 4. Each has a fitted point, which starts on it.
        double Coordinate(int k) => (4 + (k / 2 % 2 == 0 ? 0.25 : -0.25)) * Math.Cos((k / 2 * Math.Tau / 10) - (k % 2 * Math.PI / 2));
        double[] points = [.. Enumerable.Range(0, 20).Select(Coordinate)];
        string Squared(int k) => $"((x{(2 * k) + 4} - x1)^2 + (x{(2 * k) + 5} - x2)^2)";

        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of(
            string.Join(" + ", points.Select((value, k) => $"(x{k + 4} - {value:R})^2")),
            string.Join(';', Enumerable.Range(0, 10).Select(k => $"{Squared(k)}^2 - {Squared(k)}*(1 + x3^2)^2")),
            [1, 0, 1, .. points]));

        Assert.Equal(Status.Converged, status);
        Assert.Equal(10 * 0.25 * 0.25, optimizer.Objective, 1e-4);
    }

    [Fact]
    public void ItStopsAtTheStepLimitAndCanGoOn()
    {
        (Status status, AdaptiveOptimizer optimizer) = Solve(Formulas.Of("(1 - x1)^2", "10*(x2 - x1^2)", -1.2, 1), 3);

        Assert.Equal((Status.OutOfSteps, 3), (status, optimizer.Steps));
        Assert.Equal(Status.Converged, optimizer.Solve(1e-4f, 100));
    }

    internal static (Status Status, AdaptiveOptimizer Optimizer) Solve(Formulas problem, int maxSteps = 500)
    {
        var optimizer = new AdaptiveOptimizer(problem);
        optimizer.Reset(problem.Start);
        return (optimizer.Solve(1e-4f, maxSteps), optimizer);
    }
}
