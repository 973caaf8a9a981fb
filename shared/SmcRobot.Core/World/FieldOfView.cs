using SmcRobot.Core.Estimator;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.World;

/// <summary>The sectors along which the lidar has lately been looking. A set of sectors is an int, with a bit for each.</summary>
internal sealed class FieldOfView
{
    /// <summary>45 degrees to each side of the front. Elsewhere the robot's own parts may block the view for good.</summary>
    internal const int Ahead = 0b111 | (0b111 << (Hit.Sectors - 3));

    // 60 degrees to each side of the back.
    private const int Behind = 0b11111111 << ((Hit.Sectors / 2) - 4);

    // 105 degrees to each side of the front, which is all that a host of release 2 sends.
    private const int Front = 0b1111111 | (0b1111111 << (Hit.Sectors - 7));
    private const int All = (1 << Hit.Sectors) - 1;

    // Seconds. A sector counts as open if it was seen in this window or the last. One window holds two turns of the beam.
    private const float Window = 0.22f;

    // Seconds in the beam's slowest turn.
    private const float Turn = 360f / Ld19.SlowestSpin;

    private int _seenNow;
    private int _seenBefore;
    private int _covered;
    private float _time;

    /// <summary>The sectors that the lidar can see along.</summary>
    internal int Open { get; private set; }

    /// <summary>True from when the lidar has first shown the robot's front and sides.</summary>
    internal bool IsReady { get; private set; }

    internal bool IsWhole => Open == All;

    internal bool IsCoveredAhead => (_covered & Ahead) != 0;

    internal bool SeesBehind => (Open & Behind) == Behind;

    /// <summary>The decoder drops a sector whose nearest point it doubts, perhaps for many turns. Its neighbours vouch for it.</summary>
    internal static int WithNeighbours(int sectors) =>
        (sectors | (sectors >> 1) | (sectors << 1) | (sectors >> (Hit.Sectors - 1)) | (sectors << (Hit.Sectors - 1))) & All;

    internal bool IsOpenTowards(float forward, float leftward) => (Open & (1 << Compass.SectorOf(forward, leftward))) != 0;

    internal void Update(Scan scan, float elapsed)
    {
        _time += elapsed;
        if (_time > Window)
        {
            _time = 0f;
            _seenBefore = _seenNow;
            _seenNow = 0;
        }

        _seenNow |= scan.SeenSectors;
        _covered = (_covered | scan.CoveredSectors) & ~scan.SeenSectors;
        int seen = _seenNow | _seenBefore;
        Open = WithNeighbours(seen) & ~_covered;
        bool hasTurned = _seenBefore != 0 || _time > Turn;
        IsReady |= hasTurned && ((Open | _covered) & Front) == Front && (Open & Ahead) == Ahead;
    }

    internal void List(StateList state)
    {
        _seenNow = state.Keep(_seenNow);
        _seenBefore = state.Keep(_seenBefore);
        _covered = state.Keep(_covered);
        _time = state.Keep(_time);
        IsReady = state.Keep(IsReady);
    }
}
