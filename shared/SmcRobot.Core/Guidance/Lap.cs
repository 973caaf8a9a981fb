using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Notices that a robot has been right round a boundary. It marks a place, and which way the boundary faces there. The lap
/// is closed when the boundary has since faced the other way, and the robot is back at the mark with it facing as before.
/// </summary>
internal sealed class Lap
{
    // The cosine of 45 degrees.
    private const float Alike = 0.7f;

    // The cosine of 114 degrees. The normal jumps at each corner, so it may never be exactly opposite.
    private const float Opposite = -0.4f;

    private readonly float _nearSquare;
    private readonly float _firstPatience;
    private float _markX;
    private float _markY;
    private float _markNormalX;
    private float _markNormalY;
    private bool _hasFacedAway;

    // A gap that was open may be shut next time, and leave the robot on a loop that its mark is not on. So the mark moves
    // after this many seconds, and after twice as many each time, which lets any loop be closed in the end.
    private float _patience;
    private float _waited;

    /// <summary>True in the period in which the robot is back at its mark.</summary>
    internal bool IsClosed;

    /// <param name="safety">The robot's radius and margin together, in metres.</param>
    /// <param name="speed">How fast it follows a boundary, in m/s.</param>
    internal Lap(float safety, float speed)
    {
        _nearSquare = 0.5f * safety * safety;
        _firstPatience = 200f * safety / speed;
    }

    /// <summary>Begins a lap wherever the robot is next.</summary>
    internal void Begin()
    {
        _patience = 0f;
        _waited = 0f;
    }

    /// <summary>Takes in one period of following.</summary>
    internal void Update(Odometry pose, BoundaryFollower follower, float elapsed)
    {
        IsClosed = false;
        _waited += elapsed;
        if (_waited > _patience)
        {
            Mark(pose, follower);
            return;
        }

        float likeness = (follower.NormalX * _markNormalX) + (follower.NormalY * _markNormalY);
        if (likeness < Alike)
        {
            _hasFacedAway |= likeness < Opposite;
            return;
        }

        float dx = pose.X - _markX;
        float dy = pose.Y - _markY;
        IsClosed = _hasFacedAway && (dx * dx) + (dy * dy) < _nearSquare;
    }

    internal void List(StateList state)
    {
        _markX = state.Keep(_markX);
        _markY = state.Keep(_markY);
        _markNormalX = state.Keep(_markNormalX);
        _markNormalY = state.Keep(_markNormalY);
        _hasFacedAway = state.Keep(_hasFacedAway);
        _patience = state.Keep(_patience);
        _waited = state.Keep(_waited);
    }

    private void Mark(Odometry pose, BoundaryFollower follower)
    {
        _markX = pose.X;
        _markY = pose.Y;
        _markNormalX = follower.NormalX;
        _markNormalY = follower.NormalY;
        _hasFacedAway = false;

        // The mark settles only once the robot has turned to run along the boundary.
        float forward = (follower.X * pose.Cos) + (follower.Y * pose.Sin);
        if (forward > Alike * follower.Speed)
        {
            _patience = Scalar.Larger(2f * _patience, _firstPatience);
            _waited = 0f;
        }
    }
}
