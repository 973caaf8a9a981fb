using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Bridge;

namespace SmcRobot.Live.Driving;

/// <summary>Decides who may move the robot. One client drives at a time, anyone may stop it, and it stops when its driver goes.</summary>
internal sealed class Helm(ILiveRobot robot, TimeProvider clock)
{
    /// <summary>A client has let go when it has not pushed for this long. Lichtblick's teleoperation sends only once a second.</summary>
    public static readonly TimeSpan LetGoTime = TimeSpan.FromSeconds(1.2);

    /// <summary>The owner of a goal sends no commands, so it has gone when it misses about four pings.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();

    // When each client last asked for motion, whether or not it was obeyed. A command of zero takes it off the list.
    private readonly Dictionary<IPeer, long> _pushes = [];

    // Those who were pushing at the last stop. Otherwise their next command would undo it at once.
    private readonly HashSet<IPeer> _stopped = [];
    private IPeer? _driver;
    private long _lastOrderTime;
    private Task<Mission>? _goal;

    /// <summary>Null while anyone may take the robot.</summary>
    public IPeer? Driver
    {
        get
        {
            lock (_lock)
            {
                return IsRecent(_lastOrderTime) || HasGoal ? _driver : null;
            }
        }
    }

    /// <summary>The mission to the driver's goal, while the robot is on its way.</summary>
    public Mission? Trip
    {
        get
        {
            lock (_lock)
            {
                return Driver is not null && _goal is { IsCompletedSuccessfully: true } ? _goal.Result : null;
            }
        }
    }

    private bool HasGoal => _goal is not null && (!_goal.IsCompleted || robot.Latest.State is LiveState.Starting or LiveState.GoingToGoal);

    /// <exception cref="InputException">This client may not drive now.</exception>
    public void Command(IPeer client, double speed, double turnRate)
    {
        lock (_lock)
        {
            if (speed == 0 && turnRate == 0)
            {
                LetGo(client);
                return;
            }

            if (!IsPushing(client))
            {
                _stopped.Remove(client);
            }

            _pushes[client] = clock.GetTimestamp();
            if (_stopped.Contains(client))
            {
                throw new InputException("the robot was stopped; to drive again, first let go or send a command of zero");
            }

            Take(client);
            _goal = null;
            robot.Command(speed, turnRate);
        }
    }

    /// <exception cref="InputException">This client may not drive now, or there is no route.</exception>
    public async Task GoToAsync(IPeer client, Point goal, double? heading)
    {
        Task<Mission> planning;
        lock (_lock)
        {
            Take(client);
            _goal = planning = robot.GoToAsync(goal, heading);
        }

        await planning;
        lock (_lock)
        {
            // The robot's reports do not yet show that it has set off.
            _lastOrderTime = _goal == planning ? clock.GetTimestamp() : _lastOrderTime;
        }
    }

    /// <summary>Guards an order that would disturb another's driving.</summary>
    /// <exception cref="InputException">Another client drives.</exception>
    public void RequireFreeFor(IPeer client)
    {
        if (Driver is { } driver && driver != client)
        {
            throw new InputException($"another client is driving, {driver.Name}; wait for it, or stop the robot first");
        }
    }

    public void Stop()
    {
        lock (_lock)
        {
            _stopped.UnionWith(_pushes.Keys.Where(IsPushing));
            Release();
        }
    }

    public void Forget(IPeer client)
    {
        lock (_lock)
        {
            _pushes.Remove(client);
            _stopped.Remove(client);
            if (Driver == client)
            {
                Release();
            }
        }
    }

    /// <summary>Call this often. A driver that sends commands needs no watching, since each lasts only 0.3 s.</summary>
    /// <returns>The driver whose silence has just stopped the robot, if any.</returns>
    public IPeer? StopIfAbandoned()
    {
        lock (_lock)
        {
            IPeer? silent = HasGoal && _driver!.Silence > LongestSilence ? _driver : null;
            if (silent is not null)
            {
                Release();
            }

            return silent;
        }
    }

    // An idle joystick sends zeros all the time, so only the driver's count.
    private void LetGo(IPeer client)
    {
        _pushes.Remove(client);
        if (Driver == client)
        {
            _goal = null;
            robot.Command(0, 0);
        }
    }

    private void Take(IPeer client)
    {
        RequireFreeFor(client);
        if (robot.Latest.Fault is not Fault.None and var fault)
        {
            throw new InputException($"the robot has the fault {FaultHelp.Describe(fault)}. Clear it on the page, or with /clear_fault");
        }

        _driver = client;
        _lastOrderTime = clock.GetTimestamp();
    }

    private void Release()
    {
        (_driver, _goal) = (null, null);
        robot.Stop();
    }

    private bool IsPushing(IPeer client) => _pushes.TryGetValue(client, out long time) && IsRecent(time);

    private bool IsRecent(long time) => clock.GetElapsedTime(time) < LetGoTime;
}
