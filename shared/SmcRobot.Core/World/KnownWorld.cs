using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.World;

/// <summary>The part of the world that the mission describes. It lies in the frame of the robot's believed pose.</summary>
internal sealed class KnownWorld
{
    private readonly Odometry _pose;
    private readonly Gains _gains;
    private readonly KnownObstacles _obstacles;
    private readonly NearestObstacles _nearest;

    // Metres of clearance beyond which an obstacle's boundary layer cannot hold the steered point.
    private readonly float _lawsReach;

    internal KnownWorld(Mission mission, BoxTree tree, Gains gains, Odometry pose)
    {
        _pose = pose;
        _gains = gains;
        _obstacles = tree.Obstacles;
        _nearest = new NearestObstacles(tree, gains.ReachFor(mission.Margin));
        _lawsReach = gains.BoundaryRadius(mission.Margin) - gains.Radius + gains.LookAhead + gains.BoundaryLayer;
        Margin = mission.Margin;
        Points = new Points(Capacity);
    }

    /// <summary>The most obstacles that can be near at once.</summary>
    internal int Capacity => _obstacles.Count < NearestObstacles.Most ? _obstacles.Count : NearestObstacles.Most;

    /// <summary>Metres to keep between the body and these obstacles.</summary>
    internal float Margin { get; }

    internal Points Points { get; }

    /// <summary>The least clearance of any obstacle that is not among <see cref="Points"/>.</summary>
    internal float ClearanceOfTheRest => _nearest.Horizon - _gains.Radius;

    /// <param name="lever">How far ahead of the axle the steered point lies. It is negative in reverse.</param>
    internal void Update(float lever, Surfaces surfaces)
    {
        _nearest.Find(_pose.X, _pose.Y);
        Points.Clear();
        for (int index = 0; index < _nearest.Count; index++)
        {
            AddPoint(_nearest.Found[index]);
            if (Points.Clearance[index] < _lawsReach)
            {
                AddSurface(_nearest.Found[index], lever, surfaces);
            }
        }
    }

    /// <summary>Whether a point lies on one of the near obstacles, to within a tolerance in metres.</summary>
    internal bool Explains(float forward, float leftward, float tolerance)
    {
        float x = _pose.X + _pose.AlongX(forward, leftward);
        float y = _pose.Y + _pose.AlongY(forward, leftward);
        for (int index = 0; index < _nearest.Count; index++)
        {
            if (_obstacles.DistanceTo(_nearest.Found[index], x, y) < tolerance)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The smallest h of a point so far ahead of the axle. It looks at every obstacle, so it is not for the step.</summary>
    internal float SmallestH(float lever)
    {
        float smallest = float.MaxValue;
        for (int obstacle = 0; obstacle < _obstacles.Count; obstacle++)
        {
            _obstacles.StepTo(obstacle, _pose.X + (lever * _pose.Cos), _pose.Y + (lever * _pose.Sin), out float dx, out float dy);
            smallest = Scalar.Smaller(smallest, Scalar.Length(dx, dy) - BoundaryRadiusOf(obstacle));
        }

        return smallest;
    }

    private float BoundaryRadiusOf(int obstacle) => _gains.BoundaryRadius(_obstacles.RadiusOf(obstacle) + Margin);

    private void AddPoint(int obstacle)
    {
        _obstacles.StepTo(obstacle, _pose.X, _pose.Y, out float dx, out float dy);
        float distance = Scalar.Length(dx, dy);
        float clearance = distance - _obstacles.RadiusOf(obstacle) - _gains.Radius;
        Points.Add(_pose.ForwardOf(dx, dy) / distance, _pose.LeftwardOf(dx, dy) / distance, clearance);
    }

    private void AddSurface(int obstacle, float lever, Surfaces surfaces)
    {
        _obstacles.StepTo(obstacle, _pose.X + (lever * _pose.Cos), _pose.Y + (lever * _pose.Sin), out float dx, out float dy);
        float distance = Scalar.Length(dx, dy);
        float normalForward = -_pose.ForwardOf(dx, dy) / distance;
        float normalLeftward = -_pose.LeftwardOf(dx, dy) / distance;
        surfaces.Add(obstacle, normalForward, normalLeftward, distance, BoundaryRadiusOf(obstacle));
    }
}
