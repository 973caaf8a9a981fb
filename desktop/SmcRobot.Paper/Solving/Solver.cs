using SmcRobot.Optimization;

namespace SmcRobot.Paper.Solving;

/// <summary>How far a solve has come: the fraction of its rounds that it has used, and its best point yet.</summary>
internal sealed record SolveProgress(double Fraction, Solution Best);

/// <summary>
/// Solves a problem in any units. Each round rescales it around the best point so far, runs the board's
/// float32 optimizer, and asks the <see cref="Verifier"/> whether the result is a minimum.
/// </summary>
public sealed class Solver
{
    private const float Tolerance = 1e-5f;
    private const int StepsPerRound = 300;
    private const int MaxRounds = 24;
    private const int MaxIdleRounds = 6;
    private const int StepsForOtherStarts = 3000;

    // Seeded, so the same file always gives the same answer.
    private readonly Random _random = new(1);
    private readonly SmoothProblem _smooth;
    private readonly Diagnosis _diagnosis;
    private readonly Action<SolveProgress> _report;
    private Point _best;
    private Status _status = Status.OutOfDomain;
    private int _steps;

    private Solver(SmoothProblem smooth, Point start, Diagnosis diagnosis, Action<SolveProgress> report) =>
        (_smooth, _best, _diagnosis, _report) = (smooth, start, diagnosis, report);

    /// <summary>Finds a local minimum from the problem's start, or says why not.</summary>
    public static Solution Solve(UserProblem problem) => Solve(problem, _ => { });

    /// <summary>The same, reporting after each round.</summary>
    internal static Solution Solve(UserProblem problem, Action<SolveProgress> report)
    {
        var smooth = new SmoothProblem(problem);

        // A logarithm has no value on its bound of zero, but the user has said on which side it has.
        var start = new Point(smooth.Problem, smooth.Problem.Start);
        start = !start.HasValues && new Point(smooth.Problem, start.Inside(0.01)) is { HasValues: true } inside ? inside : start;
        if (!start.HasValues)
        {
            var given = new Point(problem, problem.Start);
            return Solution.At(given, Status.OutOfDomain, 0, null) with { Message = Explanation.OfBadStart(given) };
        }

        var solver = new Solver(smooth, start, new Diagnosis(start), report);
        Solution first = solver.Run(int.MaxValue, double.NaN);
        return first.Status == Status.Converged
            ? solver.TryOtherStarts(start, first)
            : first with { Message = Explanation.OfFailure(smooth.ForUser(solver._best), first.Status) };
    }

    private Solution TryOtherStarts(Point start, Solution best)
    {
        double lowest = _best.Objective;
        double budget = StepsForOtherStarts * Math.Min(1, Math.Pow(20.0 / start.X.Length, 2));
        int spent = 0;
        foreach (Point other in OtherStarts.Of(start).TakeWhile(_ => spent < budget))
        {
            var rival = new Solver(_smooth, other, _diagnosis, _ => _report(new(spent / budget, best)));
            Solution found = rival.Run((int)budget - spent, lowest);
            spent += found.Steps;
            if (found.Status == Status.Converged && rival._best.Objective < lowest)
            {
                (best, lowest) = (found, rival._best.Objective);
            }
        }

        return best with { Steps = _steps + spent };
    }

    // Checking a minimum is costly, so it gives up on meeting one that is already known.
    private Solution Run(int maxSteps, double knownMinimum)
    {
        Point from = _best.HasDerivatives ? _best : Scatter(1e-3);
        int idle = 0;
        for (int round = 0; round < MaxRounds && idle < MaxIdleRounds && _steps < maxSteps && from.HasDerivatives; round++)
        {
            (Status status, Point end) = Descend(from, useMultipliers: round > 0 && _best.IsFeasible);
            end = _diagnosis.WithoutIdleGrowth(end);
            if (end.IsFeasible && _diagnosis.HasRunAway(end))
            {
                _best = end;
                return Finish(Status.Diverged);
            }

            if (end.IsFeasible && Refinement.From(end) is { } stationary)
            {
                if (Math.Abs(stationary.Point.Objective - knownMinimum) <= (1e-6 * Math.Abs(knownMinimum)) + stationary.Noise)
                {
                    return Finish(Status.Stalled);
                }

                Point? lower = Verifier.FindLowerPoint(stationary, _random);
                if (lower is null && _diagnosis.IsCredible(stationary))
                {
                    _best = stationary.Point;
                    return Finish(Status.Converged, stationary.Multipliers) with { Message = Explanation.OfMinimum(stationary) };
                }

                end = lower ?? end;
            }

            idle = Keep(end, status, round) ? 0 : idle + 1;
            _report(new((round + 1.0) / MaxRounds, Finish(_status)));
            if (_diagnosis.HasRunAway(_best))
            {
                break;
            }

            // The usual cause of a failed round is that the start told nothing of the variables' scales.
            if (VariableUnits.Remeasured(_best, _smooth.Problem.Units) is { } remeasured)
            {
                (_best, idle) = (remeasured, 0);
            }

            // A feasible point is only shaken loose. An infeasible one is left further behind each time.
            from = idle == 0 ? _best : Scatter(_best.IsFeasible ? 1e-3 : 0.1 * Math.Pow(10, idle - 1));
        }

        bool hasStopped = idle >= MaxIdleRounds && _best.IsFeasible && _status == Status.OutOfSteps;
        return Finish(_diagnosis.NameFailure(_best, hasStopped ? Status.Stalled : _status));
    }

    private (Status Status, Point End) Descend(Point from, bool useMultipliers)
    {
        var scaled = new ScaledProblem(
            from, useMultipliers ? new Linearization(from, HeldRows.AtRest(from)).Multipliers : new double[from.Residuals.Length]);
        (Status, Point)? whole = null;
        for (int limit = StepsPerRound; limit > 0;)
        {
            var optimizer = new AdaptiveOptimizer(scaled);
            Status status = optimizer.Solve(Tolerance, limit);
            _steps += optimizer.Steps;
            Point end = scaled.ToPoint(optimizer.X);
            whole ??= (status, end);
            if (Linearization.Restore(end) is { } restored)
            {
                if (!_best.IsFeasible)
                {
                    _diagnosis.NoteFirstFeasiblePoint(scaled.ToPoint(optimizer.Landing));
                }

                return (status, restored);
            }

            // Float32 can slip off the constraints, as through a cusp. Then the first half of the way is tried.
            limit = _best.IsFeasible || optimizer.Violation < 100 * Tolerance ? optimizer.Steps / 2 : 0;
        }

        return whole!.Value;
    }

    // Any feasible point beats any infeasible one; then the objective decides, or else the violation.
    private bool Keep(Point end, Status status, int round)
    {
        bool better = end.IsFeasible
            ? !_best.IsFeasible || end.Objective < _best.Objective
            : !_best.IsFeasible && end.Violation < 0.99 * _best.Violation;
        _status = better || round == 0 || status == Status.Diverged ? status : _status;
        _best = better ? end : _best;
        return better;
    }

    // A random point near the best that has derivatives, or else the best itself. Domains are often the positive numbers.
    private Point Scatter(double fraction) => Enumerable.Range(0, 40)
        .Select(attempt => _best.Moved(_best.Sizes.Select(size =>
            size * fraction * (attempt % 2 == 0 ? (2 * _random.NextDouble()) - 1 : _random.NextDouble()))))
        .FirstOrDefault(moved => moved.HasDerivatives, _best);

    private Solution Finish(Status status, IList<double>? multipliers = null) =>
        Solution.At(_smooth.ForUser(_best), status, _steps, multipliers is null ? null : _smooth.ForUser(multipliers));
}
