namespace SmcRobot.Core.Guidance;

/// <summary>
/// The rules for a spell of following a boundary: which way to set off, when to turn back, and when to leave. The robot leaves
/// only for somewhere nearer to the goal than before, so it cannot go to and fro for ever. Distances here are what remains to
/// the goal.
/// </summary>
internal sealed class Detour
{
    // How much nearer than where it stalled the robot must itself be to leave, or an open direction must end, in safety radii.
    private const float OwnStep = 0.15f;
    private const float PromisedStep = 0.3f;

    // A detour may lead this many safety radii further from the goal before the other way is tried. Each try may then lead this
    // many times as far as the last.
    private const float FirstBound = 7.5f;
    private const float BoundGrowth = 3f;

    // Seconds for which a direction must stay open: more than a turn of the beam, which may have missed something.
    private const float Confirmation = 0.15f;

    private readonly Target _target;
    private readonly Outlook? _outlook;
    private readonly BoundaryFollower _follower;
    private readonly float _safety;
    private float _toBeat = float.MaxValue;
    private float _nearestStall = float.MaxValue;
    private float _bestPromise = float.MaxValue;
    private float _bound;
    private float _openTime;

    internal Detour(Target target, Outlook? outlook, BoundaryFollower follower, float safety)
    {
        _target = target;
        _outlook = outlook;
        _follower = follower;
        _safety = safety;
    }

    /// <summary>The way round to try at a stall. Back in the same pocket, the view would only suggest what has been tried.</summary>
    internal float SideToTake => _outlook != null && IsNewPlace ? _outlook.RoomierSide : _follower.Side;

    /// <summary>Whether the robot can now get nearer by heading for its target.</summary>
    internal bool CanEnd => _openTime > Confirmation || (_target.Remaining < _toBeat - (OwnStep * _safety) && !_follower.Hides(_target));

    internal bool HasLedTooFar => _target.Remaining > _toBeat + _bound;

    private bool IsNewPlace => _target.Remaining < _nearestStall - _safety;

    // DistBug's rule: an open direction ends nearer to the goal than any has before.
    private bool SeesABetterWay => _outlook != null && _outlook.RemainingAtEnd < _bestPromise - (PromisedStep * _safety);

    internal void Begin()
    {
        _bound = IsNewPlace ? FirstBound * _safety : _bound;

        // A robot that has only backed off a little from its nearest stall, or from where it last left, must beat that.
        float remaining = _target.Remaining;
        _nearestStall = Scalar.Smaller(_nearestStall, remaining);
        _toBeat = remaining < _toBeat + _safety ? Scalar.Smaller(_toBeat, remaining) : remaining;
        _toBeat = remaining < _nearestStall + _safety ? Scalar.Smaller(_toBeat, _nearestStall) : _toBeat;
        _openTime = 0f;
        NotePromise();
    }

    internal void Update(float elapsed) => _openTime = SeesABetterWay ? _openTime + elapsed : 0f;

    internal void End()
    {
        _toBeat = _target.Remaining;
        NotePromise();
    }

    internal void Widen() => _bound *= BoundGrowth;

    internal void Forget()
    {
        _toBeat = float.MaxValue;
        _nearestStall = float.MaxValue;
        _bestPromise = float.MaxValue;
    }

    internal void List(StateList state)
    {
        _toBeat = state.Keep(_toBeat);
        _nearestStall = state.Keep(_nearestStall);
        _bestPromise = state.Keep(_bestPromise);
        _bound = state.Keep(_bound);
        _openTime = state.Keep(_openTime);
    }

    private void NotePromise() => _bestPromise = _outlook == null ? _bestPromise : Scalar.Smaller(_bestPromise, _outlook.RemainingAtEnd);
}
