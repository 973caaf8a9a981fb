using System.Diagnostics;

namespace SmcRobot.Desktop.Live;

/// <summary>A driver's newest command, and any stop, from the thread that gives them until the link's thread takes them.</summary>
internal sealed class DriverInbox
{
    /// <summary>A driver who pauses for as long as a command lasts has let go.</summary>
    public static readonly TimeSpan LetGo = TimeSpan.FromSeconds(0.3);

    private readonly Lock _gate = new();
    private Velocity? _command;
    private long _commandedAt;
    private bool _mustBrake;

    /// <summary>A robot that is on its way to a goal is stopped instead.</summary>
    public void Command(Velocity command)
    {
        lock (_gate)
        {
            _command = command;
            _commandedAt = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Brings the robot to rest, whoever started it.</summary>
    public void Brake()
    {
        lock (_gate)
        {
            _command = null;
            _mustBrake = true;
        }
    }

    public (Velocity? Command, bool MustBrake) Take()
    {
        lock (_gate)
        {
            // A command that has waited for a slow request is no longer what the driver wants.
            bool isFresh = Stopwatch.GetElapsedTime(_commandedAt) < LetGo;
            (Velocity?, bool) orders = (isFresh ? _command : null, _mustBrake);
            (_command, _mustBrake) = (null, false);
            return orders;
        }
    }
}
