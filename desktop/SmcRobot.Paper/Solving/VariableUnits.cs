using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>Finds the scale of each variable, against which its moves count as long or short, whatever units the user chose.</summary>
internal static class VariableUnits
{
    // A solve leaves less than this of a variable that should be zero, and its answer may be the next start.
    private const double Dust = 1e-20;

    // Sizes that are off by less than this factor cost float32 few of its digits.
    private const double Misfit = 30;

    // A move is telling when it changes a formula by this share of its terms. One is sought this many powers of ten either way.
    private const double TellingShare = 0.3;
    private const int MostDecades = 16;

    // Where all the terms vanish at the answer, as in x + y at 0, each measurement would give a smaller unit than the last.
    private const double MostChange = 1e15;

    public static double[] Widest(UserProblem problem) =>
        [.. problem.Upper.Zip(problem.Lower, (high, low) => high > low ? Math.Min(high - low, 1) : 1)];

    /// <summary>A first guess, at most 1. A small start, or a narrow range, is taken as a hint.</summary>
    public static double[] Guessed(Point start) => [.. start.X.Zip(Widest(start.Problem)).Select((pair, i) =>
        Math.Min(pair.Second, Math.Abs(pair.First) < Dust ? GuessUnit(start, i) : Math.Abs(pair.First)))];

    /// <summary>
    /// The same point, in units measured there: about how far each variable must move to change some formula by the size of its
    /// terms. Null when the point's sizes already agree with that.
    /// </summary>
    public static Point? Remeasured(Point point, double[] firstUnits)
    {
        UserProblem problem = point.Problem;
        double[] magnitudes = Magnitudes(problem, point.X);
        double[] constants = Magnitudes(problem, new double[point.X.Length]);
        double[] Only(Func<int, bool> counts) => [.. magnitudes.Select((magnitude, k) => counts(k) ? magnitude : 0)];

        // The rows that are broken matter most. A formula with no constant, such as x + y, has no scale but that of its variables.
        double[][] choices = [Only(k => constants[k] != 0 && k > 0 && IsBroken(point, k - 1)), Only(k => constants[k] != 0), magnitudes];
        double Unit(double old, int i) =>
            choices.Select(choice => TellingMove(point, i, choice)).FirstOrDefault(move => move is not null) is { } move
                ? Math.Clamp(move, firstUnits[i] / MostChange, firstUnits[i] * MostChange)
                : old;

        var measured = new Point(problem.WithUnits([.. problem.Units.Select(Unit)]), point.X);
        bool differs = measured.Sizes.Zip(point.Sizes).Any(size => size.First > Misfit * size.Second || size.Second > Misfit * size.First);
        return differs && measured.HasDerivatives ? measured : null;
    }

    /// <summary>The scale that the formulas' own constants give each variable, whatever the start; 0 where they give none.</summary>
    public static double[] Written(UserProblem problem)
    {
        var origin = new Point(problem, new double[problem.Start.Length]);
        double[] magnitudes = Magnitudes(problem, origin.X);
        return [.. origin.X.Select((_, i) => TellingMove(origin, i, magnitudes) ?? 0)];
    }

    private static bool IsBroken(Point point, int row) => point.Miss(row) != 0 && !point.IsOnBoundary(row);

    private static IEnumerable<Expression> Formulas(UserProblem problem) =>
        problem.Constraints.Select(row => row.Formula).Prepend(problem.Objective);

    private static double[] Magnitudes(UserProblem problem, double[] x) => [.. Formulas(problem).Select(formula => formula.Magnitude(x))];

    // The shortest telling move, to a power of ten; null if there is none, or no shortest. Magnitudes of 0 are passed over.
    private static double? TellingMove(Point point, int variable, double[] magnitudes)
    {
        (Expression Formula, double Magnitude, double Value)[] told =
        [
            .. Formulas(point.Problem).Zip(magnitudes, point.Residuals.Prepend(point.Objective))
                .Where(each => each.Second > 0 && each.First.Variables.Contains(variable)),
        ];
        bool Tells(double move)
        {
            double[] x = point.Problem.WithinBounds([.. point.X.Select((value, i) => i == variable ? value + move : value)]);
            return told.Any(each => Math.Abs(each.Formula.Evaluate(x, new double[x.Length]) - each.Value) is var change
                && double.IsFinite(change) && change > TellingShare * each.Magnitude);
        }

        bool IsTelling(double move) => Tells(move) || Tells(-move);

        double move = point.Sizes[variable];
        bool isTooLong = IsTelling(move);
        for (int decade = 0; decade < MostDecades; decade++)
        {
            double next = isTooLong ? move / 10 : move * 10;
            if (IsTelling(next) != isTooLong)
            {
                return move * Math.Sqrt(next / move);
            }

            move = next;
        }

        return null;
    }

    // Zero or dust hints at nothing, so find the longest move, in powers of ten, that changes no function more than tenfold.
    private static double GuessUnit(Point origin, int variable)
    {
        // What rounding has left of zero is zero, and has no tenfold.
        double Value(double value, double[] gradient) => Math.Abs(value) <= 1e-6 * origin.Terms(gradient) ? 0 : value;
        IEnumerable<double> residuals = origin.Residuals.Zip(origin.Jacobian, Value).Take(origin.Problem.Constraints.Count);
        double[] before = [Value(origin.Objective, origin.Gradient), .. residuals];
        int decades = origin.X[variable] == 0 ? 13 : 31;
        double direction = origin.X[variable] == origin.Problem.Upper[variable] ? -1 : 1;
        return Enumerable.Range(0, decades).Select(decade => Math.Pow(10, -decade)).FirstOrDefault(IsGentle, 1);

        bool IsGentle(double move)
        {
            Point moved = origin.Moved(variable, direction * move);
            return !before.Zip([moved.Objective, .. moved.Residuals])
                .Any(pair => pair.First != 0 && Math.Abs(pair.Second) > 10 * Math.Abs(pair.First));
        }
    }
}
