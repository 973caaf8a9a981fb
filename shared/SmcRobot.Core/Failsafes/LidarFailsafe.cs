using SmcRobot.Core.Estimator;
using SmcRobot.Core.Safety;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Failsafes;

/// <summary>Notices a lidar that does not show what lies ahead.</summary>
internal sealed class LidarFailsafe
{
    /// <summary>Seconds: long enough to lose a sector in two turns running, and short enough to cut the power within 0.4 s.</summary>
    internal const float Patience = 0.34f;

    private readonly Scan _scan;
    private readonly FieldOfView _view;
    private int _unseenAhead = FieldOfView.Ahead;
    private bool _wasStalled;
    private float _blindTime;

    internal LidarFailsafe(Scan scan, FieldOfView view)
    {
        _scan = scan;
        _view = view;
    }

    internal Fault Check(float elapsed)
    {
        _unseenAhead &= ~FieldOfView.WithNeighbours(_scan.SeenSectors);
        _wasStalled |= _scan.IsStalled;
        _blindTime += elapsed;
        if (_unseenAhead == 0 && !_view.IsCoveredAhead && _view.IsReady)
        {
            _unseenAhead = FieldOfView.Ahead;
            _wasStalled = false;
            _blindTime = 0f;
        }

        if (_blindTime <= Patience)
        {
            return Fault.None;
        }

        if (_view.IsCoveredAhead)
        {
            return Fault.LidarCovered;
        }

        return _wasStalled ? Fault.LidarStalled : Fault.LidarSilent;
    }

    internal void List(StateList state)
    {
        _unseenAhead = state.Keep(_unseenAhead);
        _wasStalled = state.Keep(_wasStalled);
        _blindTime = state.Keep(_blindTime);
    }
}
