using MathNet.Numerics.LinearAlgebra;

namespace SmcRobot.Paper.Solving;

/// <summary>
/// Moves that leave many boundaries at once. In a corner where no boundary pushes, the way down may need that: a product
/// of zeros grows only when every factor does, and a move at random nearly always breaks one of their bounds.
/// </summary>
internal static class InwardMoves
{
    private const int Directions = 24;
    private const double Flat = 1e-6;

    /// <param name="model">It holds only the rows that push.</param>
    public static IEnumerable<Vector<double>> Of(LocalModel model)
    {
        Point point = model.Point;
        int[] touched = [.. point.Rows.Except(model.Linear.Held).Where(point.IsOnBoundary)];
        Axis[] flat = [.. model.Axes.Where(axis => Math.Abs(axis.Curvature) <= Flat * model.SteepestCurvature)];

        // A long move along a curved axis could leave a true minimum for another. Along flat ones, a short move may be lost in rounding.
        return Along(flat, touched, point).SelectMany(move => new[] { 1e-2 * move, 0.5 * move, move })
            .Concat(touched.Length > 1 ? Along(model.Axes, touched, point).Select(move => 1e-2 * move) : []);
    }

    private static IEnumerable<Vector<double>> Along(IReadOnlyList<Axis> axes, int[] touched, Point point)
    {
        if (axes.Count == 0 || axes.Count + touched.Length == 1)
        {
            yield break;
        }

        Matrix<double> basis = Matrix<double>.Build.DenseOfColumnVectors(axes.Select(axis => axis.Direction));
        Vector<double> sizes = Vector<double>.Build.Dense(point.Sizes);

        // How fast each axis leaves each boundary. A row of zeros stands in where there is no boundary.
        double Rate(int k, int axis) => k == touched.Length
            ? 0
            : Vector<double>.Build.Dense(point.Jacobian[touched[k]]) * axes[axis].Direction / point.RowLengths[touched[k]];
        Matrix<double> rates = Matrix<double>.Build.Dense(touched.Length + 1, axes.Count, Rate)
            .Map(rate => Math.Abs(rate) > Flat ? rate : 0);
        Matrix<double> inverse = rates.PseudoInverse();

        // Seeded, so the same file always gives the same answer.
        var random = new Random(1);
        double Stride() => 0.5 + (0.5 * random.NextDouble());
        for (int count = 0; count < Directions; count++)
        {
            // The first directions leave every boundary, and later ones keep to more and more of them.
            double keptShare = 0.5 * count / Directions;
            Vector<double> gaps = Vector<double>.Build.Dense(rates.RowCount, _ => random.NextDouble() < keptShare ? 0 : Stride());
            Vector<double> free = Vector<double>.Build.Dense(axes.Count, _ => random.Next(2) == 0 ? Stride() : -Stride());
            Vector<double> move = basis * (free + (inverse * (gaps - (rates * free))));
            if (move.PointwiseDivide(sizes).InfinityNorm() is > Flat and var length)
            {
                yield return move / length;
            }
        }
    }
}
