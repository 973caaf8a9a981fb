using System.Collections.Concurrent;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>
/// A robot that is driven live. Commands and stops go straight to the <see cref="LiveLink"/>. The other orders wait their turn on a
/// second thread, where <see cref="LiveRuns"/> plans for them.
/// </summary>
internal sealed class LiveRobot : ILiveRobot, IDisposable
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(20);

    private readonly BlockingCollection<Task> _orders = [];
    private readonly LiveLink _link;
    private readonly LiveRuns _runs;
    private readonly Func<Pose>? _truth;
    private readonly Task _working;
    private CancellationTokenSource? _goal;
    private volatile LiveReport _latest;

    /// <param name="robot">It is this object's alone until that is disposed.</param>
    /// <param name="scenario">The map, the start and the law. Its goal is ignored.</param>
    /// <param name="truth">Where a virtual robot really is. It is called on the link's thread.</param>
    /// <param name="keepsRealTime">False lets a virtual board in this process run as fast as it can.</param>
    /// <exception cref="InputException">The robot cannot stand at the scenario's start.</exception>
    /// <exception cref="LinkException">The board is busy, or its firmware is too old.</exception>
    public LiveRobot(RobotClient robot, Scenario scenario, Func<Pose>? truth = null, bool keepsRealTime = true)
    {
        Settings = robot.ReadSettings();
        _truth = truth;
        _latest = new LiveReport { State = LiveState.Starting, Odometry = scenario.Start, OnMap = scenario.Start };
        _link = new LiveLink(robot, Settings, scenario.Start, keepsRealTime);
        _runs = new LiveRuns(_link, Settings, scenario, warning => Warned?.Invoke(warning));
        _link.Reported += Publish;
        _link.Open();
        _working = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        Completion = Task.WhenAll(_link.Completion, _working);
    }

    public event Action<LiveReport>? Reported;

    public event Action<string>? Warned;

    public Settings Settings { get; }

    public LiveReport Latest => _latest;

    public Task Completion { get; }

    public void Command(double speed, double turnRate)
    {
        if (!double.IsFinite(speed) || !double.IsFinite(turnRate))
        {
            throw new InputException("a command's speed and turn rate must be finite numbers");
        }

        ReplaceGoal(null);
        _link.Inbox.Command(new Velocity(speed, turnRate));
    }

    public void Stop()
    {
        ReplaceGoal(null);
        _link.Inbox.Brake();
    }

    public Task<Mission> GoToAsync(Point goal, double? heading)
    {
        var wanted = new CancellationTokenSource();
        ReplaceGoal(wanted);
        _link.Inbox.Brake();
        return Order(() => _runs.GoTo(goal, heading, wanted.Token));
    }

    public Task SetPoseAsync(Pose pose) => OrderAtRest(() => _runs.SetPose(pose));

    public Task UseMapAsync(Scenario scenario) => OrderAtRest(() => _runs.UseMap(scenario));

    public Task ClearFaultAsync() => Order(_runs.ClearFault);

    public Task StartTourAsync() => OrderAtRest(_runs.StartTour);

    public Task<byte[]> EndTourAsync()
    {
        Stop();
        return Order(_runs.EndTour);
    }

    /// <summary>Stops the robot, and waits for both threads.</summary>
    public void Dispose()
    {
        ReplaceGoal(null);
        _link.Dispose();
        Task.WaitAny(_working);
    }

    private void ReplaceGoal(CancellationTokenSource? next) => Interlocked.Exchange(ref _goal, next)?.Cancel();

    private Task<bool> OrderAtRest(Action order)
    {
        Stop();
        return Order(order);
    }

    private Task<bool> Order(Action order) => Order(() =>
    {
        order();
        return true;
    });

    private async Task<T> Order<T>(Func<T> order)
    {
        var task = new Task<T>(order, TaskCreationOptions.RunContinuationsAsynchronously);
        _orders.Add(task);
        if (await Task.WhenAny(task, _working).ConfigureAwait(false) != task && !task.IsCompleted)
        {
            await Completion.ConfigureAwait(false);
            throw new OperationCanceledException("The link is closed.");
        }

        return await task.ConfigureAwait(false);
    }

    private void Work()
    {
        try
        {
            while (!_link.Completion.IsCompleted)
            {
                if (_orders.TryTake(out Task? order, LookInterval))
                {
                    order.RunSynchronously();
                }
                else
                {
                    _runs.KeepOneGoing();
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The link was closed in the middle of a request.
        }
        finally
        {
            _link.Close();
        }
    }

    private void Publish(LiveReport report)
    {
        _latest = report with { Truth = _truth?.Invoke(), IsTouring = _runs.IsTouring };
        Reported?.Invoke(_latest);
    }
}
