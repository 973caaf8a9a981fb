using System;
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

    // The nearest of a few noisy hits is too near by about one deviation, in metres.
    private const float NearestBias = SeenPoints.Noise / 3f;

    // The time constant of the smoothing, in seconds.
    private const float SmoothingTime = 0.25f;

    // The cosine of 45 degrees. A surface whose normal has turned further than this in one period is another surface.
    private const float Alike = 0.7f;

    private readonly SeenPoints _points;

    // The sectors whose points are in use in this period, and the metres from the steered point to each. The others have zero.
    private readonly int[] _sectors = new int[Hit.Sectors];
    private readonly float[] _toPoint = new float[Hit.Sectors];
    private int _count;

    // The steered point.
    private float _x;
    private float _y;

    // A bit for each slot whose surface of the last period has not yet been found again.
    private int _earlier;

    internal SeenSurfaces(SeenPoints points) => _points = points;

    /// <summary>Each slot's outward unit normal.</summary>
    internal float[] NormalX { get; } = new float[Most];

    internal float[] NormalY { get; } = new float[Most];

    /// <summary>Metres from the steered point to each slot's surface.</summary>
    internal float[] Distance { get; } = new float[Most];

    /// <summary>A bit for each slot that holds a surface.</summary>
    internal int Slots { get; private set; }

    /// <summary>Begins a period with the steered point at this place, and no points yet.</summary>
    internal void Begin(float x, float y)
    {
        // The robot's own motion is known, and needs no smoothing.
        for (int slot = 0; Slots >> slot != 0; slot++)
        {
            Distance[slot] += (NormalX[slot] * (x - _x)) + (NormalY[slot] * (y - _y));
        }

        _x = x;
        _y = y;
        _earlier = Slots;
        Slots = 0;
        _count = 0;
        Array.Clear(_toPoint, 0, Hit.Sectors);
    }

    internal void Add(int sector)
    {
        _sectors[_count++] = sector;
        _toPoint[sector] = Scalar.Length(_points.X[sector] - _x, _points.Y[sector] - _y);
    }

    internal void Update(float elapsed)
    {
        for (int index = 0; index < _count; index++)
        {
            if (IsNearestAround(_sectors[index]))
            {
                Measure(_sectors[index], elapsed / (SmoothingTime + elapsed));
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
        Slots = state.Keep(Slots);
    }

    // Of two points that are equally near, only one may count.
    private bool IsNearestAround(int sector)
    {
        float distance = _toPoint[sector];
        for (int step = 1; step <= Neighbours; step++)
        {
            float after = _toPoint[SeenPoints.Beside(sector, step)];
            float before = _toPoint[SeenPoints.Beside(sector, -step)];
            if ((after > 0f && after <= distance) || (before > 0f && before < distance))
            {
                return false;
            }
        }

        return true;
    }

    private void Measure(int nearest, float share)
    {
        float outwardX = 0f;
        float outwardY = 0f;
        for (int step = -Neighbours; step <= Neighbours; step++)
        {
            int sector = SeenPoints.Beside(nearest, step);
            float weight = _toPoint[nearest] + Depth - _toPoint[sector];
            if (_toPoint[sector] > 0f && weight > 0f)
            {
                outwardX += weight * (_x - _points.X[sector]);
                outwardY += weight * (_y - _points.Y[sector]);
            }
        }

        float length = Scalar.Length(outwardX, outwardY);
        Smooth(outwardX / length, outwardY / length, _toPoint[nearest] + NearestBias, share);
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
        Slots |= 1 << slot;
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
        int taken = (Slots | _earlier) == (1 << Most) - 1 ? Slots : Slots | _earlier;
        int slot = 0;
        while ((taken & (1 << slot)) != 0)
        {
            slot++;
        }

        return slot;
    }
}
