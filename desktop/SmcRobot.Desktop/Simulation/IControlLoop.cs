using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Whatever computes the duties for a simulated plant: the core in this process, or a board on a cable.</summary>
public interface IControlLoop
{
    /// <summary>How far to advance the plant next, where a clock other than the mission's period decides.</summary>
    int? NextMicroseconds => null;

    void Start(Settings settings, Mission mission, int leftCount, int rightCount);

    ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds);

    /// <summary>The same from every sensor. A loop that does not implement this is given only the counts and the time.</summary>
    ControlSample Compute(Readings readings) => Compute(readings.LeftCount, readings.RightCount, readings.ElapsedMicroseconds);

    /// <summary>The run is over, by the controller's choice or because the body has hit something.</summary>
    void Finish();

    /// <summary>The same, when a failsafe outside the loop may have ended it.</summary>
    internal void Finish(Fault fault) => Finish();
}
