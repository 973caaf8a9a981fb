using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Lidar;

/// <summary>Turns the lidar's stream into a <see cref="Hit"/> for each sector that the beam has finished.</summary>
internal sealed class LidarDecoder
{
    /// <summary>In a longer period points would grow too old for a hit's age before they were read.</summary>
    internal const int LongestPeriodMicroseconds = 40000;

    // The next window may put the same sector's edge this many points earlier.
    private const int SparePoints = 2;

    private readonly FrameWindow _window;
    private readonly LidarMount _mount;
    private readonly Sweep _sweep;
    private readonly SectorReader _reader;

    internal LidarDecoder(Settings settings, ILidarPort port)
    {
        _window = new FrameWindow(port);
        _mount = new LidarMount(settings);
        _sweep = new Sweep(_mount.Angle);
        _reader = new SectorReader(_window.Bytes, _mount, _sweep);
    }

    /// <summary>Why a robot with these settings could not follow its lidar at this period, or null.</summary>
    internal static string? Problem(Settings settings, ControlOptions control) =>
        settings.IsSet(SettingTable.RangeSensor) && (int)((1e6f * control.Period) + 0.5f) > LongestPeriodMicroseconds
            ? "period is " + Limits.Text(control.Period) + " s, but a lidar needs one of at most 0.04 s"
            : null;

    /// <summary>Reads what has arrived, fills in the hits from the start of the array, and says how many there are.</summary>
    /// <param name="hits">Has room for <see cref="Readings.MostHits"/>.</param>
    internal int Decode(int[] hits)
    {
        int frames = _window.Fill();
        if (frames == 0)
        {
            return 0;
        }

        _sweep.Measure(_window.Bytes, frames);
        if (_sweep.IsSpinning && _sweep.IsEven)
        {
            return ReadSectors(hits);
        }

        _window.Drop(frames * Ld19.FrameBytes);
        hits[0] = Hit.Pack(0, Hit.Stalled, 0);
        return _sweep.IsSpinning ? 0 : 1;
    }

    private int ReadSectors(int[] hits)
    {
        // Ages count back from the point that the beam is measuring now, a frame beyond the newest byte.
        int present = (_window.Length * Ld19.FramePoints / Ld19.FrameBytes) + Ld19.FramePoints - 1;

        // The window starts in the sector that was read last. After a hold-up, what is too old for a hit's age is passed over.
        int sector = _sweep.SectorOf(present > _sweep.PointsInOldestAge ? present - _sweep.PointsInOldestAge : 0);
        int before = _sweep.LastPointOf(sector);
        int count = 0;
        for (int read = 0; read < Readings.MostHits; read++)
        {
            // The beam meets the sectors in falling order.
            sector = (sector + Hit.Sectors - 1) % Hit.Sectors;
            int last = _sweep.LastPointOf(sector);
            if (last + SectorReader.PointsBeyond > _sweep.LastPoint)
            {
                break;
            }

            if (sector == 0)
            {
                _reader.BeginTurn();
            }

            _reader.Read(before, last);
            before = last;
            if (_reader.Range != SectorReader.Doubtful)
            {
                hits[count++] = HitOf(sector, present);
            }
        }

        int done = before < _sweep.LastPoint ? before : _sweep.LastPoint;
        _window.Drop((done - SparePoints) / Ld19.FramePoints * Ld19.FrameBytes);
        return count;
    }

    private int HitOf(int sector, int present)
    {
        bool isPoint = _reader.Range is not (Hit.Nothing or Hit.Covered);
        int bearing = isPoint ? _mount.RobotsBearing(_sweep.BearingOf(_reader.Point)) : Hit.MiddleOf(_mount.RobotsSector(sector));
        return Hit.Pack(bearing, _reader.Range, _sweep.AgeOf(present - _reader.Point));
    }
}
