using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Decides when the robot drives, stands or turns on the spot, and when the run is over and why. The first reason
/// stands, so the robot never hunts round its goal. Only a fault or a stop replaces it, while the robot is still braking.
/// Times are in microseconds.
/// </summary>
internal sealed class RunSupervisor
{
    private readonly Progress _progress;
    private readonly bool _pauses;
    private long _timeLeft;
    private long _timePaused;

    /// <summary>Null where any heading will do at the goal.</summary>
    internal readonly FinalTurn? FinalTurn;

    /// <summary>False at a pause, at the goal, and once the outcome is known.</summary>
    internal bool IsDriving = true;

    /// <summary>None until it is known how the run ends. Then the robot brakes.</summary>
    internal Outcome Outcome;
    internal Fault Fault;

    /// <summary>True once the robot stands, or its power has been cut.</summary>
    internal bool IsFinished;

    internal RunSupervisor(Mission mission, Gains gains)
    {
        _progress = new Progress(gains);
        _pauses = mission.Pauses.Length > 0;
        _timeLeft = Microseconds(mission.TimeLimit);
        FinalTurn = mission.HasGoalHeading ? new FinalTurn(mission, gains) : null;
    }

    internal void Update(Target target, Odometry pose, int microseconds, float elapsed)
    {
        if (IsDriving)
        {
            if (target.Remaining <= target.ArrivalDistance)
            {
                Arrive(target);
            }
            else if (_progress.RunsOutAfter(target, pose, elapsed))
            {
                GiveUp(target);
            }
        }

        _timeLeft -= microseconds;
        if (_timeLeft <= 0)
        {
            End(Outcome.Timeout);
        }
    }

    /// <summary>Called each period in which the robot is not driving and stands still.</summary>
    internal void Stand(Target target, Odometry pose, int microseconds)
    {
        if (Outcome != Outcome.None)
        {
            IsFinished = true;
        }
        else if (target.Pause > 0f)
        {
            Wait(target, microseconds);
        }
        else if (FinalTurn!.IsCloseEnough(pose))
        {
            End(Outcome.Reached);
        }
        else if (!FinalTurn.TryAgain())
        {
            End(Outcome.Blocked);
        }
    }

    /// <summary>Has the robot brake, and the run end in this way, unless its outcome is already known.</summary>
    internal void End(Outcome outcome)
    {
        if (Outcome == Outcome.None)
        {
            Outcome = outcome;
            IsDriving = false;
            FinalTurn?.Stop();
        }
    }

    /// <summary>Counts this period as progress. The way round an obstacle may lead away from the goal for a long time.</summary>
    internal void AllowDetour() => _progress.Restart();

    /// <summary>Ends the run with no outcome, as before one has begun.</summary>
    internal void Finish() => IsFinished = true;

    internal void Abort(Fault fault)
    {
        if (!IsFinished)
        {
            Outcome = fault == Fault.None ? Outcome.Stopped : Outcome.Fault;
            Fault = fault;
            IsDriving = false;
            IsFinished = true;
        }
    }

    internal void List(StateList state)
    {
        _timeLeft = state.Keep(_timeLeft);
        _timePaused = _pauses ? state.Keep(_timePaused) : _timePaused;

        // These small values share one place, so that a whole state fits the array of a program built for release 1.
        int status = state.Keep(((int)Fault << 8) | ((int)Outcome << 2) | (IsDriving ? 2 : 0) | (IsFinished ? 1 : 0));
        Fault = (Fault)(status >> 8);
        Outcome = (Outcome)((status >> 2) & 63);
        IsDriving = (status & 2) != 0;
        IsFinished = (status & 1) != 0;
        _progress.List(state);
        FinalTurn?.List(state);
    }

    private static long Microseconds(float seconds) => 1000L * (int)((1000f * seconds) + 0.5f);

    private void Arrive(Target target)
    {
        IsDriving = false;
        _timePaused = 0;
        if (target.Pause == 0f && FinalTurn == null)
        {
            End(Outcome.Reached);
        }
    }

    private void GiveUp(Target target)
    {
        if (target.IsWithinTolerance)
        {
            // A place partly within a margin is reached by getting as near as the margin allows.
            Arrive(target);
        }
        else
        {
            End(Outcome.Blocked);
        }
    }

    private void Wait(Target target, int microseconds)
    {
        _timePaused += microseconds;
        if (_timePaused >= Microseconds(target.Pause))
        {
            target.MoveOn();
            _progress.Restart();
            IsDriving = true;
        }
    }
}
