using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Plant.Lidar;
using SmcRobot.Tests.Drivers;

namespace SmcRobot.Tests.Lidar;

/// <summary>The stream of a real LD06 in a room (github.com/andyblarblar/LD06), played into the virtual board's serial port.</summary>
public sealed class RealCaptureTests
{
    private const double BytesPerTick = 378.8 * Ld19.FrameBytes / 100;
    private const int BytesPerTurn = 38 * Ld19.FrameBytes;

    private static byte[] Capture => File.ReadAllBytes(Repository.Data("ld06/ld06-room.bin"));

    [SkippableFact]
    public void TheFullDecodingIsTheReferences()
    {
        var scan = new LidarScan();
        scan.Add(Capture);
        string[] ranges = [.. Enumerable.Range(0, Ld19.FramePoints).Select(point => $"d{point}")];
        IEnumerable<double> reference = CsvFile.Read(Repository.Data("ld06/ld06-room.first400.csv"), ranges).SelectMany(row => row.Values);

        Assert.Equal(reference, scan.Points.Take(400 * Ld19.FramePoints).Select(point => Math.Round(1000 * point.Range)));
        Assert.Equal(8441, scan.GoodFrames);
        Assert.Equal(222_410_895, scan.Points.Sum(point => Math.Round(1000 * point.Range)));
        Assert.Equal(22_554_646, scan.Points.Sum(point => point.Intensity));
    }

    [SkippableTheory]
    [InlineData(20_000)]
    [InlineData(40_000)]
    public void EachOfTheDriversHitsIsAPointOfTheFullDecoding(int period)
    {
        byte[] capture = Capture;
        List<(int Sent, int Hit)> hits = Play(capture, period);
        (int Sent, int Hit)[] points = [.. hits.Where(played => LidarRig.IsPoint(played.Hit))];

        // The beam turns 223 times, and in about four sectors the wall is beyond 4 m.
        Assert.InRange(hits.Count, 0.98 * 223 * Hit.Sectors, 223 * Hit.Sectors);
        Assert.InRange(points.Length, 223 * 19, 223 * 21);
        Assert.All(points, played =>
        {
            var recent = new LidarScan();
            recent.Add(capture[Math.Max(0, played.Sent - BytesPerTurn)..played.Sent]);
            var hit = new LidarPoint(LidarRig.RadiansOf(played.Hit), LidarRig.MetresOf(played.Hit), 0);
            Assert.Contains(recent.Points, point => point.IsReal
                && (int)Math.Round(1000 * point.Range) / Hit.RangeMillimetres == Hit.RangeOf(played.Hit)
                && point.AngleTo(hit) < double.DegreesToRadians(2));
        });
    }

    [SkippableTheory]
    [InlineData(4)]
    [InlineData(336_154)]
    [InlineData(369_677)]
    public void ItSeesEverySectorAgainWithinThreeTurnsOfABreak(int breakAt)
    {
        IEnumerable<int> sectors =
            from played in Play(Capture, 20_000)
            where played.Sent > breakAt + BytesPerTurn / 2 && played.Sent < breakAt + (3 * BytesPerTurn)
            select Hit.SectorOf(played.Hit);

        Assert.Equal(Hit.Sectors, sectors.Distinct().Count());
    }

    // Each hit, with the number of bytes that had been sent when the firmware's driver gave it.
    private static List<(int Sent, int Hit)> Play(byte[] capture, int period)
    {
        var (board, drivers) = Bench.WithDrivers(Bench.With(SettingTable.RangeSensor));
        drivers.Lidar.Begin(Bench.With(SettingTable.RangeSensor));
        board.Lidar.Condition = LidarCondition.Silent;
        int sent = 0;
        int ticks = 0;
        board.Ticked += () =>
        {
            ticks++;
            int due = Math.Min((int)(ticks * BytesPerTick), capture.Length);
            board.Lidar.Device.Line.Send(capture, sent, due - sent);
            sent = due;
        };

        List<(int, int)> hits = [];
        var readings = new Readings();
        while (sent < capture.Length)
        {
            board.Cpu.Sleep(period);
            drivers.Lidar.AddHits(readings);
            hits.AddRange(readings.Hits[..readings.HitCount].Select(hit => (sent, hit)));
        }

        return hits;
    }
}
