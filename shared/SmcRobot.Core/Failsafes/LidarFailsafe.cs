using SmcRobot.Core.Safety;
using SmcRobot.Core.Sensing;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Failsafes;

/// <summary>Holds the robot until the lidar has shown it a whole turn, and notices a lidar that stops showing what lies ahead.</summary>
internal sealed class LidarFailsafe
{
    /// <summary>Seconds: long enough to lose a sector in two turns running, and short enough to cut the power within 0.4 s.</summary>
    internal const float Patience = 0.34f;

    // The three to each side of the front. Elsewhere the robot's own parts may block the view for good.
    private const int SectorsAhead = 0b111 | (0b111 << (Hit.Sectors - 3));

    private int _unheardSectors = Zones.AllSectors;
    private int _unseenAhead = SectorsAhead;
    private int _coveredAhead;
    private bool _wasStalled;
    private float _blindTime;

    /// <summary>True once every sector of the zones has been heard of, and all those ahead have been seen.</summary>
    internal bool IsReady;

    internal Fault Check(Sightings sightings, float elapsed)
    {
        // The driver drops a sector whose nearest point it doubts, and may do so turn after turn. Its neighbours vouch for it.
        int seen = sightings.SeenSectors;
        _unseenAhead &= ~(seen | (seen >> 1) | (seen << 1));
        _coveredAhead = (_coveredAhead | sightings.CoveredSectors) & SectorsAhead & ~seen;
        _unheardSectors &= ~(seen | sightings.CoveredSectors);
        if ((_unseenAhead | _coveredAhead | _unheardSectors) == 0)
        {
            IsReady = true;
            _unseenAhead = SectorsAhead;
            _wasStalled = false;
            _blindTime = 0f;
            return Fault.None;
        }

        _wasStalled |= sightings.IsStalled;
        _blindTime += elapsed;
        if (_blindTime <= Patience)
        {
            return Fault.None;
        }

        if (_coveredAhead != 0)
        {
            return Fault.LidarCovered;
        }

        return _wasStalled ? Fault.LidarStalled : Fault.LidarSilent;
    }

    internal void List(StateList state)
    {
        _unheardSectors = state.Keep(_unheardSectors);
        _unseenAhead = state.Keep(_unseenAhead);
        _blindTime = state.Keep(_blindTime);
        _coveredAhead = state.Keep(_coveredAhead);
        _wasStalled = state.Keep(_wasStalled);
        IsReady = state.Keep(IsReady);
    }
}
