namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The constraints on the steered point's velocity u in one period, a row for each near surface: n . u >= b, where n is the
/// boundary's outward unit normal and b is the rate that the switching law asks of h.
/// </summary>
internal sealed class Rows
{
    internal const int None = -1;

    /// <summary>In m/s: a violation above float32's rounding, and far below anything that a wheel can do.</summary>
    internal const float Tolerance = 1e-5f;

    internal Rows(int capacity)
    {
        Names = new int[capacity];
        NormalX = new float[capacity];
        NormalY = new float[capacity];
        Bound = new float[capacity];
    }

    internal int Count { get; private set; }

    /// <summary>The name of each row's surface.</summary>
    internal int[] Names { get; }

    internal float[] NormalX { get; }

    internal float[] NormalY { get; }

    internal float[] Bound { get; }

    internal void Clear() => Count = 0;

    internal void Add(int name, float normalX, float normalY, float bound)
    {
        Names[Count] = name;
        NormalX[Count] = normalX;
        NormalY[Count] = normalY;
        Bound[Count] = bound;
        Count++;
    }

    /// <summary>Lowers each bound to zero at most, so that standing still satisfies them all.</summary>
    internal void AskForNoRetreat()
    {
        for (int row = 0; row < Count; row++)
        {
            Bound[row] = Scalar.Smaller(Bound[row], 0f);
        }
    }

    /// <summary>By how many m/s the velocity (x, y) falls short of a row's bound.</summary>
    internal float Violation(int row, float x, float y) => Bound[row] - (NormalX[row] * x) - (NormalY[row] * y);

    /// <summary>The row that a velocity violates most, or <see cref="None"/>.</summary>
    internal int MostViolated(float x, float y)
    {
        int worst = None;
        float largest = Tolerance;
        for (int row = 0; row < Count; row++)
        {
            float violation = Violation(row, x, y);
            if (largest < violation)
            {
                largest = violation;
                worst = row;
            }
        }

        return worst;
    }
}
