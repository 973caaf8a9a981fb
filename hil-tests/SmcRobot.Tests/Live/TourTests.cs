using SmcRobot.Desktop;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Driving;

namespace SmcRobot.Tests.Live;

/// <summary>The virtual robot of `live`, at the PC's full speed, in a room of which it was told nothing.</summary>
public sealed class TourTests : IDisposable
{
    private static readonly Point[] Corners = [new(-1.5, -1), new(1.5, -1), new(1.5, 2), new(-1.5, 2), new(-1.5, -1)];
    private static readonly Scenario Room = new()
    {
        Goal = default,
        Walls = [.. Corners.Zip(Corners[1..], (from, to) => new Wall(from, to) { Hidden = true })],
    };

    private readonly TemporaryFolder _folder = new();
    private readonly RobotClient _link;
    private readonly LiveRobot _robot;

    public TourTests()
    {
        var playground = new Playground(null);
        playground.Stage(Room);
        _link = playground.Connect();
        _robot = new LiveRobot(_link, Room, playground.Truth, keepsRealTime: false);
    }

    public void Dispose()
    {
        _robot.Dispose();
        _link.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task ATourIsSavedUnderANewNumberAndItsMapIsUsedAtOnce()
    {
        string earlier = _folder.Write("tour-1.pgm", "an earlier map");
        var tours = new Tours(_robot, Room, new Telemetry(new Node(Topics.All), _robot.Settings), _folder.PathOf("."));
        await tours.StartAsync();
        await Drive(0.3, 0.6, reports: 150);

        Assert.EndsWith("The robot now uses it.", await tours.SaveAsync());
        Assert.Equal("an earlier map", File.ReadAllText(earlier));
        Assert.True(File.Exists(_folder.PathOf("tour-2.smcr")));
        OccupancyMap map = LiveScenario.Load(_folder.PathOf("tour-2.yaml"), _robot.Settings, Assert.Fail).Map;
        Assert.Equal(Occupancy.Free, map.At(new(1.3, 0.5)));
        Assert.NotEqual(Occupancy.Free, map.At(new(1.6, 0.5)));
        Assert.Contains("map", (await Assert.ThrowsAsync<InputException>(() => _robot.GoToAsync(new(3, 0), null))).Message);
    }

    [Fact]
    public async Task ARobotThatSpinsStillShowsItsHitsOnTheWalls()
    {
        List<LiveReport> spinning = [.. (await Drive(0, 1.5, reports: 60)).Where(report => report.Measured.TurnRate > 1.4)];
        Shape[] walls = Shape.AllOf(Room);
        double[] errors =
        [
            .. from report in spinning
               let scan = Scans.Of(null, report)
               from beam in Enumerable.Range(0, scan.Ranges.Length)
               where scan.Ranges[beam] <= scan.RangeMax
               let seen = scan.Ranges[beam] * Point.Along(beam * scan.AngleIncrement)
               let place = new Frames(report, _robot.Settings).OnMap(Frames.Laser, new Pose(seen.X, seen.Y, 0)).Position
               select walls.Min(wall => wall.DistanceTo(place)),
        ];

        Assert.InRange(errors.Length, 500, 5000);
        Assert.InRange(errors.Average(), 0, 0.02);
    }

    private async Task<List<LiveReport>> Drive(double speed, double turnRate, int reports)
    {
        List<LiveReport> seen = [];
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Push(LiveReport report)
        {
            _robot.Command(speed, turnRate);
            seen.AddRange(report.State == LiveState.Driven ? [report] : []);
            if (seen.Count == reports)
            {
                _robot.Reported -= Push;
                done.SetResult();
            }
        }

        _robot.Reported += Push;
        await done.Task.WaitAsync(RosClient.Patience);
        return seen;
    }
}
