using SmcRobot.Core.Estimator;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>
/// What the lidar has seen, all round the robot: the nearest point in each sector of bearing from the axle's centre. Points and
/// sectors are in the odometry's frame, so a turn on the spot changes nothing. A point stays until the lidar has looked through
/// it, or it is out of reach, or old.
/// </summary>
internal sealed class SeenPoints
{
    /// <summary>Metres by which a range may be out: three deviations of the lidar's noise.</summary>
    internal const float Noise = 0.03f;

    /// <summary>Metres. Further off, a sector is wider than a doorway, and its nearest point says little.</summary>
    internal const float Reach = 3f;

    // Both coordinates of an empty sector's point: far beyond any course.
    private const float Nowhere = 1e9f;

    // The decoder reads only some of the beam's points, so it may miss a chair leg for more turns the further off that is. A
    // point that is not seen again has been looked through only after this many seconds for each metre of its range.
    private const float SecondsPerMetre = 3.5f;

    // Where the lidar cannot look, a point grows old this many times more slowly.
    private const float BlindPatience = 20f;

    // Seconds in half a turn of the beam. An older point is from an earlier turn.
    private const float HalfTurn = 0.05f;

    // The sine of half a sector.
    private const float HalfSector = 0.1305f;

    private readonly Odometry _odometry;
    private readonly Scan _scan;
    private readonly FieldOfView _view;
    private readonly float _lidarOffset;
    private readonly float[] _age = new float[Hit.Sectors];

    internal SeenPoints(Odometry odometry, Scan scan, FieldOfView view)
    {
        _odometry = odometry;
        _scan = scan;
        _view = view;
        _lidarOffset = Scalar.Length(scan.LidarForward, scan.LidarLeftward);
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            Cos[sector] = scan.Compass.Cos(Hit.MiddleOf(sector));
            Sin[sector] = scan.Compass.Sin(Hit.MiddleOf(sector));
            Forget(sector);
        }
    }

    /// <summary>The direction of each sector's middle.</summary>
    internal float[] Cos { get; } = new float[Hit.Sectors];

    internal float[] Sin { get; } = new float[Hit.Sectors];

    /// <summary>Each sector's point.</summary>
    internal float[] X { get; } = new float[Hit.Sectors];

    internal float[] Y { get; } = new float[Hit.Sectors];

    /// <summary>Metres from the axle's centre to each sector's point. It is huge where there is none.</summary>
    internal float[] Distance { get; } = new float[Hit.Sectors];

    /// <summary>The sector so many further anticlockwise.</summary>
    internal static int Beside(int sector, int steps) => (sector + steps + Hit.Sectors) % Hit.Sectors;

    internal void Update(float elapsed)
    {
        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            Age(sector, elapsed);
        }

        for (int sector = 0; sector < Hit.Sectors; sector++)
        {
            Refile(sector);
        }

        for (int index = 0; index < _scan.Count; index++)
        {
            float dx = _odometry.AlongX(_scan.Forward[index], _scan.Leftward[index]);
            float dy = _odometry.AlongY(_scan.Forward[index], _scan.Leftward[index]);
            Offer(Compass.SectorOf(dx, dy), _odometry.X + dx, _odometry.Y + dy, Scalar.Length(dx, dy), age: 0f);
        }
    }

    internal void List(StateList state)
    {
        state.Keep(X);
        state.Keep(Y);
        state.Keep(_age);
    }

    private void Age(int sector, float elapsed)
    {
        float dx = X[sector] - _odometry.X;
        float dy = Y[sector] - _odometry.Y;
        float distance = Scalar.Length(dx, dy);
        float age = _age[sector] + (distance < Reach && IsHidden(dx, dy) ? elapsed / BlindPatience : elapsed);
        Distance[sector] = distance;
        _age[sector] = age;
        if (distance > Reach || age > SecondsPerMetre * (distance + _lidarOffset))
        {
            Forget(sector);
        }
    }

    private bool IsHidden(float dx, float dy) => !_view.IsWhole
        && !_view.IsOpenTowards(_odometry.ForwardOf(dx, dy) - _scan.LidarForward, _odometry.LeftwardOf(dx, dy) - _scan.LidarLeftward);

    // As the robot drives past a point, the point's bearing moves on into the next sector.
    private void Refile(int sector)
    {
        float distance = Distance[sector];
        float aside = (Cos[sector] * (Y[sector] - _odometry.Y)) - (Sin[sector] * (X[sector] - _odometry.X));
        if (distance < Reach && Scalar.Size(aside) > HalfSector * distance)
        {
            Offer(Beside(sector, aside > 0f ? 1 : -1), X[sector], Y[sector], distance, _age[sector]);
            Forget(sector);
        }
    }

    // A sector keeps the nearer point. But a fresh one replaces an older one that only noise may have put nearer.
    private void Offer(int sector, float x, float y, float distance, float age)
    {
        float allowance = age + HalfTurn < _age[sector] ? Noise : 0f;
        if (distance < Distance[sector] + allowance)
        {
            X[sector] = x;
            Y[sector] = y;
            Distance[sector] = distance;
            _age[sector] = age;
        }
    }

    private void Forget(int sector)
    {
        X[sector] = Nowhere;
        Y[sector] = Nowhere;
        Distance[sector] = Nowhere;
        _age[sector] = 0f;
    }
}
