using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Closes the loop between a controller and the simulated plant, a period at a time.</summary>
public sealed class Simulator(Scenario scenario, Settings settings)
{
    /// <summary>How far the built-in plant, and the simulated sensors on any plant, are from the profile.</summary>
    public PlantKind Plant { get; init; } = PlantKind.Calibrated;

    public int Seed { get; init; }

    /// <summary>An outside program that takes the place of the built-in plant.</summary>
    public PlantCommand? PlantCommand { get; init; }

    /// <summary>Told of the mission before anything moves.</summary>
    public Action<Mission>? Starting { get; init; }

    /// <summary>Called after each period's step. It may change the surroundings, or break the lidar.</summary>
    internal Action<SimulatedMoment>? Meddling { get; init; }

    /// <summary>What goes wrong on the way. Each must be possible for this robot.</summary>
    internal IReadOnlyList<TimedMishap> Mishaps { get; init; } = [];

    /// <summary>A driver's, for a mission that takes commands. The run ends with them.</summary>
    internal DriverScript? Commands { get; init; }

    /// <summary>False keeps only what a summary needs, so that a run of any length takes the same memory.</summary>
    internal bool KeepsTrace { get; init; } = true;

    /// <summary>True gives the run so far when the plant or the link fails, with <see cref="RunResult.Failure"/> set.</summary>
    internal bool KeepsFailedRun { get; init; }

    /// <summary>Plans the scenario and drives it, with the core in this process unless another loop is given.</summary>
    /// <exception cref="InputException">This robot cannot run the scenario.</exception>
    public RunResult Run(IControlLoop? loop = null) =>
        MissionBuilder.Build(scenario, settings) is { } mission ? Run(mission, loop) : WithoutRoute();

    /// <summary>Drives a mission of the caller's making. Contact is still judged on the scenario.</summary>
    public RunResult Run(Mission mission, IControlLoop? loop = null)
    {
        Starting?.Invoke(mission);
        loop ??= new LocalControlLoop(withH: KeepsTrace);
        loop = Mishaps.Count == 0 || loop is IWatchfulLoop ? loop : new WatchfulLoop(loop);
        using IPlant plant = NewPlant();
        Misplacement? misplacement = Misplacement.Of(scenario.PlacedAt, plant.State.Pose);
        var body = new SimulatedBody(plant, scenario, settings, Plant, Seed);
        var log = new RunLog(scenario, settings, mission, plant.State, KeepsTrace);
        int period = (int)Math.Round(mission.Control.Period * 1e6);
        IOException? failure = null;

        loop.Start(settings, mission, plant.State.LeftCount, plant.State.RightCount);
        try
        {
            RunPeriods(body, loop, log, period);
            loop.Finish();
        }
        catch (OperationCanceledException) when (!log.IsEmpty)
        {
            // The user has stopped the run while an outside plant was working. What there is of it is kept.
            loop.Finish();
        }
        catch (IOException error)
        {
            failure = error;
            if (error is PlantException)
            {
                // A board in the loop must not be left in the middle of a run.
                loop.Finish();
            }

            if (!KeepsFailedRun || log.IsEmpty)
            {
                throw;
            }
        }

        return log.ToResult(body.Surroundings.Referee) with
        {
            Failure = failure,
            Misplacement = misplacement,
            CommandsEndAt = Commands?.EndsAt,
        };
    }

    /// <summary>The result when no route exists, so that nothing moves.</summary>
    internal RunResult WithoutRoute()
    {
        Referee referee = new Surroundings(scenario, settings[SettingTable.Radius]).Referee;
        return new RunResult(scenario, settings, null, RunOutcome.NoRoute, [], referee.MinimumClearance);
    }

    private void RunPeriods(SimulatedBody body, IControlLoop loop, RunLog log, int period)
    {
        var readings = new Readings();
        var damage = new Damage(body, settings, Mishaps);
        for (long now = 0; ; now += period)
        {
            double time = now / 1e6;
            damage.CatchUp(time);
            (loop as IWatchfulLoop)?.Notice(damage.IsBatteryFlat, damage.IsLinkUnplugged);
            body.Read(readings, period);
            Commands?.Command(readings, time);
            ControlSample sample = loop.Compute(readings);
            log.Add(time, body.Pose, readings, sample);
            if (sample.IsFinished || time >= Commands?.EndsAt || body.Surroundings.Referee.HasTouched)
            {
                return;
            }

            Meddling?.Invoke(new SimulatedMoment(time, body.Pose, body.Surroundings, body.Lidar?.Device, body.Gyro?.Device));
            period = loop.NextMicroseconds ?? period;
            body.Drive(sample.LeftDuty, sample.RightDuty, period);
        }
    }

    private IPlant NewPlant() => PlantCommand is null
        ? new BuiltInPlant(settings, scenario.PlacedAt, Plant, Seed)
        : new OutsidePlant(PlantCommand, settings, scenario.PlacedAt);
}
