using SmcRobot.Core;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records.Cores;

/// <summary>The controller of one release, in the middle of a run.</summary>
internal interface ICore
{
    /// <summary>As a record holds it.</summary>
    float[] State { get; }

    int Checksum { get; }

    ControlSample Sample { get; }

    void Step(Readings readings);

    void Abort(Fault fault);
}

/// <summary>Where a core takes up a run.</summary>
/// <param name="Period">In microseconds. It is longer than the mission's if the board has fallen back.</param>
/// <param name="State">Null to start from the mission's beginning.</param>
internal readonly record struct CoreStart(int Period, float[]? State, int LeftCount, int RightCount);
