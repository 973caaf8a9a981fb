using SmcRobot.Core.LinearAlgebra;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The velocity u nearest to a wanted u0 that satisfies n . u >= b on every row. On the rows that hold with equality, the active
/// ones, this is the paper's u = u0 + J^T lambda with lambda = (J J^T)^-1 (b - J u0), but each multiplier may only push outward.
/// In the plane two rows fix u, so the work is to find which: take in the most violated row, solve in closed form, and repeat.
/// </summary>
internal sealed class SlidingModeLaw
{
    private const int None = Rows.None;

    // Each round moves u further from u0, so no pair of rows comes twice. Three or four rounds are the most that is usual.
    private const int MostRounds = 12;

    private readonly Rows _rows;
    private readonly Matrix2 _jacobian = new();
    private float _wantedX;
    private float _wantedY;

    internal SlidingModeLaw(Rows rows) => _rows = rows;

    /// <summary>The velocity found, in m/s.</summary>
    internal float X { get; private set; }

    internal float Y { get; private set; }

    /// <summary>The active rows, or <see cref="Rows.None"/>.</summary>
    internal int First { get; private set; } = None;

    internal int Second { get; private set; } = None;

    /// <summary>Their multipliers, in m/s.</summary>
    internal float FirstMultiplier { get; private set; }

    internal float SecondMultiplier { get; private set; }

    /// <returns>False, with a velocity of zero, when no velocity satisfies every row.</returns>
    internal bool Solve(float wantedX, float wantedY)
    {
        _wantedX = wantedX;
        _wantedY = wantedY;
        Follow(wantedX, wantedY);
        for (int round = 0; round < MostRounds; round++)
        {
            int row = _rows.MostViolated(X, Y);
            if (row == None || row == First || row == Second)
            {
                return true;
            }

            if (!TakeIn(row))
            {
                break;
            }
        }

        Stop();
        return false;
    }

    internal void Stop() => Follow(0f, 0f);

    // With no active row, u = u0.
    private void Follow(float x, float y)
    {
        X = x;
        Y = y;
        First = None;
        Second = None;
        FirstMultiplier = 0f;
        SecondMultiplier = 0f;
    }

    // With one, J J^T = 1, so lambda = b - n . u0 and u = u0 + lambda n.
    private void ProjectOnto(int row)
    {
        float multiplier = _rows.Violation(row, _wantedX, _wantedY);
        Follow(_wantedX + (multiplier * _rows.NormalX[row]), _wantedY + (multiplier * _rows.NormalY[row]));
        First = row;
        FirstMultiplier = multiplier;
    }

    // With two, J u = b and J^T lambda = u - u0. J is singular only for opposed normals: of two alike, the tighter satisfies both.
    private bool PairWith(int row)
    {
        float[] normalX = _rows.NormalX;
        float[] normalY = _rows.NormalY;
        bool solved = _jacobian.Solve(normalX[First], normalY[First], normalX[row], normalY[row], _rows.Bound[First], _rows.Bound[row]);
        X = _jacobian.First;
        Y = _jacobian.Second;
        _jacobian.Solve(normalX[First], normalX[row], normalY[First], normalY[row], X - _wantedX, Y - _wantedY);
        FirstMultiplier = _jacobian.First;
        SecondMultiplier = _jacobian.Second;
        Second = row;
        return solved;
    }

    // The new row must hold with equality, so u lies on its line. Slide along that line until the old rows hold too.
    private bool TakeIn(int row)
    {
        int one = First;
        int other = Second;
        ProjectOnto(row);
        if (Violates(one) && !PairWith(one))
        {
            return false;
        }

        // If satisfying the other undoes the one, the three rows leave no room between them.
        return !Violates(other) || (PairWith(other) && !Violates(one));
    }

    private bool Violates(int row) => row != None && _rows.Violation(row, X, Y) > Rows.Tolerance;
}
