using SmcRobot.Core.Estimator;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>
/// What the lidar has seen, all round the robot: the nearest point in each sector of bearing from the axle's centre. Points and
/// sectors are in the odometry's frame, so a turn on the spot changes nothing. A point stays until it is out of reach, or the
/// lidar has long looked its way without seeing it.
/// </summary>
internal sealed class SeenPoints
{
    /// <summary>Metres by which a range may be out: three deviations of the lidar's noise.</summary>
    internal const float Noise = 0.03f;

    /// <summary>Metres. Further off, a sector is wider than a doorway, and its nearest point says little.</summary>
    internal const float Reach = 3f;

    /// <summary>The points are reviewed in turn, each once in this many periods. That is about as often as the beam passes.</summary>
    internal const int PeriodsPerReview = 4;

    // An empty sector's point is this many metres away, far beyond any course.
    private const float Nowhere = 1e9f;

    // The decoder reads only some of the beam's points, so it may miss a chair leg for more turns the further off that is. A
    // point that is not seen again has been looked through only after this many seconds for each metre of its range.
    private const float SecondsPerMetre = 3.5f;

    // Where the lidar cannot look, a point grows old this many times more slowly.
    private const float BlindPatience = 10f;

    private readonly Odometry _odometry;
    private readonly Scan _scan;
    private readonly FieldOfView _view;
    private readonly float _lidarOffset;
    private readonly float[] _age = new float[Hit.Sectors];
    private int _firstToReview;

    // A bit for each sector whose point came in this period, and one for each whose point came in the last.
    private int _newest;
    private int _recent;

    internal SeenPoints(Odometry odometry, Scan scan, FieldOfView view)
    {
        _odometry = odometry;
        _scan = scan;
        _view = view;
        _lidarOffset = Scalar.Length(scan.LidarForward, scan.LidarLeftward);
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            Distance[sector] = Nowhere;
        }
    }

    /// <summary>Each sector's point.</summary>
    internal float[] X { get; } = new float[Hit.Sectors];

    internal float[] Y { get; } = new float[Hit.Sectors];

    /// <summary>Metres from the axle's centre to each sector's point, as last reviewed. It is huge where there is none.</summary>
    internal float[] Distance { get; } = new float[Hit.Sectors];

    /// <summary>The sector so many further anticlockwise.</summary>
    internal static int Beside(int sector, int steps) => (sector + steps + Hit.Sectors) % Hit.Sectors;

    internal void Update(float elapsed)
    {
        _firstToReview = (_firstToReview + 1) % PeriodsPerReview;
        for (int sector = _firstToReview; sector < Hit.Sectors; sector += PeriodsPerReview)
        {
            if (Distance[sector] < Nowhere)
            {
                Review(sector, PeriodsPerReview * elapsed);
            }
        }

        _recent = _newest;
        _newest = 0;
        for (int index = 0; index < _scan.Count; index++)
        {
            TakeIn(_scan.Forward[index], _scan.Leftward[index]);
        }
    }

    internal void List(StateList state)
    {
        state.Keep(X);
        state.Keep(Y);
        state.Keep(Distance);
        state.Keep(_age);
        _firstToReview = state.Keep(_firstToReview);
        _newest = state.Keep(_newest);
    }

    // As the robot drives past a point, the point's bearing moves on into another sector.
    private void Review(int sector, float elapsed)
    {
        float dx = X[sector] - _odometry.X;
        float dy = Y[sector] - _odometry.Y;
        float distance = Scalar.Length(dx, dy);
        float age = _age[sector] + (IsHidden(dx, dy) ? elapsed / BlindPatience : elapsed);
        int now = Compass.SectorOf(dx, dy);
        Distance[sector] = Nowhere;
        if (distance < Reach && age < SecondsPerMetre * (distance + _lidarOffset) && distance < Distance[now])
        {
            Put(now, X[sector], Y[sector], distance, age);
        }
    }

    private bool IsHidden(float dx, float dy) => !_view.IsWhole
        && !_view.IsOpenTowards(_odometry.ForwardOf(dx, dy) - _scan.LidarForward, _odometry.LeftwardOf(dx, dy) - _scan.LidarLeftward);

    // A sector keeps the nearer point. But a hit replaces one from an earlier turn that only noise may have put nearer.
    private void TakeIn(float forward, float leftward)
    {
        float dx = _odometry.AlongX(forward, leftward);
        float dy = _odometry.AlongY(forward, leftward);
        float distance = Scalar.Length(dx, dy);
        int sector = Compass.SectorOf(dx, dy);
        bool holdsThisTurns = ((_newest | _recent) & (1 << sector)) != 0;
        if (distance < Distance[sector] + (holdsThisTurns ? 0f : Noise))
        {
            Put(sector, _odometry.X + dx, _odometry.Y + dy, distance, age: 0f);
            _newest |= 1 << sector;
        }
    }

    private void Put(int sector, float x, float y, float distance, float age)
    {
        X[sector] = x;
        Y[sector] = y;
        Distance[sector] = distance;
        _age[sector] = age;
    }
}
