using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Measures chattering a row at a time: the largest swing of h between two reversals, in a slide along one boundary.</summary>
/// <remarks>h is the true one where the true pose is known. Elsewhere it is the robot's own, unfiltered.</remarks>
internal sealed class ChatterMeter
{
    // A robot that chatters leaves the layer on each swing. Its slide has ended once no row has been active for this many seconds.
    private const double LongestGap = 1;

    // Walls that join smoothly are one boundary. This is the cosine of 10 degrees, between their normals.
    private const double SmoothJoin = 0.985;

    private readonly NearestShape _shapes;
    private readonly double _lookAhead;
    private readonly double _growth;
    private readonly double _reach;
    private Swings? _slide;
    private Boundary? _boundary;
    private double _lastActive;

    public ChatterMeter(Scenario scenario, Settings settings, Mission mission)
    {
        Scenario sensed = settings.IsSet(SettingTable.RangeSensor) ? scenario.WithoutWalkers() : scenario.WithoutHidden();
        _shapes = new NearestShape(Shape.AllOf(sensed));
        var gains = new Gains(settings, mission);
        _lookAhead = gains.LookAhead;
        _reach = gains.BoundaryLayer + gains.StoppingDistance(gains.SpeedLimit);
        _growth = settings[SettingTable.Radius] + mission.Margin + Gains.Standoff;
    }

    /// <summary>In metres; 0 if the robot has not slid.</summary>
    public double Largest { get; private set; }

    public static double Measure(Scenario scenario, Settings settings, Mission mission, IEnumerable<TraceRow> trace)
    {
        var meter = new ChatterMeter(scenario, settings, mission);
        foreach (TraceRow row in trace)
        {
            meter.Add(row);
        }

        return meter.Largest;
    }

    public void Add(TraceRow row)
    {
        bool isActive = row.Control.FirstMultiplier > 0;
        if (row.Time - _lastActive >= LongestGap)
        {
            _slide = null;
        }

        if (!isActive && _slide is null)
        {
            return;
        }

        Boundary? boundary = NearestTo(row.BestPose);
        double? h = row.Truth is null ? row.Control.H : boundary?.H;
        if (h is null || !AreOne(_boundary, boundary))
        {
            _slide = null;
        }

        _boundary = boundary;
        if (h is not null)
        {
            // So far from every fixed boundary, the law must be acting on something that walks, whose motion is no chatter.
            double drift = row.BestPose.Position.DistanceTo(row.Control.Odometry.Position);
            Follow(h.Value, row.Time, isActive && h < _reach + drift);
        }
    }

    private static bool AreOne(Boundary? before, Boundary? now) =>
        before?.Shape == now?.Shape || before?.Normal.Dot(now?.Normal ?? default) > SmoothJoin;

    private void Follow(double h, double time, bool isActive)
    {
        _slide ??= isActive ? new Swings(h) : null;
        _slide?.Add(h);
        if (isActive)
        {
            // Only now is it known that the swings of a gap were part of the slide.
            _lastActive = time;
            Largest = Math.Max(Largest, _slide!.Largest);
        }
    }

    // As the law has it: the point d ahead of the axle stays outside sqrt(R^2 + d^2), for the safety radius R.
    private Boundary? NearestTo(Pose pose)
    {
        Point steered = pose.Position + (_lookAhead * new Point(Math.Cos(pose.Heading), Math.Sin(pose.Heading)));
        if (_shapes.To(steered) is not { } shape)
        {
            return null;
        }

        Point nearest = shape.Nearest(steered);
        double distance = steered.DistanceTo(nearest);
        Point normal = distance > 0 ? 1 / distance * (steered - nearest) : default;
        return new Boundary(shape, normal, distance - double.Hypot(shape.Radius + _growth, _lookAhead));
    }

    private readonly record struct Boundary(Shape Shape, Point Normal, double H);

    /// <summary>The reversals of one slide. The approach before the first is no swing, nor is the departure after the last.</summary>
    private sealed class Swings(double first)
    {
        private double _last = first;
        private double? _lastReversal;
        private int _direction;

        public double Largest { get; private set; }

        public void Add(double h)
        {
            int direction = Math.Sign(h - _last);
            if (direction * _direction < 0)
            {
                Largest = Math.Max(Largest, Math.Abs(_last - (_lastReversal ?? _last)));
                _lastReversal = _last;
            }

            _direction = direction == 0 ? _direction : direction;
            _last = h;
        }
    }
}
