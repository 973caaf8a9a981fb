using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Estimator;

/// <summary>One period's hits, as points round the axle's centre: metres ahead of where it is now, and metres to its left.</summary>
internal sealed class Scan
{
    private const float MetresPerRange = Hit.RangeMillimetres / 1000f;
    private const float SecondsPerAge = Hit.AgeMicroseconds / 1e6f;

    internal Scan(Settings settings)
    {
        LidarForward = settings[SettingTable.LidarX];
        LidarLeftward = settings[SettingTable.LidarY];
    }

    internal Compass Compass { get; } = new();

    /// <summary>Where the beams start.</summary>
    internal float LidarForward { get; }

    internal float LidarLeftward { get; }

    /// <summary>The number of points. A sector in which nothing was seen gives none.</summary>
    internal int Count { get; private set; }

    internal float[] Forward { get; } = new float[Readings.MostHits];

    internal float[] Leftward { get; } = new float[Readings.MostHits];

    /// <summary>A bit for each sector that the lidar looked along in this period.</summary>
    internal int SeenSectors { get; private set; }

    /// <summary>A bit for each that it found covered.</summary>
    internal int CoveredSectors { get; private set; }

    /// <summary>Whether it said that its beam does not turn as it should.</summary>
    internal bool IsStalled { get; private set; }

    /// <param name="speed">The robot's, in m/s.</param>
    /// <param name="turnRate">The robot's, in rad/s.</param>
    internal void Update(Readings readings, float speed, float turnRate)
    {
        Count = 0;
        SeenSectors = 0;
        CoveredSectors = 0;
        IsStalled = false;
        for (int index = 0; index < readings.HitCount; index++)
        {
            int hit = readings.Hits[index];
            int range = Hit.RangeOf(hit);
            if (range == Hit.Stalled)
            {
                IsStalled = true;
            }
            else if (range == Hit.Covered)
            {
                CoveredSectors |= 1 << Hit.SectorOf(hit);
            }
            else
            {
                SeenSectors |= 1 << Hit.SectorOf(hit);
                if (range != Hit.Nothing)
                {
                    Place(hit, range * MetresPerRange, speed, turnRate);
                }
            }
        }
    }

    // The robot has moved and turned since the beam passed, so the lidar stood and pointed a little differently then.
    private void Place(int hit, float range, float speed, float turnRate)
    {
        float age = Hit.AgeOf(hit) * SecondsPerAge;
        float turn = turnRate * age;
        int bearing = (Hit.BearingOf(hit) - Scalar.Nearest(Compass.BearingsPerRadian * turn)) & Hit.BearingMask;
        Forward[Count] = LidarForward + (turn * LidarLeftward) - (speed * age) + (range * Compass.Cos(bearing));
        Leftward[Count] = LidarLeftward - (turn * LidarForward) + (range * Compass.Sin(bearing));
        Count++;
    }
}
