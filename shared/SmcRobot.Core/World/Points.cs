namespace SmcRobot.Core.World;

/// <summary>Near obstacles as the axle's centre finds them, with nothing smoothed.</summary>
internal sealed class Points
{
    internal Points(int capacity)
    {
        Forward = new float[capacity];
        Leftward = new float[capacity];
        Clearance = new float[capacity];
    }

    internal int Count { get; private set; }

    /// <summary>The unit vector towards each, ahead of the robot and to its left.</summary>
    internal float[] Forward { get; }

    internal float[] Leftward { get; }

    /// <summary>Metres between each and the robot's body.</summary>
    internal float[] Clearance { get; }

    /// <summary>Which has the least of those, if there are any.</summary>
    internal int Nearest { get; private set; }

    internal float LeastClearance => Count == 0 ? float.MaxValue : Clearance[Nearest];

    internal void Clear() => Count = 0;

    internal void Add(float forward, float leftward, float clearance)
    {
        Nearest = clearance < LeastClearance ? Count : Nearest;
        Forward[Count] = forward;
        Leftward[Count] = leftward;
        Clearance[Count] = clearance;
        Count++;
    }
}
