using MathNet.Numerics.LinearAlgebra;

namespace SmcRobot.Paper.Solving;

/// <summary>Decides, in double precision and whatever the float32 optimizer said, whether a point is a minimum.</summary>
internal static class Verifier
{
    private const int MixedProbes = 6;
    private const int BlindProbes = 12;
    private const double Flat = 1e-6;
    private const double Idle = 1e-10;

    /// <summary>The second-order necessary condition, with room for rounding. An axis that is barred both ways is excused.</summary>
    public static bool CurvesUpward(LocalModel model) => model.Axes.All(axis =>
        axis.Curvature >= -Flat * (model.CurvatureTerms(axis.Direction) + model.Point.Terms(model.Point.Gradient))
        || (IsBarred(model, axis.Direction) && IsBarred(model, -axis.Direction)));

    /// <summary>
    /// Every axis curves upward by far more than rounding, and the function really rises along it, both ways.
    /// </summary>
    public static bool IsStrictMinimum(LocalModel model) => model.Axes.All(axis =>
        axis.Curvature > 1e-11 * model.CurvatureTerms(axis.Direction)
        && new[] { 1e-2 * axis.Direction, -1e-2 * axis.Direction }.All(probe =>
            Linearization.Restore(model.Point.Moved(probe)) is not { } end || Rise(model, end) > NoiseOver(model, probe)));

    /// <summary>
    /// Looks around a stationary point for a lower feasible one, as beside a saddle or an inflection. Null at a
    /// minimum.
    /// </summary>
    public static Point? FindLowerPoint(LocalModel model, Random random)
    {
        if (ProbeAxes(model, random) is { } lower)
        {
            return lower;
        }

        LocalModel? freer = WithoutIdleRows(model);
        return (freer is null ? null : ProbeAxes(freer, random))
            ?? FirstLower(freer ?? model, InwardMoves.Of(freer ?? model), steep: null)
            ?? ProbeBlindly(model, random);
    }

    private static bool IsBarred(LocalModel model, Vector<double> direction) => model.Point.Rows.Except(model.Linear.Held).Any(row =>
        model.Point.IsOnBoundary(row)
        && Vector<double>.Build.Dense(model.Point.Jacobian[row]) * direction < -Flat * model.Point.RowLengths[row]);

    // An inequality that is held but does not push may hide a way down. Null if there is no such row.
    private static LocalModel? WithoutIdleRows(LocalModel model)
    {
        Point point = model.Point;
        double Force(int row) => Math.Abs(model.Multipliers[row]) * point.RowLengths[row];
        double scale = model.Linear.Held.Sum(Force) + model.CurvatureTerms(Vector<double>.Build.Dense(point.Sizes));
        int[] pushing = [.. model.Linear.Held.Where(row => point.Problem.IsEquality(row) || Force(row) > Idle * scale)];
        return pushing.Length < model.Linear.Held.Length ? LocalModel.At(point, pushing) : null;
    }

    private static Point? ProbeAxes(LocalModel model, Random random)
    {
        double steepest = model.SteepestCurvature;
        ILookup<bool, Axis> byFlatness = model.Axes.ToLookup(axis => axis.Curvature <= Flat * steepest);
        Vector<double>[] flat = [.. byFlatness[true].Select(axis => axis.Direction)];
        IEnumerable<Vector<double>> probes = Probes(model, flat, random).SelectMany(move => new[] { move, -move });
        return FirstLower(model, probes, flat.Length > 0 ? byFlatness[false] : null);
    }

    // With steep axes given, each probe is also tried after it has settled along them.
    private static Point? FirstLower(LocalModel model, IEnumerable<Vector<double>> probes, IEnumerable<Axis>? steep)
    {
        foreach (Vector<double> probe in probes)
        {
            double noise = NoiseOver(model, probe);
            Point? straight = MakeFeasible(model, model.Point.Moved(probe));
            Point?[] ends = [straight, straight is not null && steep is not null ? Settle(model, steep, straight) : null];
            bool IsLower(Point? end) => end?.Objective < model.Point.Objective - noise && Rise(model, end) < -noise - Leeway(model, end);
            if (Array.Find(ends, IsLower) is { } lower)
            {
                return lower;
            }
        }

        return null;
    }

    // Correcting for rows that are not held is costly, so it is tried only for a point that promises to be lower.
    private static Point? MakeFeasible(LocalModel model, Point point)
    {
        Point? end = model.Linear.ReturnToHeldRows(point);
        if (model.Point.Problem.HasOnlyEqualities || end is { IsFeasible: true })
        {
            return end;
        }

        return Rise(model, end ?? point) < 0 ? Linearization.Restore(end ?? point) : null;
    }

    // Where constraints cross or are squared, the axes and multipliers mislead. These probes use neither.
    private static Point? ProbeBlindly(LocalModel model, Random random)
    {
        Point centre = model.Point;
        Point[] probes = [.. Enumerable.Range(0, BlindProbes)
            .Select(_ => centre.Moved(centre.Sizes.Select(size => 1e-3 * size * (random.NextDouble() - 0.5))))
            .Where(probe => probe.HasDerivatives)];

        // Such constraints hold only loosely, so a fall counts if it is a fair part of what the probes changed.
        double change = probes.Select(probe => Math.Abs(probe.Objective - centre.Objective)).DefaultIfEmpty().Max();
        return probes.Select(probe => Linearization.Restore(probe))
            .FirstOrDefault(end => end?.Objective < centre.Objective - (100 * model.Noise) - (1e-2 * change));
    }

    private static double Rise(LocalModel model, Point end) =>
        end.Lagrangian(model.Multipliers) - model.Point.Lagrangian(model.Multipliers);

    // What missing the rows within their tolerance may have earned. Far from the centre, the multipliers are not the model's.
    private static double Leeway(LocalModel model, Point end) => 10 * model.Linear.Held.Sum(row =>
        Math.Abs(model.Multipliers[row]) * Math.Min(Math.Abs(end.Residuals[row]), end.AllowedResidual(row)));

    private static double NoiseOver(LocalModel model, Vector<double> probe) =>
        (100 * model.Noise) + (1e-13 * model.CurvatureTerms(probe));

    // The way down may be a curved valley, whose side a straight probe climbs. One Newton step finds its floor again.
    private static Point? Settle(LocalModel model, IEnumerable<Axis> steep, Point point)
    {
        Vector<double> gradient = Vector<double>.Build.Dense(point.LagrangianGradient(model.Multipliers));
        Vector<double> move = steep.Aggregate(
            0 * gradient, (sum, axis) => sum - (axis.Direction * gradient / axis.Curvature * axis.Direction));
        return MakeFeasible(model, point.Moved(move));
    }

    // Second derivatives say nothing along flat axes, nor along their mixtures, so those are tried further out too.
    private static IEnumerable<Vector<double>> Probes(LocalModel model, Vector<double>[] flat, Random random)
    {
        IEnumerable<Vector<double>> mixtures = Enumerable.Range(0, flat.Length > 1 ? MixedProbes : 0)
            .Select(_ => flat.Select(direction => (random.NextDouble() - 0.5) * direction)
                .Aggregate((sum, part) => sum + part));

        // A point that is only level may be a short way from the very floor.
        double[] lengths = model.IsStationary ? [1e-2, 1e-4] : [1e-2];
        return model.Axes.SelectMany(axis => lengths.Select(length => length * axis.Direction))
            .Concat(flat.Concat(mixtures).SelectMany(direction => new[] { 1e-2 * direction, 0.5 * direction }));
    }
}
