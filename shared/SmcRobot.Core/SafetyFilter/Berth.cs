using SmcRobot.Core.Configuration;
using SmcRobot.Core.World;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The clearance that the robot has had to some points, up to a limit. One that starts nearer need only keep what it has won since.
/// The berth never narrows, so nothing can work its way in a little at a time.
/// </summary>
internal sealed class Berth
{
    // The fastest that the robot backs out of its berth, in m/s: several times faster than it can creep in.
    private const float FastestRetreat = 0.03f;

    private readonly Points _points;
    private readonly float _noise;
    private readonly float _widest;
    private readonly float _approachTime;

    /// <param name="narrowest">The least that the berth may be, in metres.</param>
    /// <param name="widest">What it is once the robot is clear.</param>
    /// <param name="noise">Metres by which a clearance may be out.</param>
    internal Berth(Points points, float narrowest, float widest, float noise, Gains gains)
    {
        _points = points;
        _noise = noise;
        _widest = widest;
        _approachTime = gains.ApproachTime;
        Width = narrowest;
    }

    internal float Width { get; private set; }

    internal bool IsFull => Width == _widest;

    /// <summary>The speed, in m/s forward, that takes the robot back out of the berth. It is zero outside.</summary>
    internal float Retreat
    {
        get
        {
            float depth = Width - Gains.Standoff - _points.LeastClearance;
            return depth > 0f ? -Scalar.Smaller(depth / _approachTime, FastestRetreat) * _points.Forward[_points.Nearest] : 0f;
        }
    }

    internal void Update() => Width = Scalar.Clamp(_points.LeastClearance - _noise, Width, _widest);

    internal void List(StateList state) => Width = state.Keep(Width);
}
