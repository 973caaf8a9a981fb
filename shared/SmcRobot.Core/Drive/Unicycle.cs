using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Drive;

/// <summary>Turns a speed and a turn rate into a speed for each wheel, within the limits of speed and acceleration.</summary>
internal sealed class Unicycle
{
    private readonly float _halfTrack;
    private readonly float _wheelSpeedLimit;
    private readonly float _largestChange;

    // How much faster than the centre the right wheel is commanded, and the left slower, in m/s.
    private float _turn;

    internal Unicycle(Gains gains)
    {
        _halfTrack = gains.HalfTrack;
        _wheelSpeedLimit = gains.WheelSpeedLimit;
        _largestChange = gains.Acceleration * gains.Period;
    }

    /// <summary>The commanded speed of the axle's centre, in m/s.</summary>
    internal float Speed { get; private set; }

    /// <summary>The commanded turn rate, in rad/s anticlockwise.</summary>
    internal float TurnRate => _turn / _halfTrack;

    internal float LeftSpeed => Speed - _turn;

    internal float RightSpeed => Speed + _turn;

    internal bool IsStopped => Speed == 0f && _turn == 0f;

    internal void Update(float speed, float turnRate)
    {
        // Both wheels are slowed in proportion, so that the path keeps its shape.
        float turn = turnRate * _halfTrack;
        float outer = Scalar.Size(speed) + Scalar.Size(turn);
        float share = outer > _wheelSpeedLimit ? _wheelSpeedLimit / outer : 1f;
        Approach((share * speed) - Speed, (share * turn) - _turn);
    }

    /// <summary>Drops both commands to zero at once.</summary>
    internal void Stop()
    {
        Speed = 0f;
        _turn = 0f;
    }

    internal void List(StateList state)
    {
        Speed = state.Keep(Speed);
        _turn = state.Keep(_turn);
    }

    // The outer wheel makes both changes, so their sizes together may not pass the acceleration limit.
    private void Approach(float speedChange, float turnChange)
    {
        float limit = _largestChange;
        if (speedChange * Speed >= 0f)
        {
            // Speeding up shares the limit with steering, and claims no more than all of it. From rest a fast robot would
            // otherwise leave too little to end a turn, and swing past its heading.
            speedChange = Scalar.Clamp(speedChange, -limit, limit);
            float share = limit / Scalar.Larger(Scalar.Size(speedChange) + Scalar.Size(turnChange), limit);
            speedChange *= share;
            turnChange *= share;
        }
        else if (Scalar.Size(speedChange) <= limit)
        {
            // Braking comes first, and steering gets what is left.
            float spare = limit - Scalar.Size(speedChange);
            turnChange = Scalar.Clamp(turnChange, -spare, spare);
        }
        else
        {
            // Hard braking first straightens the wheels. The guard measures the room straight ahead, and a robot that slowed
            // without straightening would curl into the obstacle.
            turnChange = Scalar.Clamp(-_turn, -limit, limit);
            float spare = limit - Scalar.Size(turnChange);
            speedChange = Scalar.Clamp(speedChange, -spare, spare);
        }

        Speed += speedChange;
        _turn += turnChange;
    }
}
