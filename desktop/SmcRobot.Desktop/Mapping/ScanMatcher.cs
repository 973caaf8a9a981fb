using MathNet.Numerics.LinearAlgebra;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Mapping;

/// <summary>Moves half a second of hits, as one rigid body, onto the surfaces that earlier hits have shown.</summary>
internal static class ScanMatcher
{
    private const int Matchings = 2;
    private const int StepsEachMatching = 3;

    // In metres. A hit this far from its surface counts for half, so that people and wrong matches pull little.
    private const double HitDeviation = 0.02;

    // How far odometry may be out in that time, in metres and radians. It holds the pose where the surfaces do not.
    private const double StepDeviation = 0.004;
    private const double TurnDeviation = 0.01;

    /// <param name="beams">In the robot's frame.</param>
    /// <param name="guess">Where odometry puts the robot.</param>
    public static Pose Match(Beam[] beams, Pose guess, Surfaces surfaces)
    {
        Pose pose = guess;
        for (int matching = 0; matching < Matchings; matching++)
        {
            (Point Hit, FittedLine Line)[] pairs =
            [
                .. from beam in beams
                   let line = surfaces.Near(new Beam(pose.ToFloor(beam.From), pose.ToFloor(beam.Hit)))
                   where line is not null
                   select (beam.Hit, line.Value),
            ];
            for (int step = 0; step < StepsEachMatching; step++)
            {
                pose = Improve(pose, guess, pairs);
            }
        }

        return pose;
    }

    // One step of Gauss and Newton, with Cauchy's weights.
    private static Pose Improve(Pose pose, Pose guess, (Point Hit, FittedLine Line)[] pairs)
    {
        var normal = new double[3, 3];
        var gradient = new double[3];
        void Add(ReadOnlySpan<double> slopes, double error, double weight)
        {
            for (int row = 0; row < 3; row++)
            {
                gradient[row] += weight * slopes[row] * error;
                for (int column = 0; column < 3; column++)
                {
                    normal[row, column] += weight * slopes[row] * slopes[column];
                }
            }
        }

        Add([1, 0, 0], pose.X - guess.X, Math.Pow(StepDeviation, -2));
        Add([0, 1, 0], pose.Y - guess.Y, Math.Pow(StepDeviation, -2));
        Add([0, 0, 1], pose.Heading - guess.Heading, Math.Pow(TurnDeviation, -2));
        foreach ((Point hit, FittedLine line) in pairs)
        {
            Point place = pose.ToFloor(hit);
            Point across = line.Direction.Left;
            double error = across.Dot(place - line.Centre);
            Add([across.X, across.Y, (place - pose.Position).Cross(across)], error, 1 / ((HitDeviation * HitDeviation) + (error * error)));
        }

        Vector<double> change = CreateMatrix.DenseOfArray(normal).Solve(CreateVector.Dense(gradient));
        return new Pose(pose.X - change[0], pose.Y - change[1], pose.Heading - change[2]);
    }
}
