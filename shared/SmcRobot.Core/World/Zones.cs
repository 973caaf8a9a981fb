using System;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>
/// The lidar's sectors in three groups: within 30 degrees of the front, and from there to 105 degrees on each side. The step
/// has time for one row of the law from each. Nothing further back needs a row, since the robot never reverses.
/// </summary>
internal sealed class Zones
{
    internal const int Ahead = 0;
    internal const int Left = 1;
    internal const int Right = 2;
    internal const int Count = 3;
    internal const int None = Count;

    /// <summary>A bit for each sector that lies in a zone.</summary>
    internal const int AllSectors = OneSide | (OneSide << (Hit.Sectors - SectorsAside));

    /// <summary>A bit for the sector by which the beam leaves each zone. It meets the sectors in falling order.</summary>
    internal const int LastSectors = (1 << SectorsAhead) | (1 << (Hit.Sectors - SectorsAhead)) | (1 << (Hit.Sectors - SectorsAside));

    private const int SectorsAhead = 2;
    private const int SectorsAside = Hit.SectorsEachSide;
    private const int OneSide = (1 << SectorsAside) - 1;

    // A hit counts as pressing from this many metres inside the safety circle, so that noise cannot make its roll negative.
    private const float Depth = 0.05f;

    // The robot may swerve, so it closes even on a hit that lies abeam, by this much for each metre that it rolls.
    private const float Swerve = 0.3f;

    private readonly float _inner;

    internal readonly byte[] OfSector = new byte[Hit.Sectors];

    /// <summary>A hit's range less this, times <see cref="RollPerMetre"/>, is how far the robot can roll before it matters.</summary>
    internal readonly float[] InnerRange = new float[Hit.Sectors];
    internal readonly float[] RollPerMetre = new float[Hit.Sectors];

    /// <param name="compass">The directions of the sectors.</param>
    /// <param name="lidarX">How far ahead of the axle's centre the lidar is, in metres.</param>
    /// <param name="lidarY">How far to the left of it.</param>
    /// <param name="safety">The radius round a hit that the axle's centre must stay outside.</param>
    internal Zones(Compass compass, float lidarX, float lidarY, float safety)
    {
        _inner = Scalar.Larger(safety - Depth, 0.5f * safety);
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            // Where the middle of the sector crosses a circle of the inner radius round the axle's centre.
            float cos = compass.Cos(Hit.MiddleOf(sector));
            float sin = compass.Sin(Hit.MiddleOf(sector));
            float along = (lidarX * cos) + (lidarY * sin);
            float aside = (lidarX * sin) - (lidarY * cos);
            float range = (float)Math.Sqrt(Scalar.Larger((_inner * _inner) - (aside * aside), 0f)) - along;
            float closing = (lidarX + (range * cos)) / _inner;
            OfSector[sector] = (byte)ZoneOf(sector);
            InnerRange[sector] = range;
            RollPerMetre[sector] = 1f / Scalar.Larger(closing + Swerve, 0.1f);
        }
    }

    /// <summary>How far the robot can roll before a point matters, from how far ahead that is and the square of its distance.</summary>
    internal float RollTo(float forward, float square)
    {
        float distance = (float)Math.Sqrt(square) + Scalar.Tiny;
        return (distance - _inner) / ((forward / distance) + Swerve);
    }

    /// <summary>The zone of a point that lies so many metres ahead of the axle's centre, and so many to its left.</summary>
    internal static int OfPoint(float forward, float leftward)
    {
        float outward = leftward < 0f ? -leftward : leftward;

        // These are the tangents of 30 degrees from the front, and of 15 degrees behind abeam.
        if (outward < 0.58f * forward)
        {
            return Ahead;
        }

        if (forward < -0.27f * outward)
        {
            return None;
        }

        return leftward > 0f ? Left : Right;
    }

    private static int ZoneOf(int sector)
    {
        bool isLeft = sector < Hit.Sectors / 2;
        int fromFront = isLeft ? sector : Hit.Sectors - 1 - sector;
        if (fromFront < SectorsAhead)
        {
            return Ahead;
        }

        if (fromFront >= SectorsAside)
        {
            return None;
        }

        return isLeft ? Left : Right;
    }
}
