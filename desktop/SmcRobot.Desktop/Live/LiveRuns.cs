using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>
/// Decides which run a live robot has. That is one that takes commands, except while it has a goal. A board cannot change a run's
/// mission, so a goal, a pose or a tour each begins a new run from where the robot has come to rest. One thread uses it.
/// </summary>
internal sealed class LiveRuns
{
    // About three seconds. A wheel that still counts after that is being pushed, or its encoder is noisy.
    private const int MostReportsUntilRest = 40;

    private readonly LiveLink _link;
    private readonly Settings _settings;
    private readonly Action<string> _warn;
    private Scenario _scenario;
    private byte[]? _brokenOffTour;
    private bool _awaitsOrders;
    private volatile bool _isTouring;

    /// <exception cref="InputException">The robot cannot stand at the scenario's start.</exception>
    public LiveRuns(LiveLink link, Settings settings, Scenario scenario, Action<string> warn)
    {
        (_link, _settings, _scenario, _warn) = (link, settings, scenario, warn);
        ForDriverAt(scenario.Start, scenario);
    }

    public bool IsTouring => _isTouring;

    /// <summary>Starts a run that takes commands, if the robot has no run and nothing forbids one.</summary>
    public void KeepOneGoing()
    {
        if (_link.IsRunning || _awaitsOrders)
        {
            return;
        }

        LiveReport rest = AwaitRest();
        if (_isTouring && _brokenOffTour is null)
        {
            _brokenOffTour = _link.FetchRecord();
            _warn("the tour ends here, since the robot was stopped. What was recorded is kept until you save it");
        }

        try
        {
            if (rest.Fault == Fault.None)
            {
                _link.Start(ForDriverAt(rest.OnMap, _scenario), keepsPose: true, CancellationToken.None);
            }
        }
        catch (LinkException error) when (error.Refusal is Refusal.Busy or Refusal.Faulted)
        {
            // The reports show the fault, and a run from the button ends by itself.
        }
        catch (Exception error) when (error is InputException or LinkException { Refusal: Refusal.Invalid or Refusal.Failed })
        {
            _awaitsOrders = true;
            _warn($"the robot takes no commands until you set its pose: {error.Message}");
        }
    }

    /// <exception cref="InputException">There is no route, and the robot stays where it is.</exception>
    public Mission GoTo(Point goal, double? heading, CancellationToken cancelled)
    {
        RefuseInATour("a goal");
        Scenario trip = _scenario with
        {
            Start = AwaitRest().OnMap,
            Goal = goal,
            GoalHeading = heading,
            Waypoints = [],
            Visits = [],
            Laps = 1,
            TimeLimit = Mission.MaximumTimeLimit,
            Route = _scenario.Route == RouteKind.Explore ? RouteKind.Explore : RouteKind.Planned,
        };
        Mission mission = MissionBuilder.Build(trip, _settings) ?? throw new InputException("there is no route to that goal");
        Restart(mission, keepsPose: true, cancelled);
        return mission;
    }

    /// <exception cref="InputException">The robot cannot stand there, and keeps the pose that it had.</exception>
    public void SetPose(Pose pose)
    {
        RefuseInATour("a pose");
        Mission mission = ForDriverAt(pose, _scenario);
        bool hasFault = AwaitRest().Fault != Fault.None;
        if (hasFault)
        {
            _link.PlaceOnMap(pose);
            _awaitsOrders = false;
        }
        else
        {
            Restart(mission, keepsPose: false, CancellationToken.None);
        }

        _link.NextReport();
    }

    public void UseMap(Scenario scenario)
    {
        RefuseInATour("a map");
        Mission mission = ForDriverAt(AwaitRest().OnMap, scenario);
        _scenario = scenario;
        Restart(mission, keepsPose: false, CancellationToken.None);
    }

    public void ClearFault()
    {
        _link.ClearFault();
        _awaitsOrders = false;
        _link.NextReport();
    }

    public void StartTour()
    {
        RefuseInATour("a new tour");
        _link.KeepLidar();
        Restart(ForDriverAt(AwaitRest().OnMap, _scenario), keepsPose: true, CancellationToken.None);
        _isTouring = true;
    }

    public byte[] EndTour()
    {
        if (!_isTouring)
        {
            throw new InputException("no tour is being recorded");
        }

        byte[] record = _brokenOffTour ?? EndRunAndFetchRecord();
        _brokenOffTour = null;
        _isTouring = false;
        return record;
    }

    private byte[] EndRunAndFetchRecord()
    {
        AwaitRest();
        _link.End();
        return _link.FetchRecord();
    }

    private Mission ForDriverAt(Pose pose, Scenario scenario) => MissionBuilder.ForDriver(scenario with { Start = pose }, _settings);

    private void Restart(Mission mission, bool keepsPose, CancellationToken cancelled)
    {
        cancelled.ThrowIfCancellationRequested();
        _awaitsOrders = false;
        _link.End();
        _link.Start(mission, keepsPose, cancelled);
    }

    private LiveReport AwaitRest()
    {
        LiveReport report = _link.NextReport();
        for (int waited = 0; waited < MostReportsUntilRest && (report.Measured != default || report.Allowed != default); waited++)
        {
            report = _link.NextReport();
        }

        return report;
    }

    private void RefuseInATour(string what)
    {
        if (_isTouring)
        {
            throw new InputException($"a tour is one unbroken run, so end it before you give the robot {what}");
        }
    }
}
