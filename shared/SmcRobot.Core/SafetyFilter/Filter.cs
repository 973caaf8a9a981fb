using SmcRobot.Core.Configuration;
using SmcRobot.Core.Guidance;
using SmcRobot.Core.World;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The fourth stage of a step, and the only one that keeps the robot safe. It takes the wanted velocity, and changes it as little
/// as keeps the steered point outside every boundary. Then the guard holds the speed to one from which the centre can stop.
/// </summary>
internal sealed class Filter
{
    private readonly Gains _gains;
    private readonly Surroundings _world;
    private readonly Rows _rows;
    private readonly Switch _switch;
    private readonly SlidingModeLaw _law;
    private readonly Guard _guard;
    private readonly Steering _steering;

    internal Filter(Gains gains, Surroundings world)
    {
        _gains = gains;
        _world = world;
        _rows = new Rows(world.Surfaces.H.Length + 1);
        _switch = new Switch(gains, world.Known.Margin, _rows);
        _law = new SlidingModeLaw(_rows);
        _guard = new Guard(gains, world);
        _steering = new Steering(gains);
    }

    /// <summary>The safe speed of the axle's centre, in m/s.</summary>
    internal float Speed { get; private set; }

    /// <summary>The safe turn rate, in rad/s anticlockwise.</summary>
    internal float TurnRate { get; private set; }

    /// <summary>Whether the steered point lies behind the axle.</summary>
    internal bool IsReversing { get; private set; }

    internal float FirstMultiplier => _law.FirstMultiplier;

    internal float SecondMultiplier => _law.SecondMultiplier;

    /// <param name="speed">What the wheels were last asked for, in m/s.</param>
    /// <param name="turnRate">Likewise, in rad/s.</param>
    internal void Apply(WantedVelocity wanted, float speed, float turnRate)
    {
        IsReversing = wanted.Manner == Manner.Astern;
        float direction = IsReversing ? -1f : 1f;
        _guard.Update(direction, wanted.Manner == Manner.Parking, _gains.StraighteningDistance(speed, turnRate));

        _rows.Clear();
        _switch.Expect(speed, direction * turnRate);
        if (wanted.Manner is Manner.Ahead or Manner.Astern)
        {
            AddRows();
        }

        Solve(wanted);
        _switch.KeepIntegrals(_law);

        _steering.Update(direction * _law.X, direction * _law.Y, wanted.Lever, turnRate);
        float safeSpeed = Scalar.Smaller(_steering.Speed, Scalar.Smaller(wanted.SpeedLimit, _guard.FastestSpeed));
        TurnRate = _steering.TurnRate;
        Speed = safeSpeed == 0f && TurnRate != 0f ? SafeRetreat() : direction * safeSpeed;
        if (!_world.IsReady)
        {
            Stop();
        }
    }

    internal void Stop()
    {
        _law.Stop();
        Speed = 0f;
        TurnRate = 0f;
    }

    internal void List(StateList state)
    {
        IsReversing = state.Keep(IsReversing);
        _switch.List(state);
        _guard.List(state);
    }

    // Backing away from one point is guarded like any other motion.
    private float SafeRetreat()
    {
        float retreat = _guard.Retreat;
        if (retreat != 0f)
        {
            _guard.Update(retreat < 0f ? -1f : 1f, isParking: false, straightening: 0f);
        }

        return Scalar.Clamp(retreat, -_guard.FastestSpeed, _guard.FastestSpeed);
    }

    private void AddRows()
    {
        Surfaces surfaces = _world.Surfaces;
        for (int surface = 0; surface < surfaces.Count; surface++)
        {
            AddRow(surfaces.Names[surface], surfaces.NormalForward[surface], surfaces.NormalLeftward[surface], surfaces.H[surface]);
        }

        // The steered point may have swung past a post that the centre has not. This row turns the robot until it can drive.
        if (_guard.IsHolding)
        {
            AddRow(Guard.RowName, _guard.NormalForward, _guard.NormalLeftward, _guard.H);
        }
    }

    /// <summary>The paper's law, as an inequality on the steered point's velocity u: n . u >= -K sat(h / eps).</summary>
    private void AddRow(int name, float normalForward, float normalLeftward, float h)
    {
        float leastRate = _switch.Rate(name, normalForward, normalLeftward, h);
        _rows.Add(name, normalForward, normalLeftward, leastRate);
    }

    // A robot that is inside two boundaries may have no velocity that leads out of both. It must then only go no deeper.
    private void Solve(WantedVelocity wanted)
    {
        if (!_law.Solve(wanted.Forward, wanted.Leftward))
        {
            _rows.AskForNoRetreat();
            _law.Solve(wanted.Forward, wanted.Leftward);
        }
    }
}
