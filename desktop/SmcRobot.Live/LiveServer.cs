using System.Net;
using System.Threading.Channels;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Driving;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live;

/// <param name="Tours">The folder in which tours and their maps are saved.</param>
internal sealed record LiveOptions(IPEndPoint Listen, string Tours)
{
    /// <summary>A rosbridge_server to join.</summary>
    public Uri? Graph { get; init; }

    /// <summary>Whether that graph's /cmd_vel is a TwistStamped.</summary>
    public bool IsGraphStamped { get; init; }
}

/// <summary>Joins one robot to its clients: browsers, programs, and perhaps a ROS graph.</summary>
internal sealed class LiveServer : IAsyncDisposable
{
    private const int MostWaitingReports = 5;
    private const int MostWaitingLines = 100;

    private readonly ILiveRobot _robot;
    private readonly Node _node = new(Topics.All);
    private readonly Helm _helm;
    private readonly Telemetry _telemetry;
    private readonly Tours _tours;
    private readonly WebServer _web;
    private readonly CancellationTokenSource _ending = new();

    // The link's thread and the clients only drop things in these, so neither ever waits for the other or for a terminal.
    private readonly Channel<LiveReport> _reports = Newest<LiveReport>(MostWaitingReports);
    private readonly Channel<Log> _lines = Newest<Log>(MostWaitingLines);
    private Task[] _work = [];

    private LiveServer(ILiveRobot robot, Scenario scenario, LiveOptions options)
    {
        _robot = robot;
        _helm = new Helm(robot, TimeProvider.System);
        _telemetry = new Telemetry(_node, robot.Settings);
        _tours = new Tours(robot, scenario, _telemetry, options.Tours);
        _web = new WebServer(_node, options.Listen);

        var orders = new Orders(robot, _helm, _telemetry, _tours);
        _node.Inputs.AddRange(orders.Inputs);
        _node.Services.AddRange(orders.Services);
        _node.Left += _helm.Forget;
        _node.Logged += line => _lines.Writer.TryWrite(line);
        robot.Reported += report => _reports.Writer.TryWrite(report);
        robot.Warned += text => _node.Say(Log.Warning, text);
        _telemetry.ShowCourse(scenario);
    }

    public IPEndPoint Address => _web.Address;

    public string Token => _web.Token;

    /// <exception cref="Desktop.InputException">The address cannot be used.</exception>
    public static async Task<LiveServer> StartAsync(ILiveRobot robot, Scenario scenario, LiveOptions options)
    {
        var server = new LiveServer(robot, scenario, options);
        await server._web.StartAsync();
        GraphLink? graph = options.Graph is { } address ? new GraphLink(server._node, address, options.IsGraphStamped) : null;
        server._work = [server.PublishReportsAsync(), graph?.RunAsync(server._ending.Token) ?? Task.CompletedTask];
        return server;
    }

    /// <summary>Passes on what is said on /rosout, until told to end.</summary>
    /// <exception cref="Desktop.Link.LinkException">The link to the robot is lost.</exception>
    public async Task WatchAsync(Action<Log> print, CancellationToken end)
    {
        async Task PrintAsync()
        {
            await foreach (Log line in _lines.Reader.ReadAllAsync(end))
            {
                print(line);
            }
        }

        Task first = await Task.WhenAny(PrintAsync(), _robot.Completion, _work[0]);
        if (!end.IsCancellationRequested)
        {
            await first;
        }
    }

    /// <summary>Stops the robot, and saves a tour that is still being recorded.</summary>
    /// <returns>What was saved, in words; null if there was no tour.</returns>
    public async Task<string?> FinishAsync()
    {
        _helm.Stop();
        return _robot.Latest.IsTouring ? await _tours.SaveAsync() : null;
    }

    public async ValueTask DisposeAsync()
    {
        _helm.Stop();
        _reports.Writer.TryComplete();
        await _ending.CancelAsync();
        await _web.DisposeAsync();
        await Task.WhenAll(_work);
        _ending.Dispose();
    }

    private static Channel<T> Newest<T>(int count) =>
        Channel.CreateBounded<T>(new BoundedChannelOptions(count) { FullMode = BoundedChannelFullMode.DropOldest });

    private async Task PublishReportsAsync()
    {
        await foreach (LiveReport report in _reports.Reader.ReadAllAsync())
        {
            if (_helm.StopIfAbandoned() is { } silent)
            {
                _node.Say(Log.Warning, $"the robot was stopped, because its driver fell silent: {silent.Name}");
            }

            _telemetry.Show(report, _helm.Driver?.Name ?? "", _helm.Trip);
        }
    }
}
