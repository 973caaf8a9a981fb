using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>The part of the world that the lidar shows. It lies in the odometry's frame.</summary>
internal sealed class SeenWorld
{
    /// <summary>Metres to keep from any hit. The nearest of several noisy ones is seldom out by more than these two deviations.</summary>
    internal const float LeastClearance = 0.02f;

    private readonly Odometry _odometry;
    private readonly Scan _scan;
    private readonly Gains _gains;
    private readonly KnownWorld _known;
    private readonly SeenSurfaces _surfaces;
    private readonly float _reach;
    private readonly float _boundaryRadius;

    internal SeenWorld(Gains gains, Odometry odometry, Scan scan, KnownWorld known)
    {
        _odometry = odometry;
        _scan = scan;
        _gains = gains;
        _known = known;
        Memory = new SeenPoints(odometry, scan, View);
        _surfaces = new SeenSurfaces(Memory);
        Margin = Scalar.Larger(known.Margin, SeenPoints.Noise);
        _reach = gains.ReachFor(Margin) + (SeenPoints.PeriodsPerReview * gains.Period * gains.SpeedLimit);
        _boundaryRadius = gains.BoundaryRadius(Margin);
    }

    internal FieldOfView View { get; } = new();

    internal SeenPoints Memory { get; }

    /// <summary>Metres to keep between the body and what the lidar sees. It is never less than a range may be out by.</summary>
    internal float Margin { get; }

    internal Points Points { get; } = new(Hit.Sectors);

    /// <param name="lever">How far ahead of the axle the steered point lies. It is negative in reverse.</param>
    internal void Update(float lever, Surfaces surfaces, float elapsed)
    {
        View.Update(_scan, elapsed);
        Memory.Update(elapsed);
        Points.Clear();
        _surfaces.Begin(_odometry.X + (lever * _odometry.Cos), _odometry.Y + (lever * _odometry.Sin));
        float[] distances = Memory.Distance;
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            if (distances[sector] < _reach)
            {
                AddPoint(sector);
            }
        }

        _surfaces.Update(elapsed);
        for (int slot = 0; _surfaces.Slots >> slot != 0; slot++)
        {
            if ((_surfaces.Slots & (1 << slot)) != 0)
            {
                AddSurface(slot, surfaces);
            }
        }
    }

    /// <summary>The smallest h of a point so far ahead of the axle, by the points as they were seen.</summary>
    internal float SmallestH(float lever)
    {
        float smallest = float.MaxValue;
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            float dx = Memory.X[sector] - _odometry.X - (lever * _odometry.Cos);
            float dy = Memory.Y[sector] - _odometry.Y - (lever * _odometry.Sin);
            bool hasPoint = Memory.Distance[sector] < SeenPoints.Reach;
            smallest = hasPoint ? Scalar.Smaller(smallest, Scalar.Length(dx, dy) - _boundaryRadius) : smallest;
        }

        return smallest;
    }

    internal void List(StateList state)
    {
        View.List(state);
        Memory.List(state);
        _surfaces.List(state);
    }

    private void AddPoint(int sector)
    {
        float dx = Memory.X[sector] - _odometry.X;
        float dy = Memory.Y[sector] - _odometry.Y;
        float forward = _odometry.ForwardOf(dx, dy);
        float leftward = _odometry.LeftwardOf(dx, dy);
        float distance = Scalar.Length(dx, dy);

        // A known obstacle keeps its own margin, even one finer than the lidar can measure. A hit on it only stops the body itself.
        bool isKnown = _known.Margin < Margin && _known.Explains(forward, leftward, SeenPoints.Noise);
        Points.Add(forward / distance, leftward / distance, distance - _gains.Radius + (isKnown ? LeastClearance : 0f));
        if (!isKnown)
        {
            _surfaces.Add(sector);
        }
    }

    private void AddSurface(int slot, Surfaces surfaces)
    {
        float normalForward = _odometry.ForwardOf(_surfaces.NormalX[slot], _surfaces.NormalY[slot]);
        float normalLeftward = _odometry.LeftwardOf(_surfaces.NormalX[slot], _surfaces.NormalY[slot]);
        surfaces.Add(Mission.MaximumObstacles + slot, normalForward, normalLeftward, _surfaces.Distance[slot], _boundaryRadius);
    }
}
