using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Judges the true body against every obstacle of the scenario, along each move and not just at its ends.</summary>
public sealed class Referee
{
    private readonly List<Shape> _shapes;
    private readonly double _bodyRadius;

    // Each shape waits until the body has travelled far enough that it could set a new minimum.
    private readonly PriorityQueue<int, double> _due = new();
    private Point _position;
    private double _travelled;
    private double _minimum = double.PositiveInfinity;

    public Referee(Scenario scenario, double bodyRadius)
    {
        _shapes = [.. Shape.AllOf(scenario.WithoutWalkers())];
        _bodyRadius = bodyRadius;
        _position = scenario.PlacedAt.Position;
        _due.EnqueueRange(Enumerable.Range(0, _shapes.Count), -1);
        MoveTo(_position);
    }

    /// <summary>The least distance so far from the body to an obstacle, in metres; null with no obstacles.</summary>
    public double? MinimumClearance => double.IsFinite(_minimum) ? _minimum : null;

    public bool HasTouched => _minimum <= 0;

    public void MoveTo(Point position)
    {
        _travelled += _position.DistanceTo(position);
        while (_due.TryPeek(out int index, out double due) && due < _travelled)
        {
            _minimum = Math.Min(_minimum, _shapes[index].DistanceTo(_position, position) - _bodyRadius);
            double slack = _shapes[index].DistanceTo(position) - _bodyRadius - _minimum;
            _due.DequeueEnqueue(index, _travelled + Math.Max(slack, 0));
        }

        _position = position;
    }

    /// <summary>Judges the body, where it is now, against something that moves.</summary>
    internal void Meet(Shape shape) => _minimum = Math.Min(_minimum, shape.DistanceTo(_position) - _bodyRadius);

    internal void Add(Shape shape)
    {
        _due.Enqueue(_shapes.Count, -1);
        _shapes.Add(shape);
        MoveTo(_position);
    }

    internal void Remove(Shape shape) => _due.Remove(_shapes.LastIndexOf(shape), out _, out _);
}
