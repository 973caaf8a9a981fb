using System.Collections.Concurrent;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>
/// The link's thread while a robot is driven live. It alone talks to the board. Commands and stops pass straight through it, and
/// everything slow is left to other threads, which hand it their requests one at a time.
/// </summary>
internal sealed class LiveLink : IDisposable
{
    private readonly RobotClient _robot;
    private readonly Settings _settings;
    private readonly Follower _follower;
    private readonly LiveView _view;
    private readonly ForwardedLidar _lidar;
    private readonly WallClock? _wallClock;
    private readonly ConcurrentQueue<Task> _requests = new();
    private TaskCompletionSource<LiveReport>? _nextReport;
    private volatile FollowedRun? _running;
    private Activity _activity;
    private TimeSpan _deafUntil;
    private volatile bool _isClosing;

    /// <param name="keepsRealTime">False lets a virtual board in this process run as fast as it can.</param>
    public LiveLink(RobotClient robot, Settings settings, Pose start, bool keepsRealTime)
    {
        (_robot, _settings) = (robot, settings);
        _follower = new Follower(robot, wantsDetail: true);
        _follower.Reported += Take;
        _view = new LiveView(settings, start);
        _wallClock = keepsRealTime ? new WallClock(Now) : null;
        _lidar = new ForwardedLidar(settings);
        if (robot.Exchange.Channel is ILidarSource source)
        {
            source.LidarListener = (number, piece) => _lidar.Take(number, piece, Now);
        }
    }

    public event Action<LiveReport>? Reported;

    public DriverInbox Inbox { get; } = new();

    /// <summary>Ends when the link is closed, and fails when it is lost.</summary>
    public Task Completion { get; private set; } = Task.CompletedTask;

    /// <summary>Whether the board has a run that this link started.</summary>
    public bool IsRunning => _running is not null;

    private TimeSpan Now => _robot.Exchange.Now;

    public void Open() => Completion = LinkThread.Run(Serve);

    /// <summary>Stops the robot, and ends the thread.</summary>
    public void Close() => _isClosing = true;

    public void Dispose()
    {
        Close();
        Task.WaitAny(Completion);
        _follower.Dispose();
    }

    /// <param name="keepsPose">Whether the mission starts where the last run ended. The fix then need not search for the start.</param>
    public void Start(Mission mission, bool keepsPose, CancellationToken cancelled) => Do(() =>
    {
        mission.FixMap?.IsStartKnown = keepsPose && _view.IsOnItsMap;

        // The brake that made way for this run must not stop it. One that came since has cancelled the token.
        PassOnOrders();
        _running = _follower.Start(RunKind.Live, _settings, mission, cancelled);
        _view.BeginRun(_running);
    });

    /// <summary>Cuts the motors, and ends any run.</summary>
    public void End() => Do(Halt);

    /// <summary>The next record that is fetched is to hold the lidar's whole stream too, where the line carries that.</summary>
    public void KeepLidar() => Do(_lidar.BeginKeeping);

    /// <summary>The record of the last run, which must have ended.</summary>
    public byte[] FetchRecord() => Ask(() =>
    {
        FollowedRun run = _follower.Run!;
        _follower.TryToComplete(run);
        RunTotals? totals = _robot.ReadStatus().LastRun;
        return run.ToBytes(totals, _lidar.EndKeeping());
    });

    public void PlaceOnMap(Pose pose) => Do(() => _view.Poses.PlaceOnMap(pose));

    /// <summary>Waits for a report that comes after this call.</summary>
    public LiveReport NextReport() => Await(Ask(() => _nextReport = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task);

    public void ClearFault() => Ask(() => _robot.Exchange.Ask(Request.ClearFault));

    private void Do(Action request) => Ask(() =>
    {
        request();
        return true;
    });

    // Runs the request on the link's thread, and waits for it.
    private T Ask<T>(Func<T> request)
    {
        var task = new Task<T>(request);
        _requests.Enqueue(task);
        return Await(task);
    }

    private T Await<T>(Task<T> task)
    {
        Task.WaitAny(task, Completion);
        if (!task.IsCompleted)
        {
            Completion.GetAwaiter().GetResult();
            throw new OperationCanceledException("The link is closed.");
        }

        return task.GetAwaiter().GetResult();
    }

    private bool Serve()
    {
        try
        {
            while (!_isClosing)
            {
                Attend();
            }
        }
        catch (Exception error) when (error is not LinkException)
        {
            _robot.Stop();
            throw;
        }

        _robot.Stop();
        return true;
    }

    private void Attend()
    {
        _wallClock?.WaitFor(Now);
        PassOnOrders();
        if (_requests.TryDequeue(out Task? request))
        {
            request.RunSynchronously();
        }

        // The hits come with the entries, so a driver needs a new run once those have stopped.
        if (_running is { IsBroken: true, Setup.Mission.TakesCommands: true })
        {
            Halt();
        }

        if (!_follower.Attend())
        {
            // A robot that takes commands stops as they do. Asking for the status then names whatever has gone wrong.
            if (_running is { Setup.Mission.TakesCommands: false })
            {
                Halt();
            }

            _robot.ReadStatus();
        }
    }

    private void PassOnOrders()
    {
        (Velocity? command, bool mustBrake) = Inbox.Take();
        if (command is null && !mustBrake)
        {
            return;
        }

        bool isOnItsOwnWay = _running is { Setup.Mission.TakesCommands: false };
        bool wasStartedByItsButton = _running is null && _activity > Activity.Saving;
        if (isOnItsOwnWay || (mustBrake && wasStartedByItsButton))
        {
            Halt();
        }

        if (Now < _deafUntil && command is { } ignored)
        {
            _deafUntil = ignored == default ? Now : Now + DriverInbox.LetGo;
        }
        else if (_running is not null)
        {
            _follower.Command(command?.Speed ?? 0, command?.TurnRate ?? 0);
        }
    }

    private void Halt()
    {
        _running = null;
        _robot.Stop();
    }

    private void Take(BoardReport report)
    {
        _wallClock?.WaitFor(Now);
        _activity = report.Activity;
        if (_running is { HasEnded: true })
        {
            // The robot's own button stopped it. That must hold, though the driver's commands still come.
            _deafUntil = report.Outcome == Outcome.Stopped ? Now + DriverInbox.LetGo : _deafUntil;
            _running = null;
        }

        if (_view.Take(report) is { } live)
        {
            ScanPoint[]? turn = _running is { } run ? _lidar.NewestTurn(Now, run.Setup.Mission.Control.Period) : null;
            Reported?.Invoke(live with { Time = Now, Turn = turn?.Select(_view.SeenFromHere).ToArray() });
            _nextReport?.TrySetResult(live);
        }
    }
}
