using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Counts how often a robot has been right round a boundary. It marks a place, and which way the boundary faces there. A circuit
/// is closed when the boundary has since faced the other way, and the robot is back at the mark with it facing as before.
/// </summary>
internal sealed class Circuit
{
    // The cosine of 45 degrees.
    private const float Alike = 0.7f;

    // The cosine of 114 degrees. The normal jumps at each corner, so it may never be exactly opposite.
    private const float Opposite = -0.4f;

    // A gap that was open may be shut next time, and leave the robot on a loop that its mark is not on. So the mark moves after
    // the time that it takes to drive this many safety radii, and after twice as long each time. Any loop is closed in the end.
    private const float FirstPatience = 200f;

    private readonly Odometry _pose;
    private readonly BoundaryFollower _follower;
    private readonly float _safety;
    private float _markX;
    private float _markY;
    private float _markNormalX;
    private float _markNormalY;
    private bool _hasFacedAway;
    private float _patience;
    private float _waited;

    /// <param name="safety">The robot's radius and margin together, in metres.</param>
    internal Circuit(Odometry pose, BoundaryFollower follower, float safety)
    {
        _pose = pose;
        _follower = follower;
        _safety = safety;
    }

    internal int Count { get; private set; }

    internal void Begin()
    {
        Count = 0;
        MarkAfresh();
    }

    /// <summary>Begins a circuit wherever the robot is next.</summary>
    internal void MarkAfresh() => _patience = 0f;

    internal void Update(float elapsed)
    {
        _waited += elapsed;
        float likeness = (_follower.NormalX * _markNormalX) + (_follower.NormalY * _markNormalY);
        _hasFacedAway |= likeness < Opposite;
        if (_waited > _patience)
        {
            Mark();
        }
        else if (_hasFacedAway && likeness > Alike && Scalar.Length(_pose.X - _markX, _pose.Y - _markY) < Alike * _safety)
        {
            Count++;
            MarkAfresh();
        }
    }

    internal void List(StateList state)
    {
        Count = state.Keep(Count);
        _markX = state.Keep(_markX);
        _markY = state.Keep(_markY);
        _markNormalX = state.Keep(_markNormalX);
        _markNormalY = state.Keep(_markNormalY);
        _hasFacedAway = state.Keep(_hasFacedAway);
        _patience = state.Keep(_patience);
        _waited = state.Keep(_waited);
    }

    private void Mark()
    {
        _markX = _pose.X;
        _markY = _pose.Y;
        _markNormalX = _follower.NormalX;
        _markNormalY = _follower.NormalY;
        _hasFacedAway = false;

        // The mark settles only once the robot has turned to run along the boundary.
        if (_follower.Forward > Alike)
        {
            _patience = Scalar.Larger(2f * _patience, FirstPatience * _safety / _follower.Speed);
            _waited = 0f;
        }
    }
}
