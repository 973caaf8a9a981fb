using System;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.World;

/// <summary>
/// Finds the obstacles within the horizon without looking at them all. One that lies s metres beyond it cannot matter
/// until the horizon has moved s metres, so it sleeps that long in a timing wheel: a ring of lists, each for a short
/// stretch of travel. The wheel turns as the robot moves, so a slow robot wakes few.
/// </summary>
internal sealed class SleepingNeighbourhood : Neighbourhood
{
    private const int Slots = 1024;
    private const int Ring = Slots - 1;
    private const int None = -1;
    private const int ShortSleep = 1;

    private readonly float _slotLength;

    // Each slot's list: its first obstacle, then each obstacle's next. The load is roughly the list's length.
    private readonly short[] _first = new short[Slots];
    private readonly short[] _next;
    private readonly byte[] _load = new byte[Slots];

    // The present slot, whose list is looked at in every period, and how far through it the horizon has moved, from 0 to 1.
    private int _slot;
    private float _progress;
    private float _x;
    private float _y;
    private float _shortfall;

    internal SleepingNeighbourhood(ObstacleMap map, Gains gains)
        : base(map)
    {
        _next = new short[map.Count];
        _slotLength = 0.6f * gains.SpeedLimit * gains.Period;
    }

    internal override void Reset(float x, float y, float shortfall)
    {
        for (int slot = 0; slot < Slots; slot++)
        {
            _first[slot] = None;
            _load[slot] = 0;
        }

        for (int obstacle = 0; obstacle < Map.Count; obstacle++)
        {
            _next[obstacle] = (short)(obstacle - 1);
        }

        _first[_slot] = (short)(Map.Count - 1);
        _progress = 0f;
        _x = x;
        _y = y;
        _shortfall = shortfall;
        Find(x, y, shortfall);
    }

    internal override void Find(float x, float y, float shortfall)
    {
        // The horizon moves on by as far as the point has moved, and by as much as it has grown.
        float dx = x - _x;
        float dy = y - _y;
        float moved = (float)Math.Sqrt((dx * dx) + (dy * dy)) + _shortfall - shortfall;
        _x = x;
        _y = y;
        _shortfall = shortfall;

        float progress = moved > 0f ? _progress + (moved / _slotLength) : _progress;
        int passed = progress < Ring ? (int)progress : Ring;
        _progress = progress < Ring ? progress - passed : 0f;
        _slot = (_slot + passed) & Ring;

        // The present slot goes first, since obstacles from the passed ones may join it.
        Count = 0;
        Woken = 0;
        for (int back = 0; back <= passed; back++)
        {
            int slot = (_slot - back) & Ring;
            int sleeper = _first[slot];
            _first[slot] = None;
            _load[slot] = 0;
            if (sleeper != None)
            {
                Wake(sleeper, x, y, shortfall);
            }
        }
    }

    // Looks at each obstacle of a list, and puts it in the slot in which it could next matter.
    private void Wake(int obstacle, float x, float y, float shortfall)
    {
        ObstacleMap map = Map;
        short[] first = _first;
        short[] next = _next;
        byte[] load = _load;
        while (obstacle != None)
        {
            if (obstacle >= map.FirstWall)
            {
                map.Slide(obstacle, x, y);
            }

            float dx = x - map.X[obstacle];
            float dy = y - map.Y[obstacle];
            float square = (dx * dx) + (dy * dy);
            float radius = map.Outer[obstacle] - shortfall;
            int slot = _slot;
            if (square < radius * radius)
            {
                Obstacles[Count] = (short)obstacle;
                Count++;
            }
            else
            {
                // Waking early is always safe. So a sleep longer than the ring wraps round it, and of two slots each
                // obstacle takes the emptier, or now and then one period would be much slower than the rest.
                int sleep = (int)(_progress + (((float)Math.Sqrt(square) - radius) / _slotLength));
                slot = (slot + sleep) & Ring;
                Woken++;
                if (sleep > ShortSleep)
                {
                    int earlier = (slot - (sleep >> 2) - 1) & Ring;
                    slot = load[earlier] < load[slot] ? earlier : slot;
                    load[slot]++;
                }
            }

            int following = next[obstacle];
            next[obstacle] = first[slot];
            first[slot] = (short)obstacle;
            obstacle = following;
        }
    }
}
