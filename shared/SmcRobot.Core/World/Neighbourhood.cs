namespace SmcRobot.Core.World;

/// <summary>
/// Finds the obstacles within the horizon by looking at each, which is the quickest way for a few.
/// <see cref="SleepingNeighbourhood"/> finds the same ones among many.
/// </summary>
internal class Neighbourhood
{
    protected readonly ObstacleMap Map;

    /// <summary>The first <see cref="Count"/> are the obstacles found, in no fixed order.</summary>
    internal readonly short[] Obstacles;
    internal int Count;

    /// <summary>How many others were woken, only to be put back to sleep.</summary>
    internal int Woken;

    internal Neighbourhood(ObstacleMap map)
    {
        Map = map;
        Obstacles = new short[map.Count];
    }

    /// <summary>Begins again from a new position. It may be too slow for the running loop.</summary>
    internal virtual void Reset(float x, float y, float shortfall)
    {
    }

    /// <param name="x">The steered point.</param>
    /// <param name="y">The same.</param>
    /// <param name="shortfall">The horizon's <see cref="Horizon.Shortfall"/>.</param>
    internal virtual void Find(float x, float y, float shortfall)
    {
        ObstacleMap map = Map;
        int count = 0;
        for (int obstacle = map.Count - 1; obstacle >= 0; obstacle--)
        {
            if (obstacle >= map.FirstWall)
            {
                map.Slide(obstacle, x, y);
            }

            float dx = x - map.X[obstacle];
            float dy = y - map.Y[obstacle];
            float radius = map.Outer[obstacle] - shortfall;
            if ((dx * dx) + (dy * dy) < radius * radius)
            {
                Obstacles[count] = (short)obstacle;
                count++;
            }
        }

        Count = count;
    }
}
