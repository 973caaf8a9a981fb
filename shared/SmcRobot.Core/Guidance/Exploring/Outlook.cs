using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>The most promising open direction, by what the lidar has seen. It weighs a fan of them round the way to the target.</summary>
internal sealed class Outlook
{
    // The fan has this many directions to each side, a sector apart.
    private const int Fan = 4;

    // Metres. A sector shows only its nearest point, so further off it hides the gaps beside that point.
    private const float Farthest = 2.2f;

    // Metres of merit for a direction that the robot already faces, so that it does not waver between two.
    private const float Steadiness = 0.1f;

    // Seconds over which the room on each side is compared. The way into a pocket says more than its very end.
    private const float RoomMemory = 0.3f;

    // A direction lies between two sectors. A point beyond those blocks it when it is nearer than the safety radius over the sine
    // of the angle between them. These are that for the next two sectors, less a little, since the law steers past a near miss.
    private const float SecondReach = 2.3f;
    private const float ThirdReach = 1.45f;

    private readonly Compass _compass;
    private readonly SeenPoints _points;
    private readonly Odometry _odometry;
    private readonly Target _target;
    private readonly float _safety;
    private float _roomToTheLeft;

    internal Outlook(SeenWorld seen, Gains gains, PoseEstimator estimator, Target target)
    {
        _points = seen.Memory;
        _compass = estimator.Scan!.Compass;
        _odometry = estimator.Odometry;
        _target = target;
        _safety = gains.Radius + seen.Margin;
    }

    /// <summary>The best direction, as a unit vector ahead of the robot and to its left.</summary>
    internal float Forward { get; private set; }

    internal float Leftward { get; private set; }

    /// <summary>Metres that would be left to the goal from that direction's end.</summary>
    internal float RemainingAtEnd { get; private set; }

    /// <summary>The way round an obstacle that has more room.</summary>
    internal float RoomierSide => _roomToTheLeft > 0f ? BoundaryFollower.Clockwise : BoundaryFollower.Anticlockwise;

    internal void Update(float elapsed)
    {
        int middle = EdgeNearest(_odometry.AlongX(_target.Forward, _target.Leftward), _odometry.AlongY(_target.Forward, _target.Leftward));
        float distance = _target.Distance;
        float bestMerit = float.MinValue;
        float bestGain = 0f;
        float room = 0f;
        for (int offset = -Fan; offset <= Fan; offset++)
        {
            float free = FreeRange(middle + offset);
            room += offset * free;

            // The robot would drive no further than where the direction passes the target. By the law of cosines, the square of
            // its distance from the target would then have fallen by the gain.
            int bearing = (offset * Hit.Bearings / Hit.Sectors) & Hit.BearingMask;
            float cos = _compass.Cos(bearing);
            float sin = _compass.Sin(bearing);
            float run = Scalar.Smaller(free, distance * cos);
            float gain = run * ((2f * distance * cos) - run);

            // A long open way has some merit of its own, since one that ends early often ends in a pocket.
            float forward = (cos * _target.Forward) - (sin * _target.Leftward);
            float merit = (gain / distance) + run + (Steadiness * forward);
            if (merit > bestMerit)
            {
                bestMerit = merit;
                bestGain = gain;
                Forward = run > 0f ? forward : _target.Forward;
                Leftward = run > 0f ? (cos * _target.Leftward) + (sin * _target.Forward) : _target.Leftward;
            }
        }

        RemainingAtEnd = _target.Remaining - distance + Scalar.Root(Scalar.Larger((distance * distance) - bestGain, 0f));
        _roomToTheLeft = Scalar.Between(_roomToTheLeft, room, elapsed / (RoomMemory + elapsed));
    }

    internal void List(StateList state) => _roomToTheLeft = state.Keep(_roomToTheLeft);

    // The sector whose clockwise edge is nearest to a direction.
    private int EdgeNearest(float x, float y)
    {
        int sector = Compass.SectorOf(x, y);
        return _points.Cos[sector] * y > _points.Sin[sector] * x ? sector + 1 : sector;
    }

    // Metres that the robot could drive along a sector's clockwise edge.
    private float FreeRange(int edge)
    {
        float nearest = NearerOfPair(edge, 0);
        float second = NearerOfPair(edge, 1);
        float third = NearerOfPair(edge, 2);
        nearest = second < SecondReach * _safety ? Scalar.Smaller(nearest, second) : nearest;
        nearest = third < ThirdReach * _safety ? Scalar.Smaller(nearest, third) : nearest;
        return Scalar.Clamp(nearest - _safety, 0f, Farthest);
    }

    private float NearerOfPair(int edge, int between) =>
        Scalar.Smaller(_points.Distance[SeenPoints.Beside(edge, between)], _points.Distance[SeenPoints.Beside(edge, -1 - between)]);
}
