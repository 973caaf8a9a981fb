using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>The firmware's core and recorder, run in this process.</summary>
public sealed class RecordingLoop : IControlLoop
{
    private readonly Readings _encodersAlone = new();
    private Shadow _run = null!;

    /// <summary>The record as a board would make it; null until a run has finished. Keep it with <see cref="SavedRecord"/>.</summary>
    public byte[]? Record { get; private set; }

    public void Start(Settings settings, Mission mission, int leftCount, int rightCount) =>
        _run = new Shadow(new RecordSetup(CoreVersion.Fingerprint(), RunKind.Simulation, settings, mission), leftCount, rightCount);

    public ControlSample Compute(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _encodersAlone.Begin(leftCount, rightCount, elapsedMicroseconds);
        return Compute(_encodersAlone);
    }

    public ControlSample Compute(Readings readings) => _run.Step(readings);

    public void Finish() => Record = _run.End(totals: null);

    void IControlLoop.Finish(Fault fault) => Record = _run.End(totals: null, fault);
}
