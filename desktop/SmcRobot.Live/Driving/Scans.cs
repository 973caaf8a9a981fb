using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Reports;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Driving;

/// <summary>The lidar's hits as a ROS scan, with a beam for each bearing that a hit can have.</summary>
internal static class Scans
{
    private const float MetresPerUnit = Hit.RangeMillimetres / 1000f;
    private const float Farthest = Hit.Stalled * MetresPerUnit;

    // ROS passes over a range beyond the greatest. Infinity is more usual, but JSON has none.
    private const float NoHit = 5;

    public static LaserScan Of(Header header, int[] hits)
    {
        float[] ranges = new float[Hit.Bearings];
        Array.Fill(ranges, NoHit);
        foreach (int hit in hits.Where(hit => Hit.RangeOf(hit) is not (Hit.Covered or Hit.Stalled or Hit.Nothing)))
        {
            ranges[Hit.BearingOf(hit)] = Hit.RangeOf(hit) * MetresPerUnit;
        }

        const float Step = MathF.Tau / Hit.Bearings;
        return new LaserScan(header, 0, MathF.Tau - Step, Step, 0, (float)SeenPoint.TurnSeconds, MetresPerUnit, Farthest, ranges, []);
    }
}
