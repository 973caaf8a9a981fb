using SmcRobot.Core.Configuration;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// Heads straight for the target, with one tie-break. Dead ahead of an obstacle that way has no part along the boundary, and the
/// law would bring the robot to rest. So some is added.
/// </summary>
internal sealed class Descent
{
    // Against an obstacle in the way, at least this share of the speed goes along its boundary.
    private const float SlideShare = 0.7f;

    private readonly Target _target;
    private readonly Surfaces _surfaces;
    private readonly float _approachTime;

    // A target more than this many metres beyond the steered point lies behind the obstacle.
    private readonly float _behindDepth;

    // The side chosen is kept until the obstacle is passed, or the robot would pace up and down a wall. It is 1 for anticlockwise.
    private int _obstacle = Surfaces.None;
    private float _side;

    internal Descent(Gains gains, Target target, Surfaces surfaces)
    {
        _target = target;
        _surfaces = surfaces;
        _approachTime = gains.ApproachTime;
        _behindDepth = gains.Radius + gains.LookAhead + (gains.ApproachTime * gains.SpeedLimit);
    }

    internal void Steer(WantedVelocity wanted)
    {
        float forward = _target.Forward;
        float leftward = _target.Leftward;
        int surface = SurfaceToGoRound();
        if (surface == Surfaces.None)
        {
            _obstacle = Surfaces.None;
        }
        else
        {
            float alongForward = -_surfaces.NormalLeftward[surface];
            float alongLeftward = _surfaces.NormalForward[surface];
            float anticlockwise = (forward * alongForward) + (leftward * alongLeftward);
            ChooseSide(_surfaces.Names[surface], anticlockwise);
            float extra = _side * Scalar.Larger(SlideShare - (_side * anticlockwise), 0f);
            forward += extra * alongForward;
            leftward += extra * alongLeftward;
        }

        wanted.Head(_target.Speed * forward, _target.Speed * leftward);
    }

    internal void List(StateList state)
    {
        _obstacle = state.Keep(_obstacle);
        _side = state.Keep(_side);
    }

    private int SurfaceToGoRound()
    {
        float step = _approachTime * _target.Speed;
        int surface = _surfaces.MostInTheWay(step * _target.Forward, step * _target.Leftward);
        surface = surface == Surfaces.None ? _surfaces.Find(_obstacle) : surface;

        // A target on this side of the obstacle needs no way round it.
        bool hidesTarget = surface != Surfaces.None
            && -_target.Distance * _surfaces.Outward(surface, _target.Forward, _target.Leftward) > _behindDepth;
        return hidesTarget ? surface : Surfaces.None;
    }

    private void ChooseSide(int obstacle, float anticlockwise)
    {
        if (obstacle != _obstacle)
        {
            _obstacle = obstacle;
            _side = anticlockwise > 0f ? 1f : -1f;
        }
    }
}
