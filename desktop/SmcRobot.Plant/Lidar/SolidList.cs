using System;

namespace SmcRobot.Plant.Lidar;

/// <summary>Solids in no order. The interpreter, on which the plant also runs, has no generic list.</summary>
internal sealed class SolidList
{
    private Solid[] _solids = new Solid[2];

    internal int Count { get; private set; }

    internal Solid this[int index] => _solids[index];

    internal void Add(Solid solid)
    {
        if (Count == _solids.Length)
        {
            var roomier = new Solid[2 * Count];
            Array.Copy(_solids, roomier, Count);
            _solids = roomier;
        }

        _solids[Count] = solid;
        Count++;
    }

    internal void Remove(Solid solid)
    {
        for (int index = Count - 1; index >= 0; index--)
        {
            if (_solids[index] == solid)
            {
                Count--;
                _solids[index] = _solids[Count];
                return;
            }
        }
    }

    /// <summary>How far a ray goes before it meets any of them, or <paramref name="nearest"/> if that is less.</summary>
    internal double Meet(double x, double y, double cos, double sin, double nearest)
    {
        for (int index = 0; index < Count; index++)
        {
            double distance = _solids[index].Meet(x, y, cos, sin);
            nearest = distance < nearest ? distance : nearest;
        }

        return nearest;
    }
}
