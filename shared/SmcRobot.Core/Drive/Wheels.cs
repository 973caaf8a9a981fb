using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Drive;

/// <summary>The fifth stage of a step. It turns the safe velocity into a duty for each motor.</summary>
internal sealed class Wheels
{
    private readonly Odometry _odometry;
    private readonly Standstill _standstill;

    internal Wheels(Settings settings, Gains gains, Odometry odometry)
    {
        _odometry = odometry;
        _standstill = new Standstill(settings, gains);
        Command = new Unicycle(gains);
        Left = new WheelLoop(settings, gains);
        Right = new WheelLoop(settings, gains);
    }

    /// <summary>What the wheels are asked for.</summary>
    internal Unicycle Command { get; }

    internal WheelLoop Left { get; }

    internal WheelLoop Right { get; }

    /// <summary>Whether the robot has been told to stand, and does. Its motors then get no power.</summary>
    internal bool IsAtRest => _standstill.HasCome;

    /// <summary>Whether either motor has power.</summary>
    internal bool IsDriven => Left.Duty != 0f || Right.Duty != 0f;

    /// <param name="speed">In m/s.</param>
    /// <param name="turnRate">In rad/s anticlockwise.</param>
    internal void Update(float speed, float turnRate, float elapsed)
    {
        Command.Update(speed, turnRate);
        _standstill.Update(Command.IsStopped, _odometry, elapsed);
        if (IsAtRest)
        {
            Stop();
        }
        else
        {
            Left.Update(Command.LeftSpeed, elapsed, _odometry.LeftTravel);
            Right.Update(Command.RightSpeed, elapsed, _odometry.RightTravel);
        }
    }

    /// <summary>Cuts the power at once.</summary>
    internal void Stop()
    {
        Command.Stop();
        Left.Stop();
        Right.Stop();
    }

    internal void List(StateList state)
    {
        Command.List(state);
        _standstill.List(state);
        Left.List(state);
        Right.List(state);
    }
}
