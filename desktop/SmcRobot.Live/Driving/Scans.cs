using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Reports;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Driving;

/// <summary>What the lidar saw, as a ROS scan, with a beam for each bearing that a hit can have.</summary>
internal static class Scans
{
    private const float MetresPerUnit = Hit.RangeMillimetres / 1000f;
    private const float Farthest = Hit.Stalled * MetresPerUnit;

    // The LD19's own reach. A hit cannot hold so long a range.
    private const float FarthestPoint = 12;

    // The beams lie closer together than the lidar's points, so each point has its own.
    private const float Step = MathF.Tau / Hit.Bearings;

    public static LaserScan Of(Header header, LiveReport report) => report.Turn is { } turn
        ? Of(header, FarthestPoint, turn.Select(point => ((int)Math.Round(point.Bearing / Step) & Hit.BearingMask, (float)point.Range)))
        : Of(header, Farthest, report.Hits.Where(IsPoint).Select(hit => (Hit.BearingOf(hit), Hit.RangeOf(hit) * MetresPerUnit)));

    private static bool IsPoint(int hit) => Hit.RangeOf(hit) is not (Hit.Covered or Hit.Stalled or Hit.Nothing);

    private static LaserScan Of(Header header, float farthest, IEnumerable<(int Beam, float Range)> points)
    {
        // ROS passes over a range beyond the greatest. Infinity is more usual, but JSON has none.
        float[] ranges = new float[Hit.Bearings];
        Array.Fill(ranges, MathF.Floor(farthest) + 1);
        foreach ((int beam, float range) in points)
        {
            ranges[beam] = range;
        }

        return new LaserScan(header, 0, MathF.Tau - Step, Step, 0, (float)SeenPoint.TurnSeconds, MetresPerUnit, farthest, ranges, []);
    }
}
