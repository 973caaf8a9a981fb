using MathNet.Numerics.LinearAlgebra;
using SmcRobot.Optimization;

namespace SmcRobot.Paper.Solving;

/// <summary>
/// Judges where a solve ended against the scale of the problem as the user wrote it. Far beyond that scale,
/// rounding hides any slope and excuses any residual, so an unbounded problem would seem to have a minimum.
/// </summary>
internal sealed class Diagnosis(Point start)
{
    private const double Far = 1e4;
    private const double Runaway = 1e20;
    private const double Plunge = 1e8;
    private const double NearOverflow = 1e300;
    private const double Faded = 1e-6;

    // The size of the start, or the distance at which a function's tangent there reaches zero.
    private double _reach = start.Residuals.Zip(start.Jacobian).Append((start.Objective, start.Gradient))
        .Select(row => Math.Abs(row.Item1) / row.Item2.Max(Math.Abs))
        .Where(distance => distance < Runaway)
        .Concat(start.X.Select(Math.Abs))
        .Aggregate(1.0, Math.Max);

    private double[] WrittenScales => field ??= VariableUnits.Written(start.Problem);

    private double ScaleOfObjective => Math.Abs(start.Objective) + (start.HasDerivatives ? start.Terms(start.Gradient) : 0);

    /// <summary>The way to the constraints may be long, and says nothing against a minimum on them.</summary>
    public void NoteFirstFeasiblePoint(Point point) => _reach = Math.Max(_reach, point.X.Max(Math.Abs));

    public bool HasRunAway(Point point) => Growth(point) > Runaway;

    /// <summary>Takes back to the start any variables that have wandered far for no gain, which would look like divergence.</summary>
    public Point WithoutIdleGrowth(Point point)
    {
        if (Growth(point) <= Far)
        {
            return point;
        }

        var back = new Point(point.Problem, [.. point.X.Select((end, i) => Growth(point, i) > Far ? start.X[i] : end)]);
        return back.HasDerivatives && back.IsFeasible && back.Objective <= point.Objective ? back : point;
    }

    /// <summary>Whether a stationary point with nothing lower beside it may be called a minimum.</summary>
    public bool IsCredible(LocalModel model) =>
        !HasRunAway(model.Point)
        && !IsOnAsymptote(model.Point)
        && !IsBesidePole(model)
        && model.Point.Rows.All(row => Math.Abs(model.Point.Miss(row)) <= 1e-6 + (1e-13 * ScaleOfRow(row)))
        && (Growth(model.Point) < Far || ShowsItsSlopes(model) ? Verifier.CurvesUpward(model) : Verifier.IsStrictMinimum(model));

    /// <summary>The status of a solve that found no minimum, given its best point and what the optimizer said there.</summary>
    public Status NameFailure(Point best, Status said)
    {
        if (IsOnAsymptote(best) || (!best.IsFeasible && HasRunAway(best)))
        {
            return Status.Infeasible;
        }

        if (!best.IsFeasible)
        {
            return said is Status.OutOfDomain or Status.OutOfSteps ? said : Status.Infeasible;
        }

        // Units that were measured beside an edge shrink with the distance to it, so the start's are used.
        if (new Point(start.Problem, best.X).IsAtDomainEdge || HasOverflowedShortOfALimit(best))
        {
            return Status.OutOfDomain;
        }

        if (HasPlunged(best) || Growth(best) > Far)
        {
            return Status.Diverged;
        }

        return said is Status.Converged or Status.Infeasible ? Status.Stalled : said;
    }

    // Such an objective plunges, yet it may have a minimum: a bound or a constraint still lies across its way.
    private bool HasOverflowedShortOfALimit(Point point)
    {
        double[] way = [.. point.X.Zip(start.X, (end, first) => end - first)];
        double longest = way.Max(Math.Abs);
        double[] onward = [.. point.X.Zip(way, (end, move) => Math.Abs(move) > 0.1 * longest ? end + (Far * move) : end)];
        var beyond = new Point(point.Problem, onward);
        bool IsInTheWay(int row) => !point.Problem.IsEquality(row) && beyond.Residuals[row] < 0;
        return point.Objective < -NearOverflow && (!beyond.X.SequenceEqual(onward) || beyond.Rows.Any(IsInTheWay));
    }

    private bool HasPlunged(Point point) => point.Objective < -Plunge * (ScaleOfObjective > 0 ? ScaleOfObjective : 1);

    // The slope that brought the objective down so far would still stand well above rounding, if it were still there.
    private bool ShowsItsSlopes(LocalModel model) =>
        HasPlunged(model.Point) && model.CurvatureTerms(Vector<double>.Build.Dense(model.Point.Sizes)) < 1e3 * -model.Point.Objective;

    // A residual that only fades, as tanh(x) - 1 does, rounds to 0 somewhere and stays there, with next to no slope.
    // One that is truly met, as max(0, 5 - x) is, has no slope at all.
    private bool IsOnAsymptote(Point point)
    {
        Point onward = point.Moved(point.X.Zip(start.X, (end, first) => end - first));
        bool HasFaded(int row) => point.Terms(point.Jacobian[row]) > 0 && point.RowLengths[row] < Faded * Math.Abs(start.Miss(row));
        return point.Rows.Any(row => HasFaded(row) && point.Residuals[row] == 0 && onward.Residuals[row] == 0);
    }

    // Newton's step is short beside a pole too. There the last digit of x decides the objective.
    private bool IsBesidePole(LocalModel model) =>
        model.Noise > Faded * (1 + ScaleOfObjective + Math.Abs(model.Point.Objective));

    private double Growth(Point point) => point.X.Select((_, i) => Growth(point, i)).Max();

    // Measuring the written scales is costly, and changes nothing for a variable that is within reach.
    private double Growth(Point point, int variable) => Math.Abs(point.X[variable]) is var size && size > _reach
        ? size / Math.Max(_reach, WrittenScales[variable])
        : size / _reach;

    private double ScaleOfRow(int row) =>
        Math.Abs(start.Residuals[row]) + (start.HasDerivatives ? start.Terms(start.Jacobian[row]) : 0);
}
