using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Position;

/// <summary>One row of a real robot's log.</summary>
/// <param name="Truth">Its pose as a SLAM tool corrected it.</param>
/// <param name="Odometry">Its pose by its own wheels.</param>
/// <param name="Hits">Places on the floor, by that truth.</param>
internal sealed record LaserScan(Pose Truth, Pose Odometry, Point[] Hits);

/// <summary>A CSV file of poses, odometry, and 180 ranges in centimetres that sweep half a turn from the right.</summary>
internal static class LaserLog
{
    private const int Beams = 180;
    private const double FarthestReturn = 15;

    private static readonly string[] Poses = ["x", "y", "heading", "odom_x", "odom_y", "odom_heading"];

    public static LaserScan[] Read(string path) =>
    [
        .. from row in CsvFile.Read(path, [.. Poses, .. Enumerable.Range(0, Beams).Select(beam => $"r{beam}")])
           let truth = new Pose(row[0], row[1], row[2])
           let hits = from beam in Enumerable.Range(0, Beams)
                      let range = row[Poses.Length + beam] / 100
                      where range is > 0 and < FarthestReturn
                      select truth.ToFloor(range * Point.Along(Math.PI * (((double)beam / Beams) - 0.5)))
           select new LaserScan(truth, new Pose(row[3], row[4], row[5]), [.. hits]),
    ];

    public static OccupancyMap MapOf(IEnumerable<LaserScan> scans)
    {
        Beam[] beams = [.. scans.SelectMany(scan => scan.Hits.Select(hit => new Beam(scan.Truth.Position, hit)))];
        var counts = new BeamCounts([.. beams.SelectMany(beam => new[] { beam.From, beam.Hit })]);
        Array.ForEach(beams, counts.Add);
        return counts.ToMap();
    }
}
