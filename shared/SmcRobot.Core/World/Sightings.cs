using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>
/// What the lidar has lately seen. Each of its <see cref="Zones"/> keeps the hit that is most in the robot's way, as a point
/// on the floor. So the work is bounded, there is no map to go stale, and what moves away is soon forgotten.
/// </summary>
internal sealed class Sightings
{
    /// <summary>Both coordinates of an empty zone's point: far beyond any course.</summary>
    internal const float Nowhere = 1e4f;

    // Metres that the robot may roll when the lidar has shown nothing. It reports up to 4 m, but that may be a moment ago.
    private const float Farthest = 2.5f;
    private const int NoHit = -1;

    // A range may be out by this many metres, so the robot keeps at least this margin to what it sees.
    private const float LeastMargin = 0.03f;
    private const float MetresPerRange = Hit.RangeMillimetres / 1000f;
    private const float SecondsPerAge = Hit.AgeMicroseconds / 1e6f;

    // The lidar samples sparsely, and may miss a chair leg for many turns running. So a point outlives some turns that do not
    // show it, and more of them if it is thin: if a sector beside it sees this many metres further.
    private const float TurnsKept = 1f;
    private const float TurnsKeptIfThin = 15f;
    private const float ThinDepth = 0.15f;

    // A turn has missed a point when the square of the point's distance is under this share of the new hit's.
    private const float ClearlyNearer = 0.7f;

    // A roll is reckoned for a robot that swerves, and so understates what one that brakes has left.
    private const float RollShare = 1.25f;

    private readonly Zones _zones;
    private readonly float _lidarX;
    private readonly float _lidarY;
    private readonly float _straighteningTime;
    private readonly float[] _turnsLeft = new float[Zones.Count];

    // The least roll of any hit in each zone. The hits that were passed over for its point allow at least this much.
    private readonly float[] _rolls = { Nowhere, Nowhere, Nowhere };

    // The zone that the beam is in, and its most pressing hit so far. The roll is how many metres the robot can drive before
    // that hit matters, and the wait is the seconds since it was taken in.
    private int _zone = Zones.None;
    private int _hit = NoHit;
    private float _hitRoll = Nowhere;
    private float _hitWaited;

    // How the robot moved in this period, in m/s and rad/s.
    private float _speed;
    private float _turnRate;

    internal readonly Compass Compass = new();

    /// <summary>The radius round a hit that the axle's centre must stay outside, in metres.</summary>
    internal readonly float Safety;

    /// <summary>Each zone's point, in the frame of the odometry.</summary>
    internal readonly float[] X = { Nowhere, Nowhere, Nowhere };
    internal readonly float[] Y = { Nowhere, Nowhere, Nowhere };

    /// <summary>The square of each point's distance from the place last given to <see cref="FurthestFrom"/>.</summary>
    internal readonly float[] Square = new float[Zones.Count];

    /// <summary>Metres from the lidar to each sector's nearest hit in the last turn. It stays zero for those behind.</summary>
    internal readonly float[] Range = new float[Hit.Sectors];

    /// <summary>A bit for each sector that was seen in this period, and one for each that was found covered.</summary>
    internal int SeenSectors;
    internal int CoveredSectors;

    /// <summary>Whether the lidar said in this period that its beam does not turn as it should.</summary>
    internal bool IsStalled;

    /// <summary>Whether the beam left a zone in this period, which is a good deal of work.</summary>
    internal bool HasLeftZone;

    internal Sightings(Settings settings, Mission mission, Gains gains)
    {
        Safety = settings[SettingTable.Radius] + Scalar.Larger(mission.Margin, LeastMargin);
        _lidarX = settings[SettingTable.LidarX];
        _lidarY = settings[SettingTable.LidarY];
        _straighteningTime = gains.HalfTrack / gains.Acceleration;
        _zones = new Zones(Compass, _lidarX, _lidarY, Safety);
    }

    /// <param name="readings">This period's hits.</param>
    /// <param name="pose">Where the robot is now.</param>
    /// <param name="distance">Metres that it has moved since the last period.</param>
    /// <param name="turn">Radians that it has turned.</param>
    /// <param name="elapsed">Seconds that this took.</param>
    internal void Update(Readings readings, Odometry pose, float distance, float turn, float elapsed)
    {
        _speed = distance / elapsed;
        _turnRate = turn / elapsed;
        IsStalled = false;
        HasLeftZone = false;
        CoveredSectors = 0;
        _hitWaited += elapsed;

        Zones zones = _zones;
        int[] hits = readings.Hits;
        int count = readings.HitCount;
        int seen = 0;
        for (int at = 0; at < count; at++)
        {
            int hit = hits[at];
            int sector = (hit & Hit.BearingMask) * Hit.Sectors / Hit.Bearings;
            int code = (hit >> Hit.RangeShift) & Hit.RangeMask;
            int zone = zones.OfSector[sector];
            if (code == Hit.Stalled || code == Hit.Covered || zone == Zones.None)
            {
                IsStalled |= code == Hit.Stalled;
                CoveredSectors |= code == Hit.Covered ? 1 << sector : 0;
                continue;
            }

            if (zone != _zone)
            {
                // The last sector of the zone before may have been lost.
                if (_zone != Zones.None)
                {
                    LeaveZone(pose);
                }

                _zone = zone;
            }

            int sectorBit = 1 << sector;
            seen |= sectorBit;
            float range = code * MetresPerRange;
            Range[sector] = range;
            float roll = (range - zones.InnerRange[sector]) * zones.RollPerMetre[sector];
            if (roll < _hitRoll && code != Hit.Nothing)
            {
                _hit = hit;
                _hitRoll = roll;
                _hitWaited = 0f;
            }

            if ((Zones.LastSectors & sectorBit) != 0)
            {
                LeaveZone(pose);
            }
        }

        SeenSectors = seen;
    }

    /// <summary>The zone whose point is furthest from a place.</summary>
    internal int FurthestFrom(float x, float y)
    {
        int furthest = 0;
        float largest = 0f;
        for (int zone = 0; zone < Zones.Count; zone++)
        {
            float dx = x - X[zone];
            float dy = y - Y[zone];
            float square = (dx * dx) + (dy * dy);
            Square[zone] = square;
            if (square > largest)
            {
                largest = square;
                furthest = zone;
            }
        }

        return furthest;
    }

    /// <summary>Metres in which the robot must be able to stop, for all that it has seen.</summary>
    internal float FreeAhead(Odometry pose)
    {
        float dx = X[Zones.Ahead] - pose.X;
        float dy = Y[Zones.Ahead] - pose.Y;
        float free = (float)Math.Sqrt((dx * dx) + (dy * dy)) - Safety;

        // At each side, a hit further ahead may lie behind the zone's point, and a fast robot may swerve towards it.
        float aside = _rolls[Zones.Left] < _rolls[Zones.Right] ? _rolls[Zones.Left] : _rolls[Zones.Right];
        free = aside < free ? aside : free;

        // In a bend the robot straightens its wheels before it brakes, and rolls on meanwhile.
        float straightening = _straighteningTime * _speed * _turnRate;
        return (free < Farthest ? free : Farthest) - (straightening < 0f ? -straightening : straightening);
    }

    internal void List(StateList state)
    {
        state.Keep(X);
        state.Keep(Y);
        state.Keep(_turnsLeft);
        state.Keep(_rolls);
        state.Keep(Square);
        state.Keep(Range);
        _zone = state.Keep(_zone);
        _hit = state.Keep(_hit);
        _hitRoll = state.Keep(_hitRoll);
        _hitWaited = state.Keep(_hitWaited);
    }

    // The beam has left a zone, so the zone's most pressing hit becomes its point.
    private void LeaveZone(Odometry pose)
    {
        int zone = _zone;
        int hit = _hit;
        _rolls[zone] = RollShare * _hitRoll;
        _hit = NoHit;
        _hitRoll = Nowhere;
        _zone = Zones.None;
        HasLeftZone = true;

        float x = Nowhere;
        float y = Nowhere;
        float square = float.MaxValue;
        float turnsKept = 0f;
        if (hit != NoHit)
        {
            // The robot has moved and turned since the beam passed.
            float age = ((hit >> Hit.AgeShift) * SecondsPerAge) + _hitWaited;
            int bearing = (hit - (int)(Compass.BearingsPerRadian * _turnRate * age)) & Hit.BearingMask;
            int sector = (hit & Hit.BearingMask) * Hit.Sectors / Hit.Bearings;
            float range = Range[sector];
            float forward = _lidarX + (range * Compass.Cos(bearing)) - (_speed * age);
            float leftward = _lidarY + (range * Compass.Sin(bearing));
            x = pose.X + (forward * pose.Cos) - (leftward * pose.Sin);
            y = pose.Y + (forward * pose.Sin) + (leftward * pose.Cos);
            square = (forward * forward) + (leftward * leftward);

            float beyond = range + ThinDepth;
            bool isThin = Range[(sector + 1) % Hit.Sectors] > beyond || Range[(sector + Hit.Sectors - 1) % Hit.Sectors] > beyond;
            turnsKept = isThin ? TurnsKeptIfThin : TurnsKept;
        }

        if (_turnsLeft[zone] == 0f || !TryToKeep(zone, square, pose))
        {
            X[zone] = x;
            Y[zone] = y;
            _turnsLeft[zone] = turnsKept;
        }
    }

    // Keeps a zone's old point for another turn if the beam seems to have missed it, and tells whether it has.
    private bool TryToKeep(int zone, float newSquare, Odometry pose)
    {
        float dx = X[zone] - pose.X;
        float dy = Y[zone] - pose.Y;
        float square = (dx * dx) + (dy * dy);
        if (square > ClearlyNearer * newSquare)
        {
            return false;
        }

        // A point that the robot is passing must not hide a hit that is further off, but more in the way.
        float forward = (dx * pose.Cos) + (dy * pose.Sin);
        int nowIn = Zones.OfPoint(forward, (dy * pose.Cos) - (dx * pose.Sin));
        if (nowIn == Zones.None || RollShare * _zones.RollTo(forward, square) > _rolls[nowIn])
        {
            return false;
        }

        if (nowIn == zone)
        {
            _turnsLeft[zone]--;
            return true;
        }

        // As the robot steers round a point, that moves into the next zone. There the beam may miss it too, so it goes along.
        if (square < ClearlyNearer * Square[nowIn])
        {
            X[nowIn] = X[zone];
            Y[nowIn] = Y[zone];
            _turnsLeft[nowIn] = _turnsLeft[zone];
        }

        return false;
    }
}
