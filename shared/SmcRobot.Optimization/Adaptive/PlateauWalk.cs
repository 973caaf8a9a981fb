using System;
using SmcRobot.Core.LinearAlgebra;

namespace SmcRobot.Optimization.Adaptive;

/// <summary>
/// Tells a plateau from a minimum, which slopes alone cannot. It walks away from the point for as long as the objective does not
/// rise: along each variable, and then along all at once, since a product of zeros changes in no other way.
/// </summary>
internal sealed class PlateauWalk(Problem problem, ReachingPhase reaching)
{
    // Strides, as fractions of the variables' sizes. They double from the first to the longest.
    private const float FirstStride = 1f / 64f;
    private const float LongestStride = 0.25f;
    private const int MostStrides = 12;

    private readonly Sample _reached = new(problem);
    private readonly Sample _trial = new(problem);
    private readonly float[] _signs = new float[problem.VariableCount];
    private readonly float[] _move = new float[problem.VariableCount];

    /// <summary>Moves a feasible point to one that is lower by more than the tolerance. False if no walk finds one.</summary>
    public bool FindLower(Sample point, float tolerance)
    {
        for (int i = 0; i < _signs.Length; i++)
        {
            if (WalkAlong(point, i, 1f, tolerance) || WalkAlong(point, i, -1f, tolerance))
            {
                return true;
            }
        }

        for (int i = 0; i < _signs.Length; i++)
        {
            _signs[i] = point.X[i] == problem.Upper[i] ? -1f : 1f;
        }

        return Walk(point, tolerance);
    }

    private bool WalkAlong(Sample point, int variable, float sign, float tolerance)
    {
        Vectors.Clear(_signs);
        _signs[variable] = sign;
        float boundAhead = sign < 0f ? problem.Lower[variable] : problem.Upper[variable];
        return point.X[variable] != boundAhead && Walk(point, tolerance);
    }

    private bool Walk(Sample point, float tolerance)
    {
        _reached.CopyFrom(point);
        float stride = FirstStride;
        for (int count = 0; count < MostStrides && Stride(stride, tolerance); count++)
        {
            _reached.CopyFrom(_trial);
            stride = Floats.Min(2f * stride, LongestStride);
        }

        bool fell = _reached.Objective < point.Objective - (tolerance * Math.Max(1f, Math.Abs(point.Objective)));
        if (fell)
        {
            point.CopyFrom(_reached);
        }

        return fell;
    }

    // False when the stride leaves the domain, rises, or is undone by the constraints.
    private bool Stride(float stride, float tolerance)
    {
        for (int i = 0; i < _move.Length; i++)
        {
            _move[i] = _signs[i] * _reached.SizeOf(i);
        }

        _trial.Place(_reached, stride, _move);
        if (!_trial.Evaluate() || !reaching.Correct(_trial, null, tolerance))
        {
            return false;
        }

        for (int i = 0; i < _move.Length; i++)
        {
            _move[i] = _trial.X[i] - _reached.X[i];
        }

        bool hasMoved = _reached.RelativeLength(_move) > 0.1f * stride;
        return hasMoved && _trial.Objective <= _reached.Objective + (Floats.Resolution * Math.Abs(_reached.Objective));
    }
}
