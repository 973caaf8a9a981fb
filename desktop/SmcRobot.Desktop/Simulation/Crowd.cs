using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Desktop.Simulation;

/// <summary>A scenario's walkers, as a simulated lidar sees them.</summary>
internal sealed class Crowd
{
    private readonly Walker[] _walkers;
    private readonly SimulatedWorld _world;
    private readonly Solid[] _solids;

    public Crowd(Scenario scenario, double robotRadius, SimulatedWorld world)
    {
        _walkers = Walker.AllOf(scenario, robotRadius);
        _world = world;
        _solids = Array.ConvertAll(_walkers, Enter);
    }

    public IEnumerable<Shape> Shapes => _walkers.Select(walker => walker.Shape);

    /// <summary>The walkers in each row of a simulated run. They follow from the time and the robot's place.</summary>
    public static IEnumerable<Shape[]> Along(Scenario scenario, double robotRadius, IEnumerable<TraceRow> trace)
    {
        Walker[] walkers = Walker.AllOf(scenario, robotRadius);
        double before = 0;
        foreach (TraceRow row in trace)
        {
            int microseconds = (int)Math.Round(1e6 * (row.Time - before));
            Array.ForEach(microseconds > 0 ? walkers : [], walker => walker.Advance(microseconds, row.BestPose.Position));
            before = row.Time;
            yield return Array.ConvertAll(walkers, walker => walker.Shape);
        }
    }

    public void Advance(int microseconds, Point robot)
    {
        for (int index = 0; index < _walkers.Length; index++)
        {
            _walkers[index].Advance(microseconds, robot);
            _world.Remove(_solids[index]);
            _solids[index] = Enter(_walkers[index]);
        }
    }

    private Solid Enter(Walker walker) => _world.AddDisc(walker.Shape.From.X, walker.Shape.From.Y, walker.Shape.Radius);
}
