using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>The third stage of a step. It says how the robot would like to move, and need not care whether that is safe.</summary>
internal abstract class Guide
{
    protected Guide(Gains gains) => Wanted = new WantedVelocity(gains);

    internal WantedVelocity Wanted { get; }

    /// <summary>None until the guide is done. From then on it wants the robot to stand.</summary>
    internal Outcome Outcome { get; private protected set; }

    /// <summary>Metres left to the goal, if there is one.</summary>
    internal virtual float Remaining => 0f;

    /// <summary>Whether it is following a boundary to get round it.</summary>
    internal virtual bool IsFollowing => false;

    /// <param name="speed">What the wheels were last asked for, in m/s.</param>
    /// <param name="isAtRest">Whether the robot has been told to stand, and does.</param>
    internal abstract void Update(Readings readings, float speed, bool isAtRest);

    internal abstract void List(StateList state);
}
