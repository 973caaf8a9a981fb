using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>
/// Makes steady surfaces of the lidar's points. The nearest point of a wall moves with every noisy hit, and a law that followed
/// it would chatter. So a surface's direction is a mean over its points, and its direction and distance are smoothed over time.
/// Everything here is in the odometry's frame.
/// </summary>
internal sealed class SeenSurfaces
{
    /// <summary>The most that there can be, as each takes its own sector and keeps the next two from having one.</summary>
    internal const int Most = Hit.Sectors / (Neighbours + 1);

    // A surface takes in the points of this many sectors to each side of its nearest.
    private const int Neighbours = 2;

    // A point counts for less the further it lies beyond the nearest, and for nothing from this many metres on.
    private const float Depth = 2f * SeenPoints.Noise;

    // The time constant of the smoothing, in seconds.
    private const float SmoothingTime = 0.25f;

    // The cosine of 45 degrees. A surface whose normal has turned further than this in one period is another surface.
    private const float Alike = 0.7f;

    private readonly SeenPoints _points;
    private readonly float[] _toPoint = new float[Hit.Sectors];

    // The steered point.
    private float _x;
    private float _y;

    // A bit for each slot that holds a surface: in this period, and in the last.
    private int _present;
    private int _earlier;

    internal SeenSurfaces(SeenPoints points) => _points = points;

    /// <summary>Each slot's outward unit normal.</summary>
    internal float[] NormalX { get; } = new float[Most];

    internal float[] NormalY { get; } = new float[Most];

    /// <summary>Metres from the steered point to each slot's surface.</summary>
    internal float[] Distance { get; } = new float[Most];

    internal bool Holds(int slot) => (_present & (1 << slot)) != 0;

    /// <param name="x">The steered point.</param>
    /// <param name="y">The same.</param>
    /// <param name="sectors">A bit for each sector whose point is to be used.</param>
    internal void Update(float x, float y, int sectors, float elapsed)
    {
        float movedX = x - _x;
        float movedY = y - _y;
        _x = x;
        _y = y;
        _earlier = _present;
        _present = 0;

        // The robot's own motion is known, and needs no smoothing.
        for (int slot = 0; _earlier >> slot != 0; slot++)
        {
            Distance[slot] += (NormalX[slot] * movedX) + (NormalY[slot] * movedY);
        }

        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            bool isUsed = (sectors & (1 << sector)) != 0;
            _toPoint[sector] = isUsed ? Scalar.Length(_points.X[sector] - x, _points.Y[sector] - y) : float.MaxValue;
        }

        for (int sector = 0; sectors >> sector != 0; sector++)
        {
            if (IsNearestAround(sector))
            {
                Measure(sector, elapsed / (SmoothingTime + elapsed));
            }
        }
    }

    internal void List(StateList state)
    {
        state.Keep(NormalX);
        state.Keep(NormalY);
        state.Keep(Distance);
        _x = state.Keep(_x);
        _y = state.Keep(_y);
        _present = state.Keep(_present);
    }

    // Of two points that are equally near, only one may count.
    private bool IsNearestAround(int sector)
    {
        float distance = _toPoint[sector];
        bool isNearest = distance < float.MaxValue;
        for (int step = 1; step <= Neighbours && isNearest; step++)
        {
            isNearest = distance < _toPoint[SeenPoints.Beside(sector, step)] && distance <= _toPoint[SeenPoints.Beside(sector, -step)];
        }

        return isNearest;
    }

    private void Measure(int nearest, float share)
    {
        float outwardX = 0f;
        float outwardY = 0f;
        for (int step = -Neighbours; step <= Neighbours; step++)
        {
            int sector = SeenPoints.Beside(nearest, step);
            float weight = Scalar.Larger(_toPoint[nearest] + Depth - _toPoint[sector], 0f);
            outwardX += weight * (_x - _points.X[sector]);
            outwardY += weight * (_y - _points.Y[sector]);
        }

        float length = Scalar.Length(outwardX, outwardY);
        Smooth(outwardX / length, outwardY / length, _toPoint[nearest], share);
    }

    private void Smooth(float normalX, float normalY, float distance, float share)
    {
        int slot = EarlierSlot(normalX, normalY);
        if (slot == Surfaces.None)
        {
            slot = FreeSlot();
            share = 1f;
        }

        normalX = Scalar.Between(NormalX[slot], normalX, share);
        normalY = Scalar.Between(NormalY[slot], normalY, share);
        float length = Scalar.Length(normalX, normalY);
        NormalX[slot] = normalX / length;
        NormalY[slot] = normalY / length;

        // A surface that comes nearer by more than noise explains is believed at once.
        Distance[slot] = Scalar.Smaller(Scalar.Between(Distance[slot], distance, share), distance + SeenPoints.Noise);
        _present |= 1 << slot;
        _earlier &= ~(1 << slot);
    }

    private int EarlierSlot(float normalX, float normalY)
    {
        for (int slot = 0; _earlier >> slot != 0; slot++)
        {
            if ((_earlier & (1 << slot)) != 0 && Alike < (NormalX[slot] * normalX) + (NormalY[slot] * normalY))
            {
                return slot;
            }
        }

        return Surfaces.None;
    }

    // If all are taken, a surface of the last period that has not been found again gives way.
    private int FreeSlot()
    {
        int taken = (_present | _earlier) == (1 << Most) - 1 ? _present : _present | _earlier;
        int slot = 0;
        while ((taken & (1 << slot)) != 0)
        {
            slot++;
        }

        return slot;
    }
}
