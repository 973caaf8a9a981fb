using SmcRobot.Benchmarks.Barn;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Benchmarks.Unseen;

/// <summary>A crossing by a robot with a lidar, which has been told of no obstacle.</summary>
/// <param name="Score">What an arrival after so many seconds is worth, where the benchmark has a score.</param>
internal sealed record Trip(int Id, Scenario Scenario, Settings Robot, PlantKind Plant, Func<double, double>? Score = null)
{
    // The lidar does not correct the position, so a robot may believe in an arrival that is this far out, and no more.
    private const double MostDrift = 0.5;

    /// <summary>With the robot, the margin and the exact plant of the comparison on known maps.</summary>
    public static Trip Across(BarnWorld world)
    {
        Settings robot = BarnRobot.Slow.Settings();
        robot[SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19;
        Scenario scenario = world.Scenario with
        {
            Route = RouteKind.Explore,
            Obstacles = [.. world.Scenario.Obstacles.Select(disc => disc with { Hidden = true })],
        };
        return new Trip(world.Id, scenario, robot, PlantKind.Exact, world.Score);
    }

    /// <summary>The same with its discs reflected in the line from south to north through the start. Its number is 500 higher.</summary>
    public Trip Mirrored() => this with
    {
        Id = Id + 500,
        Scenario = Scenario with { Obstacles = [.. Scenario.Obstacles.Select(disc => disc with { X = (2 * Scenario.Start.X) - disc.X })] },
    };

    /// <param name="seed">Is added to the trip's number, so that each trip has errors of its own.</param>
    public RunResult Run(int seed = 0) => new Simulator(Scenario, Robot) { Plant = Plant, Seed = (1000 * seed) + Id }.Run();

    public TripResult Judge(RunResult run)
    {
        double goalError = run.GoalError!.Value;
        bool arrived = run.Outcome == RunOutcome.Reached && goalError <= Scenario.Tolerance + MostDrift;
        double? score = arrived ? Score?.Invoke(run.Time) : 0;
        return new TripResult(Id, arrived, run.Outcome, run.Fault, run.Time, goalError, run.MinimumClearance, Score is null ? null : score);
    }
}

/// <param name="GoalErrorM">From the true position at the end.</param>
internal sealed record TripResult(
    int Id, bool Arrived, RunOutcome Outcome, Core.Safety.Fault Fault, double TimeS, double GoalErrorM, double? ClearanceM, double? Score);
