using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.World;

/// <summary>A mission's discs and walls, numbered in that order. Each is a point or a segment, with a radius round it.</summary>
internal sealed class KnownObstacles
{
    private readonly float[] _discs;
    private readonly float[] _walls;
    private readonly int _firstWall;

    internal KnownObstacles(Mission mission)
    {
        _discs = mission.Discs;
        _walls = mission.Walls;
        _firstWall = _discs.Length / Mission.DiscSize;
        Count = mission.ObstacleCount;
    }

    internal int Count { get; }

    internal float RadiusOf(int obstacle) => obstacle < _firstWall ? _discs[(obstacle * Mission.DiscSize) + 2] : 0f;

    /// <summary>The lowest coordinate of an obstacle along an axis: 0 for x, and 1 for y.</summary>
    internal float Lowest(int obstacle, int axis) => Scalar.Smaller(End(obstacle, 0, axis), End(obstacle, 1, axis)) - RadiusOf(obstacle);

    internal float Highest(int obstacle, int axis) => Scalar.Larger(End(obstacle, 0, axis), End(obstacle, 1, axis)) + RadiusOf(obstacle);

    /// <summary>Metres from a place to an obstacle's edge.</summary>
    internal float DistanceTo(int obstacle, float x, float y)
    {
        StepTo(obstacle, x, y, out float dx, out float dy);
        return Scalar.Length(dx, dy) - RadiusOf(obstacle);
    }

    /// <summary>The step from a place to a disc's centre, or to a wall's nearest point.</summary>
    internal void StepTo(int obstacle, float x, float y, out float dx, out float dy)
    {
        if (obstacle < _firstWall)
        {
            dx = _discs[obstacle * Mission.DiscSize] - x;
            dy = _discs[(obstacle * Mission.DiscSize) + 1] - y;
            return;
        }

        int at = (obstacle - _firstWall) * Mission.WallSize;
        float toStartX = _walls[at] - x;
        float toStartY = _walls[at + 1] - y;
        float spanX = _walls[at + 2] - _walls[at];
        float spanY = _walls[at + 3] - _walls[at + 1];
        float along = -((toStartX * spanX) + (toStartY * spanY));
        float share = Scalar.Clamp(along / ((spanX * spanX) + (spanY * spanY) + Scalar.Tiny), 0f, 1f);
        dx = toStartX + (share * spanX);
        dy = toStartY + (share * spanY);
    }

    // Both ends of a disc are its centre.
    private float End(int obstacle, int end, int axis) => obstacle < _firstWall
        ? _discs[(obstacle * Mission.DiscSize) + axis]
        : _walls[((obstacle - _firstWall) * Mission.WallSize) + (2 * end) + axis];
}
