using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.World;

/// <summary>
/// How far beyond the steered point the step looks for boundaries. Each one found costs time, so in a crowd the horizon
/// draws in until only a few lie within it. The robot must be able to stop within the horizon, and so it goes slower:
/// speed gives way, never the period's deadline or the margin.
/// </summary>
internal sealed class Horizon
{
    // The number of boundaries that the horizon settles on. It lets in one or two more for a moment before it can draw in.
    private const int Few = 2;

    // The horizon keeps this share of its full reach, so that the robot can always crawl on.
    private const float LeastShare = 0.05f;

    // Metres that a crowded horizon draws in each period, even while the robot stands.
    private const float Creep = 0.0005f;

    private readonly float _reach;
    private readonly float _mostShortfall;
    private readonly float _fastestAdvance;

    /// <summary>How far short of the obstacles' full reach the horizon is, in metres.</summary>
    internal float Shortfall;

    /// <summary>Metres that the robot may roll on, as it knows nothing of what lies beyond the horizon.</summary>
    internal float FreeDistance;

    internal Horizon(float reach, Gains gains)
    {
        _reach = reach;
        _mostShortfall = (1f - LeastShare) * reach;
        _fastestAdvance = 1.1f * gains.SpeedLimit * gains.Period;
        Shortfall = _mostShortfall;
    }

    /// <param name="found">How many boundaries lay within the horizon in this period.</param>
    /// <param name="rolled">Metres that the robot rolled in the last period.</param>
    internal void Update(int found, float rolled)
    {
        FreeDistance = Shortfall > 0f ? _reach - Shortfall : float.MaxValue;

        if (found > Few)
        {
            // Drawing in by as much as the robot rolls lets no new boundary in, and asks for no harder braking than a wall would.
            Shortfall = Scalar.Smaller(Shortfall + rolled + Creep, _mostShortfall);
        }
        else if (Shortfall > 0f && rolled < _fastestAdvance)
        {
            // The horizon's edge wakes obstacles as it advances. So it grows only as fast as the robot could be rolling
            // and is not, and the slower the fewer places are left.
            float growth = (_fastestAdvance - rolled) * (Few - found) / Few;
            Shortfall = Scalar.Larger(Shortfall - growth, 0f);
        }
    }

    internal void List(StateList state)
    {
        Shortfall = state.Keep(Shortfall);
    }
}
