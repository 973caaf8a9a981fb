using MathNet.Numerics.LinearAlgebra;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Mapping;

/// <summary>
/// Finds where the robot truly was on a tour. It matches each half second of hits to the earlier ones, learns the odometry's steady
/// errors from the corrections, and then does it all again without them. It closes no loops, so it suits a flat and not a building.
/// </summary>
internal static class TourAligner
{
    private const int Passes = 3;
    private const double PieceSeconds = 0.5;

    // A piece in which the robot moves less than this, in metres and radians, shows nothing new.
    private const double LeastStep = 0.01;
    private const double LeastTurn = 0.02;

    /// <summary>The tour with its poses corrected, and without the time in which the robot stood.</summary>
    public static Tour Align(Tour tour)
    {
        Tour aligned = tour;
        for (int pass = 0; pass < Passes; pass++)
        {
            Glimpse[][] pieces = PiecesOf(tour);
            Pose[] matched = Match(pieces, tour.Lidar);
            aligned = tour with { Glimpses = [.. pieces.Zip(matched).SelectMany(each => MovedTo(each.First, each.Second))] };
            tour = WithoutSteadyErrors(tour, Array.ConvertAll(pieces, MiddleOf), matched);
        }

        return aligned;
    }

    private static Pose MiddleOf(Glimpse[] piece) => piece[piece.Length / 2].Pose;

    private static IEnumerable<Glimpse> MovedTo(Glimpse[] piece, Pose middle) =>
        piece.Select(glimpse => glimpse with { Pose = middle.Moved(MiddleOf(piece).StepTo(glimpse.Pose)) });

    private static Glimpse[][] PiecesOf(Tour tour)
    {
        static bool Moves(Glimpse[] piece) =>
            piece[0].Pose.StepTo(piece[^1].Pose) is var step && (step.Position.Length > LeastStep || Math.Abs(step.Heading) > LeastTurn);
        return
        [
            .. tour.Glimpses.GroupBy(glimpse => Math.Floor(glimpse.Time / PieceSeconds), (_, glimpses) => glimpses.ToArray())
                .Where((piece, index) => index < 2 || Moves(piece)),
        ];
    }

    private static Pose[] Match(Glimpse[][] pieces, Point lidar)
    {
        var surfaces = new Surfaces();
        var poses = new Pose[pieces.Length];
        foreach ((int index, Glimpse[] piece) in pieces.Index())
        {
            Pose guess = index == 0 ? MiddleOf(piece) : poses[index - 1].Moved(MiddleOf(pieces[index - 1]).StepTo(MiddleOf(piece)));
            poses[index] = ScanMatcher.Match([.. MovedTo(piece, default).SelectMany(glimpse => glimpse.Beams(lidar))], guess, surfaces);
            foreach (Beam beam in MovedTo(piece, poses[index]).SelectMany(glimpse => glimpse.Beams(lidar)))
            {
                surfaces.Add(beam);
            }
        }

        return poses;
    }

    // Four errors: of distance, of turning, a turn with distance, and a lidar that is turned on its mount and so sees the robot crab.
    private static Tour WithoutSteadyErrors(Tour tour, Pose[] reckoned, Pose[] matched)
    {
        Pose[] told = [.. reckoned.Zip(reckoned.Skip(1), (from, to) => from.StepTo(to))];
        Pose[] found = [.. matched.Zip(matched.Skip(1), (from, to) => from.StepTo(to))];
        double[] stretch = Fit(told.Zip(found, (a, b) => (new[] { a.X }, b.X - a.X)), 1);
        double[] crab = Fit(told.Zip(found, (a, b) => (new[] { a.X }, b.Y - a.Y - (0.5 * a.X * (b.Heading - a.Heading)))), 1);
        double[] turn = Fit(told.Zip(found, (a, b) => (new[] { a.Heading, a.X }, b.Heading - a.Heading)), 2);

        var mount = new Pose(tour.Lidar.X, tour.Lidar.Y, -crab[0]);
        Point[] Mounted(Point[] points) => Array.ConvertAll(points, point => mount.ToFloor(point - tour.Lidar));
        Pose pose = tour.Glimpses[0].Pose;
        List<Glimpse> mended = [];
        foreach ((Glimpse before, Glimpse glimpse) in tour.Glimpses.Prepend(tour.Glimpses[0]).Zip(tour.Glimpses))
        {
            Pose step = before.Pose.StepTo(glimpse.Pose);
            pose = pose.Moved(new Pose(step.X * (1 + stretch[0]), step.Y, (step.Heading * (1 + turn[0])) + (step.X * turn[1])));
            mended.Add(glimpse with { Pose = pose, Hits = Mounted(glimpse.Hits), Stream = Mounted(glimpse.Stream) });
        }

        return tour with { Glimpses = mended };
    }

    // Least squares. A row of zero error for each unknown keeps it small where the tour is too short to show it.
    private static double[] Fit(IEnumerable<(double[] Causes, double Error)> rows, int unknowns)
    {
        const double Restraint = 0.3;
        double[][] restraints = (Restraint * CreateMatrix.DenseIdentity<double>(unknowns)).ToRowArrays();
        (double[] Causes, double Error)[] all = [.. rows, .. restraints.Select(causes => (causes, 0.0))];
        Matrix<double> causes = CreateMatrix.DenseOfRowArrays(all.Select(row => row.Causes));
        return [.. causes.QR().Solve(CreateVector.DenseOfEnumerable(all.Select(row => row.Error)))];
    }
}
