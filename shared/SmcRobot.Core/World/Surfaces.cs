namespace SmcRobot.Core.World;

/// <summary>
/// The near surfaces, as the steered point finds them. Each is wrapped in a boundary, which allows for the robot's radius and
/// the margin. Directions are ahead of the robot and to its left.
/// </summary>
internal sealed class Surfaces
{
    internal const int None = -1;

    internal Surfaces(int capacity)
    {
        Names = new int[capacity];
        NormalForward = new float[capacity];
        NormalLeftward = new float[capacity];
        H = new float[capacity];
        Radius = new float[capacity];
    }

    internal int Count { get; private set; }

    /// <summary>A number by which each can be found again in the next period.</summary>
    internal int[] Names { get; }

    /// <summary>n, the unit vector that points straight out of each boundary.</summary>
    internal float[] NormalForward { get; }

    internal float[] NormalLeftward { get; }

    /// <summary>h, the metres from the steered point to each boundary. It is negative inside.</summary>
    internal float[] H { get; }

    /// <summary>Near the robot, each boundary is a circle of this radius.</summary>
    internal float[] Radius { get; }

    /// <summary>The smallest h, or <see cref="float.MaxValue"/> if nothing is near.</summary>
    internal float SmallestH { get; private set; } = float.MaxValue;

    internal void Clear()
    {
        Count = 0;
        SmallestH = float.MaxValue;
    }

    /// <param name="distance">Metres from the steered point to the centre of the boundary's circle.</param>
    internal void Add(int name, float normalForward, float normalLeftward, float distance, float radius)
    {
        Names[Count] = name;
        NormalForward[Count] = normalForward;
        NormalLeftward[Count] = normalLeftward;
        H[Count] = distance - radius;
        Radius[Count] = radius;
        SmallestH = Scalar.Smaller(SmallestH, distance - radius);
        Count++;
    }

    /// <summary>The part of a step or a velocity that leads out of a boundary.</summary>
    internal float Outward(int surface, float forward, float leftward) =>
        (NormalForward[surface] * forward) + (NormalLeftward[surface] * leftward);

    /// <summary>The boundary that a step of the steered point would end deepest inside, or <see cref="None"/>.</summary>
    internal int MostInTheWay(float forward, float leftward)
    {
        int found = None;
        float lowest = 0f;
        for (int surface = 0; surface < Count; surface++)
        {
            float h = H[surface] + Outward(surface, forward, leftward);
            if (h < lowest)
            {
                lowest = h;
                found = surface;
            }
        }

        return found;
    }

    /// <summary>The surface of this name, or <see cref="None"/>.</summary>
    internal int Find(int name)
    {
        int surface = Count - 1;
        while (surface != None && Names[surface] != name)
        {
            surface--;
        }

        return surface;
    }
}
