using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.World;

/// <summary>
/// A mission's obstacles, grown by the robot's radius and the margin. A wall is a disc that slides along its segment
/// to the point nearest the robot, and a lidar's hit is a disc of no size, so the rest of the step knows only discs.
/// </summary>
internal sealed class ObstacleMap
{
    /// <summary>A heading within this many radians of a boundary's direction runs along it. No robot can aim better.</summary>
    internal const float Grazing = 0.03f;

    private readonly float[] _walls;

    /// <summary>The number of the mission's obstacles. After them comes one for each of the lidar's zones, if there is a lidar.</summary>
    internal readonly int Count;

    /// <summary>Obstacles from this index on are walls.</summary>
    internal readonly int FirstWall;
    internal readonly float[] X;
    internal readonly float[] Y;

    /// <summary>R, the safety radius, which the axle's centre stays outside.</summary>
    internal readonly float[] Safety;

    /// <summary>The radius beyond which an obstacle limits neither the steered point nor the centre.</summary>
    internal readonly float[] Outer;

    /// <summary>How far <see cref="Outer"/> lies beyond the boundary, where h is zero.</summary>
    internal readonly float Reach;

    internal ObstacleMap(Settings settings, Mission mission, Gains gains, Sightings? sightings)
    {
        _walls = mission.Walls;
        Count = mission.ObstacleCount;
        FirstWall = mission.Discs.Length / Mission.DiscSize;
        int all = sightings == null ? Count : Count + Zones.Count;
        X = new float[all];
        Y = new float[all];
        Safety = new float[all];
        Outer = new float[all];

        float[] discs = mission.Discs;
        float growth = settings[SettingTable.Radius] + mission.Margin;
        float lookAhead = gains.LookAhead;
        Reach = Scalar.Larger(gains.GuardReach, gains.BoundaryLayer);
        for (int i = 0, at = 0; i < all; i++, at += Mission.DiscSize)
        {
            Safety[i] = i < Count ? growth : sightings!.Safety;
            if (i < FirstWall)
            {
                X[i] = discs[at];
                Y[i] = discs[at + 1];
                Safety[i] += discs[at + 2];
            }
            else if (i >= Count)
            {
                X[i] = Sightings.Nowhere;
                Y[i] = Sightings.Nowhere;
            }

            // The centre stays outside R while the point d ahead of it stays outside sqrt(R^2 + d^2).
            float kept = Safety[i] + Gains.Standoff;
            Outer[i] = (float)Math.Sqrt((kept * kept) + (lookAhead * lookAhead)) + Reach;
        }
    }

    /// <summary>The smallest h of any obstacle at a point. It slides every wall's disc there, so it is not for the step.</summary>
    internal float SmallestH(float x, float y)
    {
        float smallest = float.MaxValue;
        for (int obstacle = 0; obstacle < X.Length; obstacle++)
        {
            if (obstacle >= FirstWall && obstacle < Count)
            {
                Slide(obstacle, x, y);
            }

            float dx = X[obstacle] - x;
            float dy = Y[obstacle] - y;
            float h = (float)Math.Sqrt((dx * dx) + (dy * dy)) - Outer[obstacle] + Reach;
            bool isEmptyZone = X[obstacle] == Sightings.Nowhere;
            smallest = h < smallest && !isEmptyZone ? h : smallest;
        }

        return smallest;
    }

    /// <summary>
    /// Whether rolling straight on would take the axle's centre into an obstacle's safety circle, or deeper in. A wall's disc
    /// is left at the point nearest the centre.
    /// </summary>
    internal bool LiesInTheWay(int obstacle, Odometry pose)
    {
        if (obstacle >= FirstWall && obstacle < Count)
        {
            Slide(obstacle, pose.X, pose.Y);
        }

        float dx = X[obstacle] - pose.X;
        float dy = Y[obstacle] - pose.Y;
        float aside = (dy * pose.Cos) - (dx * pose.Sin);
        return (dx * pose.Cos) + (dy * pose.Sin) > Grazing * Safety[obstacle]
            && aside * aside < Safety[obstacle] * Safety[obstacle];
    }

    /// <summary>Moves the discs of the lidar's zones to what it has seen.</summary>
    internal void Place(Sightings sightings)
    {
        Array.Copy(sightings.X, 0, X, Count, Zones.Count);
        Array.Copy(sightings.Y, 0, Y, Count, Zones.Count);
    }

    /// <summary>Moves a wall's disc to the wall's point nearest (x, y).</summary>
    internal void Slide(int wall, float x, float y)
    {
        float[] walls = _walls;
        int at = (wall - FirstWall) * Mission.WallSize;
        float fromX = walls[at];
        float fromY = walls[at + 1];
        float spanX = walls[at + 2] - fromX;
        float spanY = walls[at + 3] - fromY;
        float along = ((x - fromX) * spanX) + ((y - fromY) * spanY);
        float whole = (spanX * spanX) + (spanY * spanY);

        // A wall of no length has along = whole = 0, and must not be divided by.
        float share = 0f;
        if (along >= whole)
        {
            share = 1f;
        }
        else if (along > 0f && whole > 0f)
        {
            share = along / whole;
        }

        X[wall] = fromX + (share * spanX);
        Y[wall] = fromY + (share * spanY);
    }
}
