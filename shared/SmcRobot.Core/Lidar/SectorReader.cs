using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Lidar;

/// <summary>Samples the points of one sector, and finds the believable one that is nearest to the robot's body.</summary>
internal sealed class SectorReader
{
    /// <summary>The <see cref="Range"/> of a sector whose nearest point is in doubt, and may have hidden the true one.</summary>
    internal const int Doubtful = -1;

    /// <summary>It may look at this many points after a sector's last.</summary>
    internal const int PointsBeyond = DarkRun - 2;

    // Every fifth point is read, which is one in 4 degrees. Each turn starts two points further on, so that nothing thin stays
    // between them.
    private const int Stride = 5;
    private const int ShiftEachTurn = 2;

    // Nearer than this, a chair leg of 20 mm spans two points. Their ranges then agree this well.
    private const int TwoPointsMillimetres = 700;
    private const int AgreementMillimetres = 60;

    // This many dim points in a row are a surface. The maker asks for three, but three ghosts agree by chance every quarter hour.
    private const int DarkRun = 4;

    private readonly byte[] _bytes;
    private readonly LidarMount _mount;
    private readonly Sweep _sweep;

    // Where each point of the window lies among its bytes.
    private readonly short[] _places = new short[FrameWindow.MostFrames * Ld19.FramePoints];
    private int _shift;

    internal SectorReader(byte[] window, LidarMount mount, Sweep sweep)
    {
        _bytes = window;
        _mount = mount;
        _sweep = sweep;
        for (int point = 0; point < _places.Length; point++)
        {
            int frame = point / Ld19.FramePoints * Ld19.FrameBytes;
            _places[point] = (short)(frame + Ld19.PointsAt + (point % Ld19.FramePoints * Ld19.PointBytes));
        }
    }

    /// <summary>Which point of the window it found.</summary>
    internal int Point { get; private set; }

    /// <summary>That point's range as a <see cref="Hit"/> holds it, or one of the special ranges.</summary>
    internal int Range { get; private set; }

    internal void BeginTurn() => _shift = (_shift + ShiftEachTurn) % Stride;

    /// <summary>Reads the points after one, up to another.</summary>
    internal void Read(int before, int last)
    {
        int nearest = int.MaxValue;
        int range = 0;
        int inside = 0;
        Point = last;
        for (int point = last - _shift; point > before; point -= Stride)
        {
            // A range of zero says that no light came back.
            int millimetres = MillimetresOf(point);
            if (millimetres is < Hit.RangeMillimetres or > Hit.FarthestMillimetres)
            {
                continue;
            }

            int farness = _mount.Farness(_sweep.BearingOf(point), millimetres);
            if (farness < _mount.BodyFarness)
            {
                inside += Stride;
            }
            else if (farness < nearest && (IsBright(point) || IsDarkSurface(point, millimetres)))
            {
                nearest = farness;
                range = millimetres;
                Point = point;
            }
        }

        if (nearest == int.MaxValue)
        {
            Range = 2 * inside > last - before ? Hit.Covered : Hit.Nothing;
        }
        else
        {
            Range = StandsAlone(Point, range) ? Doubtful : range / Hit.RangeMillimetres;
        }
    }

    private int MillimetresOf(int point)
    {
        int at = _places[point];
        return _bytes[at] | (_bytes[at + 1] << 8);
    }

    private int IntensityOf(int point) => _bytes[_places[point] + Ld19.IntensityAt];

    private bool IsBright(int point) => IntensityOf(point) >= Ld19.DimmestReal;

    // Dust and stray light give dim points here and there. A dark surface gives them side by side.
    private bool IsDarkSurface(int point, int millimetres)
    {
        int intensities = 0;
        for (int each = point - 1; each < point - 1 + DarkRun; each++)
        {
            if (IsBright(each) || !Agrees(each, millimetres))
            {
                return false;
            }

            intensities += IntensityOf(each);
        }

        return intensities > DarkRun * Ld19.DimmestInARow;
    }

    // A near point with no neighbour is a flipped bit.
    private bool StandsAlone(int point, int millimetres) =>
        millimetres <= TwoPointsMillimetres && !Agrees(point - 1, millimetres) && !Agrees(point + 1, millimetres);

    private bool Agrees(int point, int millimetres) =>
        MillimetresOf(point) - millimetres is > -AgreementMillimetres and < AgreementMillimetres;
}
