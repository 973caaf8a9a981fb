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
    private const int Directions = (2 * Fan) + 1;

    // It weighs this many of them in each period, and so all of them about as often as the beam passes.
    private const int WeighedEachPeriod = 3;

    // The tangent of half a sector.
    private const float HalfSector = 0.1317f;

    // Metres. A sector shows only its nearest point, so further off it hides the gaps beside that point.
    private const float Farthest = 2.2f;

    // Metres of merit for a direction that the robot already faces, so that it does not waver between two.
    private const float Steadiness = 0.1f;

    // A direction lies between two sectors. A point beyond those blocks it when it is nearer than the safety radius over the sine
    // of the angle between them. These are that for the next two sectors, less a little, since the law steers past a near miss.
    private const float SecondReach = 2.3f;
    private const float ThirdReach = 1.45f;

    private readonly Compass _compass;
    private readonly SeenPoints _points;
    private readonly Odometry _odometry;
    private readonly Target _target;
    private readonly float _safety;

    // For each direction from right to left: the metres that are free, and what driving along them is worth.
    private readonly float[] _free = new float[Directions];
    private readonly float[] _merit = new float[Directions];
    private readonly float[] _lastRange = new float[Directions];
    private int _next;
    private int _best = Fan;

    internal Outlook(SeenWorld seen, Gains gains, PoseEstimator estimator, Target target)
    {
        _points = seen.Memory;
        _compass = estimator.Scan!.Compass;
        _odometry = estimator.Odometry;
        _target = target;
        _safety = gains.Radius + seen.Margin;
    }

    /// <summary>The best direction, as a unit vector ahead of the robot and to its left.</summary>
    internal float Forward => ForwardOf(_best);

    internal float Leftward => (CosOf(_best) * _target.Leftward) + (SinOf(_best) * _target.Forward);

    /// <summary>Metres that would be left to the goal from that direction's end.</summary>
    internal float RemainingAtEnd
    {
        get
        {
            float run = RunAlong(_best);
            return _target.Remaining - _target.Distance + Scalar.Length(_target.Distance - (run * CosOf(_best)), run * SinOf(_best));
        }
    }

    /// <summary>The way round an obstacle that has more room.</summary>
    internal float RoomierSide
    {
        get
        {
            float roomToTheLeft = 0f;
            for (int direction = 0; direction < Directions; direction++)
            {
                roomToTheLeft += (direction - Fan) * _free[direction];
            }

            return roomToTheLeft > 0f ? BoundaryFollower.Clockwise : BoundaryFollower.Anticlockwise;
        }
    }

    internal void Update()
    {
        // The middle of the fan is the sectors' edge that is nearest to the way to the target.
        float towardsX = _odometry.AlongX(_target.Forward, _target.Leftward);
        float towardsY = _odometry.AlongY(_target.Forward, _target.Leftward);
        int middle = Compass.SectorOf(towardsX - (HalfSector * towardsY), towardsY + (HalfSector * towardsX));
        for (int weighed = 0; weighed < WeighedEachPeriod; weighed++)
        {
            // A sector may be empty for a moment, between a point's leaving it and the beam's return. So it must be free twice running.
            float range = FreeRange(middle + _next - Fan);
            _free[_next] = Scalar.Smaller(range, _lastRange[_next]);
            _lastRange[_next] = range;
            _merit[_next] = MeritOf(_next);
            _next = (_next + 1) % Directions;
        }

        _best = Fan;
        for (int direction = 0; direction < Directions; direction++)
        {
            _best = _merit[_best] < _merit[direction] && 0f < _free[direction] ? direction : _best;
        }
    }

    internal void List(StateList state)
    {
        state.Keep(_free);
        state.Keep(_merit);
        state.Keep(_lastRange);
        _next = state.Keep(_next);
    }

    private static int BearingOf(int direction) => ((direction - Fan) * Hit.Bearings / Hit.Sectors) & Hit.BearingMask;

    // Of a direction's angle from the way to the target.
    private float CosOf(int direction) => _compass.Cos(BearingOf(direction));

    private float SinOf(int direction) => _compass.Sin(BearingOf(direction));

    private float ForwardOf(int direction) => (CosOf(direction) * _target.Forward) - (SinOf(direction) * _target.Leftward);

    // The robot would drive no further than where the direction passes the target.
    private float RunAlong(int direction) => Scalar.Smaller(_free[direction], _target.Distance * CosOf(direction));

    // By the law of cosines, the square of the distance to the target would fall by the gain. A long open way has some merit of
    // its own too, since one that ends early often ends in a pocket.
    private float MeritOf(int direction)
    {
        float run = RunAlong(direction);
        float gain = run * ((2f * _target.Distance * CosOf(direction)) - run);
        return (gain / _target.Distance) + run + (Steadiness * ForwardOf(direction));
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
