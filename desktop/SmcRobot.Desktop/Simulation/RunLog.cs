using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation.Plants;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Writes down a simulated run as it goes, and gives its result.</summary>
/// <param name="keepsTrace">False keeps only what a summary needs.</param>
internal sealed class RunLog(Scenario scenario, Settings settings, Mission mission, PlantState start, bool keepsTrace)
{
    private readonly TraceStore? _trace = keepsTrace ? new() : null;
    private readonly TraceTotals _totals = new();
    private readonly Measurer _measurer = new(settings, start.LeftCount, start.RightCount);
    private readonly ChatterMeter _chatter = new(scenario, settings, mission);

    public bool IsEmpty => _totals.Last is null;

    public void Add(double time, Pose truth, Readings readings, ControlSample sample)
    {
        var row = new TraceRow(time, truth, sample) { Measured = _measurer.Next(readings) };
        _trace?.Add(row);
        _totals.Add(row);
        _chatter.Add(row);
    }

    public RunResult ToResult(Referee referee)
    {
        TraceRow last = _totals.Last!.Value;
        RunOutcome outcome = referee.HasTouched ? RunOutcome.Contact : RunResult.OutcomeOf(last.Control.Outcome);
        return new RunResult(scenario, settings, mission, outcome, _trace ?? (IReadOnlyList<TraceRow>)[last], referee.MinimumClearance)
        {
            DroppedTrace = keepsTrace ? null : _totals,
            MeteredChatter = _chatter.Largest,
        };
    }
}
