using System.Net;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live;

namespace SmcRobot.Tests.Live;

/// <summary>Gives each test the live server on a free port of loopback, in front of a fake robot that reports all the time.</summary>
public abstract class ServerTest : IAsyncLifetime
{
    protected const string Forward = "{'linear':{'x':0.2}}";
    protected const string Markup = "<img src=x onerror=alert(1)>";

    private readonly List<IDisposable> _owned = [];

    /// <summary>It is 4 m by 3 m. Its lowest row is occupied, and its last pixel is unknown.</summary>
    internal static Scenario Room { get; } = new()
    {
        Name = Markup,
        Goal = default,
        Obstacles = [new(2.5, 0.8, 0.2)],
        Map = new OccupancyMap(
            [.. Enumerable.Repeat(Occupancy.Occupied, 40), .. Enumerable.Repeat(Occupancy.Free, 1159), Occupancy.Unknown],
            columns: 40,
            resolution: 0.1,
            origin: default),
    };

    /// <summary>On the map it stands at (1, 2) and faces along y. It sees something 0.5 m to its left.</summary>
    internal FakeRobot Robot { get; } = new()
    {
        Latest = new LiveReport
        {
            Odometry = new(3, 0, 0),
            OnMap = new(1, 2, Math.PI / 2),
            Measured = new(0.1, -0.2),
            Wanted = new(0.4, 0),
            Allowed = new(0.25, 0.5),
            BatteryVolts = 7.5,
            Hits = [Hit.Pack(Hit.Bearings / 4, 250, 0), Hit.Pack(0, Hit.Nothing, 0), Hit.Pack(9, Hit.Covered, 0)],
        },
    };

    internal TemporaryFolder Folder { get; } = new();

    internal LiveServer Server { get; private set; }

    protected string Address => $"ws://{Server.Address}/";

    public async Task InitializeAsync()
    {
        Server = await LiveServer.StartAsync(Robot, Room, await OptionsAsync());
        _owned.Add(new Timer(_ => Robot.Report(), null, 0, 50));
    }

    public virtual async Task DisposeAsync()
    {
        _owned.ForEach(each => each.Dispose());
        await Server.DisposeAsync();
        Folder.Dispose();
    }

    internal virtual Task<LiveOptions> OptionsAsync() =>
        Task.FromResult(new LiveOptions(new IPEndPoint(IPAddress.Loopback, 0), Folder.PathOf("tours")));

    internal async Task<RosClient> Connect()
    {
        RosClient client = await RosClient.ConnectAsync(Address);
        _owned.Add(client);
        return client;
    }

    protected Task RobotGets(string order) => RosClient.Until(() => Robot.Orders.LastOrDefault() == order);
}
