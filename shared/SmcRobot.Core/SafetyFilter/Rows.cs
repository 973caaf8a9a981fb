namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The constraints on the steered point's velocity u in one period, a row for each nearby obstacle: n . u >= b, where n
/// is the boundary's outward unit normal and b is the rate that the switching law asks of h.
/// </summary>
internal sealed class Rows
{
    /// <summary>No row, or no obstacle.</summary>
    internal const int None = -1;

    /// <summary>In m/s: a violation above float32's rounding, and far below anything that a wheel can do.</summary>
    internal const float Tolerance = 1e-5f;

    internal readonly float[] NormalX;
    internal readonly float[] NormalY;
    internal readonly float[] Bound;
    internal readonly short[] Obstacle;

    /// <summary>Metres from the steered point to the boundary.</summary>
    internal readonly float[] H;
    internal int Count;

    internal Rows(int capacity)
    {
        NormalX = new float[capacity];
        NormalY = new float[capacity];
        Bound = new float[capacity];
        H = new float[capacity];
        Obstacle = new short[capacity];
    }

    internal void Clear() => Count = 0;

    internal void Add(int obstacle, float h, float normalX, float normalY, float bound)
    {
        int row = Count;
        Obstacle[row] = (short)obstacle;
        H[row] = h;
        NormalX[row] = normalX;
        NormalY[row] = normalY;
        Bound[row] = bound;
        Count = row + 1;
    }

    /// <summary>By how many m/s the velocity (x, y) falls short of a row's bound.</summary>
    internal float Violation(int row, float x, float y) => Bound[row] - (NormalX[row] * x) - (NormalY[row] * y);

    /// <summary>The row that a velocity violates most, or <see cref="None"/>.</summary>
    internal int MostViolated(float x, float y)
    {
        int worst = None;
        float largest = Tolerance;
        for (int row = Count - 1; row >= 0; row--)
        {
            // A tie goes to the obstacle with the lower number, so that the order of the rows changes nothing.
            float violation = Bound[row] - (NormalX[row] * x) - (NormalY[row] * y);
            if (violation >= largest && (violation > largest || worst == None || Obstacle[row] < Obstacle[worst]))
            {
                largest = violation;
                worst = row;
            }
        }

        return worst;
    }

    /// <summary>An obstacle's row, or <see cref="None"/>.</summary>
    internal int RowOf(int obstacle)
    {
        int row = Count - 1;
        while (row != None && Obstacle[row] != obstacle)
        {
            row--;
        }

        return row;
    }
}
