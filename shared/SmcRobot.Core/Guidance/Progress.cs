namespace SmcRobot.Core.Guidance;

/// <summary>Notices that a distance which ought to be falling has stopped doing so.</summary>
internal sealed class Progress
{
    // Turning to face the way is progress too. Each quarter of a turn is worth this many steps.
    private const float TurningSteps = 2f;

    private readonly float _patience;
    private float _toBeat = float.MaxValue;

    /// <param name="patience">Seconds without progress that make a stall.</param>
    internal Progress(float patience) => _patience = patience;

    /// <summary>Seconds since the last progress.</summary>
    internal float Waited { get; private set; }

    /// <summary>Seconds since it stalled. It is negative until then.</summary>
    internal float Overdue => Waited - _patience;

    internal bool HasStalled => Overdue > 0f;

    /// <param name="distance">In metres.</param>
    /// <param name="step">The least fall that counts.</param>
    /// <param name="toTurn">Roughly how many quarters of a turn the robot has yet to make.</param>
    internal void Update(float distance, float step, float toTurn, float elapsed)
    {
        distance += TurningSteps * step * toTurn;
        if (distance < _toBeat)
        {
            _toBeat = distance - step;
            Waited = 0f;
        }
        else
        {
            Waited += elapsed;
        }
    }

    /// <summary>Begins again from whatever the distance is next.</summary>
    internal void Restart() => _toBeat = float.MaxValue;

    internal void List(StateList state)
    {
        _toBeat = state.Keep(_toBeat);
        Waited = state.Keep(Waited);
    }
}
