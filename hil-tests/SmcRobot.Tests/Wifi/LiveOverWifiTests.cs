using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Driving;
using SmcRobot.Tests.Live;

namespace SmcRobot.Tests.Wifi;

public sealed class LiveOverWifiTests : IDisposable
{
    // Every corner stays within the simulated lidar's reach of 4.5 m.
    private const double Side = 2.5;

    // The simulated lidar's other 9% are ghosts and dropouts.
    private const double RealPointsPerSecond = 0.91 * 4500;

    private readonly TemporaryFolder _folder = new();
    private readonly LiveRig _rig;
    private Air _air;

    public LiveOverWifiTests()
    {
        string room = _folder.Write("room.yaml", """
            goal: {x: 1, y: 0}
            walls:
              - {from: [-2.5, -2.5], to: [2.5, -2.5]}
              - {from: [2.5, -2.5], to: [2.5, 2.5]}
              - {from: [2.5, 2.5], to: [-2.5, 2.5]}
              - {from: [-2.5, 2.5], to: [-2.5, -2.5]}
            """);
        _rig = new LiveRig(ScenarioFile.Load(room), hasSensors: true, board => new RobotClient((_air = new Air(board)).Connect()));
    }

    [Fact]
    public void LateCommandsSlowTheRobotToRestWithNoFaultAndItThenDrivesOn()
    {
        LiveReport atSpeed = _rig.Drive(0.3, 0, seconds: 2, then: () => _air.DelaysOf = flight => [flight.IsForRobot ? 1.2 : 0]);
        LiveReport waiting = _rig.Drive(0.3, 0, seconds: 1.1, then: () => _air.DelaysOf = _ => [0]);
        LiveReport again = _rig.Drive(0.3, 0, seconds: 2);

        Assert.Equal(0.3, atSpeed.Measured.Speed, 0.05);
        Assert.Equal((0, Fault.None), (waiting.Allowed.Speed, waiting.Fault));
        Assert.Equal(0.3, again.Measured.Speed, 0.05);
    }

    [Theory]
    [InlineData(225)]
    [InlineData(30)]
    public void AScanHasEveryPointOfLightAndDarkWalls(int brightness)
    {
        _rig.Rig.Board.Lidar.Device.Brightness = brightness;
        LiveReport report = _rig.Drive(0, 0, seconds: 0.5);
        float[] ranges = Scans.Of(header: null, report).Ranges;

        Assert.InRange(ranges.Count(range => range < 12), 0.95 * RealPointsPerSecond / 10, ranges.Length);
        Assert.All(report.Turn, point => Assert.Equal(Side, OutToTheWall(point, x: 0), 0.1));
    }

    [Fact]
    public async Task ATourOverAPoorNetworkKeepsWhatArrivesOfTheStreamAndMapsWithIt()
    {
        // Threads decide when the tour begins, so chance must not decide how many datagrams it loses.
        int sent = 0;
        double[] DelaysOf(Flight flight) => flight.IsForRobot ? [0.3] : ++sent % 10 == 0 ? [] : [0.1 * (sent % 7)];
        _rig.Drive(0, 0, seconds: 0, then: () => _air.DelaysOf = DelaysOf);
        await _rig.Robot.StartTourAsync();
        _rig.Drive(0.3, 0, seconds: 3.3);
        _rig.Drive(0, 0, seconds: 5);
        RunRecord tour = RecordReader.Read(await _rig.Robot.EndTourAsync());

        var replay = new Replay(tour);
        ScanPoint[] points = [.. LidarStream.PointsOf(tour.LidarPieces, tour.Settings).Where(point => point.Period < replay.Trace.Count)];
        Assert.True(tour.IsComplete && replay.IsIdentical);
        Assert.True(replay.Trace[^1].Control.Odometry.X > 0.5);

        // A tenth of the datagrams are lost, each with a part of one more frame. The last few are still on their way.
        Assert.InRange(points.Length / replay.Trace[^1].Time / RealPointsPerSecond, 0.83, 0.92);
        double Miss(ScanPoint point) => Math.Abs(OutToTheWall(point, replay.Trace[point.Period].Control.Odometry.X) - Side);
        Assert.InRange(points.Average(Miss), 0, 0.04);

        Assert.Equal(points.Length, Tour.Of(replay).Glimpses.Sum(glimpse => glimpse.Stream.Length));
        OccupancyMap map = TourMap.From(tour).Map;
        Point[] walls =
        [
            .. from column in Enumerable.Range(0, map.Columns)
               from row in Enumerable.Range(0, map.Rows)
               where map[column, row] == Occupancy.Occupied
               select map.PlaceOf(column + 0.5, row + 0.5),
        ];
        Assert.True(walls.Length > 0.9 * 8 * Side / map.Resolution);
        Assert.All(walls, place => Assert.Equal(Side, Math.Max(Math.Abs(place.X), Math.Abs(place.Y)), 0.1));
    }

    public void Dispose()
    {
        _rig.Dispose();
        _air.Dispose();
        _folder.Dispose();
    }

    // For a robot on the x axis that faces along it.
    private static double OutToTheWall(ScanPoint point, double x) =>
        Math.Max(Math.Abs(x + (point.Range * Math.Cos(point.Bearing))), Math.Abs(point.Range * Math.Sin(point.Bearing)));
}
