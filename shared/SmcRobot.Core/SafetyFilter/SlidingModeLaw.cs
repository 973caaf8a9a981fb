using SmcRobot.Core.LinearAlgebra;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The velocity u nearest to a descent u0 that satisfies n . u >= b on every row. On the rows that hold with equality,
/// the active ones, this is the paper's u = u0 + J^T lambda with lambda = (J J^T)^-1 (b - J u0), but each multiplier may
/// only push outward. In the plane two rows fix u, so the work is to find which: take in the most violated row, solve in
/// closed form, and repeat.
/// </summary>
internal sealed class SlidingModeLaw
{
    private const int None = Rows.None;

    private readonly Rows _rows;
    private readonly Matrix2 _jacobian = new();
    private float _descentX;
    private float _descentY;

    /// <summary>The velocity found, in m/s.</summary>
    internal float X;
    internal float Y;

    /// <summary>The active rows, or <see cref="Rows.None"/>.</summary>
    internal int First = None;
    internal int Second = None;

    internal SlidingModeLaw(Rows rows) => _rows = rows;

    /// <param name="x">The descent along x, in m/s.</param>
    /// <param name="y">The descent along y.</param>
    /// <param name="violatedRow">A row that the descent violates, or <see cref="Rows.None"/> when it violates none.</param>
    /// <returns>False, with a velocity of zero, when no velocity satisfies every row.</returns>
    internal bool Solve(float x, float y, int violatedRow)
    {
        if (violatedRow == None)
        {
            Follow(x, y);
            return true;
        }

        _descentX = x;
        _descentY = y;
        ProjectOnto(violatedRow);
        return _rows.Count == 1 || (_rows.Count == 2 ? TakeInTheOtherRow() : TakeInOtherRows());
    }

    internal void Stop() => Follow(0f, 0f);

    /// <summary>The multiplier, in m/s, of the first or the second active row: J^T lambda = u - u0.</summary>
    internal float Multiplier(bool first)
    {
        Rows rows = _rows;
        float pushX = X - _descentX;
        float pushY = Y - _descentY;
        if (Second == None)
        {
            return first && First != None ? (rows.NormalX[First] * pushX) + (rows.NormalY[First] * pushY) : 0f;
        }

        _jacobian.Solve(rows.NormalX[First], rows.NormalX[Second], rows.NormalY[First], rows.NormalY[Second], pushX, pushY);
        return first ? _jacobian.X1 : _jacobian.X2;
    }

    // With no active row, u = u0.
    private void Follow(float x, float y)
    {
        X = x;
        Y = y;
        First = None;
        Second = None;
    }

    // With one, J J^T = 1, so lambda = b - n . u0 and u = u0 + lambda n.
    private void ProjectOnto(int row)
    {
        float normalX = _rows.NormalX[row];
        float normalY = _rows.NormalY[row];
        float multiplier = _rows.Bound[row] - (normalX * _descentX) - (normalY * _descentY);
        X = _descentX + (multiplier * normalX);
        Y = _descentY + (multiplier * normalY);
        First = row;
        Second = None;
    }

    // With two, J u = b. It is singular only for opposed normals here, since of two alike the tighter satisfies both.
    private bool PairWith(int row)
    {
        Rows rows = _rows;
        int first = First;
        bool solved = _jacobian.Solve(
            rows.NormalX[first], rows.NormalY[first], rows.NormalX[row], rows.NormalY[row], rows.Bound[first], rows.Bound[row]);
        X = _jacobian.X1;
        Y = _jacobian.X2;
        Second = row;
        return solved;
    }

    // Two rows are the usual crowd, and need no search: only the one that is not active can be violated.
    private bool TakeInTheOtherRow()
    {
        int other = 1 - First;
        if (_rows.Violation(other, X, Y) < Rows.Tolerance || TakeIn(other))
        {
            return true;
        }

        Stop();
        return false;
    }

    // Each round moves u further from the descent, so no pair comes twice. The count of rounds only guards against rounding.
    private bool TakeInOtherRows()
    {
        for (int round = 0; ; round++)
        {
            int row = _rows.MostViolated(X, Y);
            if (row == None || row == First || row == Second)
            {
                return true;
            }

            if (round > 2 * _rows.Count || !TakeIn(row))
            {
                Stop();
                return false;
            }
        }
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

        if (other == None || !Violates(other))
        {
            return true;
        }

        // If satisfying the other undoes the one, the three rows leave no room between them.
        return PairWith(other) && !Violates(one);
    }

    private bool Violates(int row) => _rows.Violation(row, X, Y) > Rows.Tolerance;
}
