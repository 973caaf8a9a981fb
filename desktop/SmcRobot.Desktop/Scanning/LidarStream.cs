using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;

namespace SmcRobot.Desktop.Scanning;

/// <summary>Some of the lidar's bytes, just as the board read them in one period of a run. The first period is 0.</summary>
internal sealed record LidarPiece(int Period, byte[] Bytes);

/// <summary>A point that the lidar saw, from its own place on the robot.</summary>
/// <param name="Age">Seconds from when it was measured until its period's readings.</param>
/// <param name="Bearing">Radians anticlockwise from the robot's front.</param>
/// <param name="Range">In metres.</param>
internal readonly record struct ScanPoint(int Period, double Age, double Bearing, double Range);

/// <summary>Turns the bytes that a board forwards into every point that its lidar saw.</summary>
internal static class LidarStream
{
    // Ghosts are dim, and two may agree by chance. A dark surface gives many dim points close together, at about the same range.
    private const double Agreement = 0.05;
    private const int Neighbours = 3;
    private const int FewestAgreeing = 4;

    /// <summary>Oldest first. Ghosts and the robot's own body are left out, and so is a frame that lost a part with its piece.</summary>
    public static IEnumerable<ScanPoint> PointsOf(IEnumerable<LidarPiece> pieces, Settings settings)
    {
        byte[] tail = [];
        foreach (LidarPiece piece in pieces)
        {
            // The tail is too short to hold a whole frame, so none is read twice.
            byte[] bytes = [.. tail, .. piece.Bytes];
            tail = bytes[Math.Max(bytes.Length - Ld19.FrameBytes + 1, 0)..];
            var scan = new LidarScan();
            scan.Add(bytes);
            for (int index = 0; index < scan.Points.Count; index++)
            {
                LidarPoint point = scan.Points[index];
                double bearing = settings[SettingTable.LidarAngle] + point.AngleFromAbove(settings.IsSet(SettingTable.LidarUpsideDown));
                if (IsReal(scan.Points, index) && !IsOnTheBody(bearing, point.Range, settings))
                {
                    // A frame is sent once it is measured, and on average half of the next has arrived too.
                    double age = (scan.Points.Count - index + (1.5 * Ld19.FramePoints)) / Ld19.PointsPerSecond;
                    yield return new ScanPoint(piece.Period, age, bearing, point.Range);
                }
            }
        }
    }

    private static bool IsReal(IReadOnlyList<LidarPoint> points, int index)
    {
        LidarPoint point = points[index];
        bool AgreesWith(int other) => points.ElementAtOrDefault(other) is { IsReal: false } dim
            && Math.Abs(dim.Range - point.Range) < Agreement * point.Range;
        return point.IsReal || (point.Intensity >= Ld19.DimmestInARow
            && Enumerable.Range(index - Neighbours, (2 * Neighbours) + 1).Count(AgreesWith) >= FewestAgreeing);
    }

    private static bool IsOnTheBody(double bearing, double range, Settings settings)
    {
        double ahead = settings[SettingTable.LidarX] + (range * Math.Cos(bearing));
        double leftward = settings[SettingTable.LidarY] + (range * Math.Sin(bearing));
        return double.Hypot(ahead, leftward) <= settings[SettingTable.Radius];
    }
}
