using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Guidance;

/// <summary>Guidance by somebody else's commands: a speed and a turn rate, held within the robot's limits. It is never done.</summary>
internal sealed class Driver : Guide
{
    /// <summary>A command lasts this long, so that the robot stops if its driver falls silent.</summary>
    internal const int CommandMicroseconds = 300000;

    private readonly Gains _gains;
    private float _speed;
    private float _turnRate;
    private int _microsecondsLeft;

    internal Driver(Gains gains)
        : base(gains) => _gains = gains;

    internal override void Update(Readings readings, float speed, bool isAtRest)
    {
        _microsecondsLeft = readings.Microseconds < _microsecondsLeft ? _microsecondsLeft - readings.Microseconds : 0;
        if (readings.HasCommand)
        {
            Take(readings.CommandedSpeed * Readings.CommandUnit, readings.CommandedTurnRate * Readings.CommandUnit);
        }

        if (_microsecondsLeft > 0)
        {
            Wanted.Roll(_speed, _turnRate);
        }
        else
        {
            Wanted.Stand();
        }
    }

    internal override void List(StateList state)
    {
        _speed = state.Keep(_speed);
        _turnRate = state.Keep(_turnRate);
        _microsecondsLeft = state.Keep(_microsecondsLeft);
    }

    private void Take(float speed, float turnRate)
    {
        _speed = Scalar.Clamp(speed, -_gains.SpeedLimit, _gains.SpeedLimit);
        _turnRate = Scalar.Clamp(turnRate, -_gains.TurnRateLimit, _gains.TurnRateLimit);
        _microsecondsLeft = CommandMicroseconds;
    }
}
