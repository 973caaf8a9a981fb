using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Wifi;

/// <summary>The firmware with a key, and a host that has connected to it over a network that is perfect until a test spoils it.</summary>
internal sealed class AirRig : IDisposable
{
    public AirRig(Settings profile = null)
    {
        Board = BoardHost.Build(profile ?? new Settings { [SettingTable.Calibrated] = 1 }, PlantKind.Calibrated, seed: 0);
        Air = new Air(Board) { DelaysOf = Overhear };
        Channel = Air.Connect();
        Client = new RobotClient(Channel);
    }

    public static Mission LongWay => new() { GoalX = 20 };

    public Board Board { get; }

    public Air Air { get; }

    public WifiChannel Channel { get; }

    public RobotClient Client { get; }

    /// <summary>Every datagram that was sent while the network was perfect.</summary>
    public List<Flight> Overheard { get; } = [];

    public Fault Fault => Board.Application.Robot.Fault;

    public bool MotorsAreOff => Board.Robot is { LeftDuty: 0, RightDuty: 0 };

    public static bool Holds(Flight flight, Request request) =>
        flight.IsForRobot && flight.Bytes.ElementAtOrDefault(Datagram.HeaderBytes + 1) == (int)request;

    /// <summary>Delivers these one a period, as the robot would have had them.</summary>
    public void Replay(IEnumerable<Flight> flights)
    {
        foreach (Flight flight in flights.ToArray())
        {
            Air.Inject(flight);
            Board.Step();
        }
    }

    /// <summary>Does this at every tick from when the robot has driven so far.</summary>
    public void Beyond(double metres, Action action) => Board.Ticked += () => (Board.Robot.Plant.X > metres ? action : null)?.Invoke();

    public void Dispose() => Client.Dispose();

    private double[] Overhear(Flight flight)
    {
        Overheard.Add(flight);
        return [0];
    }
}
