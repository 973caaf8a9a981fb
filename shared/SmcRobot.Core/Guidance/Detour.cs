using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The rules for a spell of following a boundary: which way to set off, when to turn back, and when to leave. The robot
/// leaves only for somewhere nearer to the goal than before, so it cannot go to and fro for ever. Distances here are what
/// remains to the goal.
/// </summary>
internal sealed class Detour
{
    // How much nearer than where it stalled the robot must itself be to leave, or an open direction must end, in safety radii.
    private const float OwnStep = 0.15f;
    private const float PromisedStep = 0.3f;

    // A detour may lead this many metres further from the goal, or further for a large robot, before the other way is tried.
    // Each try may then lead this many times as far as the last.
    private const float FirstBound = 1.5f;
    private const float BoundGrowth = 3f;

    private readonly Outlook? _outlook;
    private readonly float _safety;
    private readonly float _firstBound;
    private float _stalledAt;
    private float _nearestStall = float.MaxValue;
    private float _bestPromise = float.MaxValue;
    private float _bound;

    internal Detour(Outlook? outlook, float safety, Gains gains)
    {
        _outlook = outlook;
        _safety = safety;
        _firstBound = Scalar.Larger(FirstBound * gains.Scale, 5f * safety);
    }

    /// <summary>Begins a detour, and gives the <see cref="BoundaryFollower.Side"/> on which to set off.</summary>
    internal float Begin(float remaining, float lastSide)
    {
        bool isNewPlace = remaining < _nearestStall - _safety;
        _nearestStall = Scalar.Smaller(_nearestStall, remaining);

        // A robot that has only backed off a little from an earlier stall must beat that one.
        _stalledAt = remaining < _nearestStall + _safety ? _nearestStall : remaining;
        _bound = _firstBound;
        if (_outlook == null)
        {
            return lastSide;
        }

        // Back in the same pocket, the view would only suggest the side that has been tried already.
        _bestPromise = Scalar.Smaller(_bestPromise, _outlook.RemainingAtEnd);
        float roomierSide = _outlook.RoomToTheLeft > 0f ? BoundaryFollower.Clockwise : BoundaryFollower.Anticlockwise;
        return isNewPlace ? roomierSide : lastSide;
    }

    /// <summary>Ends the detour if the robot can now get nearer by descending, and tells whether it has.</summary>
    internal bool TryToEnd(Target target, BoundaryFollower follower)
    {
        // DistBug's rule: an open direction ends nearer to the goal than any has before.
        if (_outlook != null && _outlook.RemainingAtEnd < _bestPromise - (PromisedStep * _safety))
        {
            _bestPromise = _outlook.RemainingAtEnd;
            return true;
        }

        // Or the robot has got nearer than where it stalled, and the target does not lie behind this boundary.
        float depthOfTarget = -((target.ToX * follower.NormalX) + (target.ToY * follower.NormalY));
        return target.Remaining < _stalledAt - (OwnStep * _safety) && depthOfTarget < 2f * follower.Offset;
    }

    /// <summary>Widens the bound if the detour has passed it, and tells whether it has. Then the other way is worth a try.</summary>
    internal bool TryToWiden(Target target)
    {
        if (target.Remaining <= _stalledAt + _bound)
        {
            return false;
        }

        _bound *= BoundGrowth;
        return true;
    }

    internal void List(StateList state)
    {
        _stalledAt = state.Keep(_stalledAt);
        _nearestStall = state.Keep(_nearestStall);
        _bestPromise = state.Keep(_bestPromise);
        _bound = state.Keep(_bound);
    }
}
