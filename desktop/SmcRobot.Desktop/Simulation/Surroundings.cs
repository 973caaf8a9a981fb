using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Desktop.Simulation;

/// <summary>All that truly stands or walks on the floor, hidden or not. The referee and the lidar both learn of any change.</summary>
internal sealed class Surroundings(Scenario scenario, double bodyRadius)
{
    /// <summary>
    /// A scenario's wall has no thickness, so from straight along it no beam could meet it. A real one has, so to the lidar
    /// each end is a post of this radius, in metres.
    /// </summary>
    internal const double WallEndRadius = 0.01;

    private readonly Dictionary<Shape, Solid[]> _added = [];
    private readonly bool _hasWalkers = scenario.Obstacles.Any(disc => disc.Walk is not null);
    private SimulatedWorld? _world;
    private Crowd? _crowd;

    public Referee Referee { get; } = new(scenario, bodyRadius);

    /// <summary>What a lidar sees. It is built only when asked for.</summary>
    public SimulatedWorld World => _world ??= WorldOf(scenario);

    public static SimulatedWorld WorldOf(Scenario scenario)
    {
        var world = new SimulatedWorld();
        Furnish(world, scenario);
        return world;
    }

    /// <summary>Enters all that stands still. Of a map, the beam meets the occupied pixels themselves, and passes unknown ones.</summary>
    public static void Furnish(SimulatedWorld world, Scenario scenario)
    {
        foreach (Shape shape in Shape.AllOf(scenario.WithoutWalkers() with { Map = null }))
        {
            Enter(world, shape);
        }

        foreach (Shape edge in scenario.Map?.EdgesOf(Occupancy.Free | Occupancy.Unknown) ?? [])
        {
            world.AddWall(edge.From.X, edge.From.Y, edge.To.X, edge.To.Y);
        }
    }

    /// <summary>Lets whatever walks move on for one period, at the end of which the body is at this place.</summary>
    public void Walk(int microseconds, Point body)
    {
        if (!_hasWalkers)
        {
            return;
        }

        _crowd ??= new Crowd(scenario, bodyRadius, World);
        _crowd.Advance(microseconds, body);
        foreach (Shape walker in _crowd.Shapes)
        {
            Referee.Meet(walker);
        }
    }

    public void Add(Shape shape)
    {
        _added.Add(shape, Enter(World, shape));
        Referee.Add(shape);
    }

    /// <summary>Takes away a shape that was added.</summary>
    public void Remove(Shape shape)
    {
        Array.ForEach(_added[shape], World.Remove);
        _added.Remove(shape);
        Referee.Remove(shape);
    }

    private static Solid[] Enter(SimulatedWorld world, Shape shape)
    {
        if (shape.IsDisc)
        {
            return [world.AddDisc(shape.From.X, shape.From.Y, shape.Radius)];
        }

        return
        [
            world.AddWall(shape.From.X, shape.From.Y, shape.To.X, shape.To.Y),
            world.AddDisc(shape.From.X, shape.From.Y, WallEndRadius),
            world.AddDisc(shape.To.X, shape.To.Y, WallEndRadius),
        ];
    }
}
