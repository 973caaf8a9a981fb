using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Reports;

/// <summary>A lidar hit as a place on the course, with the time of the period in which the controller was given it.</summary>
/// <param name="IsMatched">Whether it agreed with the map of the position fix.</param>
internal readonly record struct SeenPoint(double Time, Point Place, bool IsMatched)
{
    /// <summary>How long the beam takes to go round.</summary>
    public const double TurnSeconds = 0.1;

    /// <summary>Every hit of a run in the order of time. Each is placed from the true pose where that is known.</summary>
    public static IEnumerable<SeenPoint> AllOf(RunResult run)
    {
        var agreement = new MapAgreement(run);
        for (int row = 0; row < run.Trace.Count; row++)
        {
            double time = run.Trace[row].Time;
            foreach (int hit in run.Trace[row].Measured?.Hits ?? [])
            {
                if (Hit.RangeOf(hit) is Hit.Covered or Hit.Stalled or Hit.Nothing)
                {
                    continue;
                }

                // The robot has moved on since the beam passed.
                Pose pose = PoseAt(run.Trace, row, time - (Hit.AgeOf(hit) * Hit.AgeMicroseconds / 1e6));
                double direction = pose.Heading + (Math.Tau * Hit.BearingOf(hit) / Hit.Bearings);
                double range = Hit.RangeOf(hit) * Hit.RangeMillimetres / 1000.0;
                Point place = LidarAt(pose, run.Settings) + (range * Point.Along(direction));
                yield return new SeenPoint(time, place, agreement.Holds(run.Trace[row], place));
            }
        }
    }

    /// <summary>The same for the points of the lidar's whole stream, which a tour over Wi-Fi has as well.</summary>
    public static IEnumerable<SeenPoint> AllOf(RunResult run, IEnumerable<ScanPoint> points) =>
        from point in points
        where point.Period >= 0 && point.Period < run.Trace.Count
        let time = run.Trace[point.Period].Time
        let pose = PoseAt(run.Trace, point.Period, time - point.Age)
        select new SeenPoint(time, LidarAt(pose, run.Settings) + (point.Range * Point.Along(pose.Heading + point.Bearing)), false);

    /// <summary>Where the lidar is on the course, when the robot has this pose.</summary>
    public static Point LidarAt(Pose pose, Settings settings) => pose.Position
        + (settings[SettingTable.LidarX] * Point.Along(pose.Heading))
        + (settings[SettingTable.LidarY] * Point.Along(pose.Heading + (Math.PI / 2)));

    /// <summary>The number of the lidar's turn in which a time falls, counted from the run's start.</summary>
    public static int TurnAt(double time) => (int)Math.Floor(Math.Round(time / TurnSeconds, 6));

    // The pose at a time that is not after this row's.
    private static Pose PoseAt(IReadOnlyList<TraceRow> trace, int row, double time)
    {
        while (row > 0 && trace[row - 1].Time > time)
        {
            row--;
        }

        TraceRow after = trace[row];
        if (row == 0 || after.Time <= time)
        {
            return after.BestPose;
        }

        TraceRow before = trace[row - 1];
        double share = (time - before.Time) / (after.Time - before.Time);
        (Pose from, Pose to) = (before.BestPose, after.BestPose);
        double turn = Math.IEEERemainder(to.Heading - from.Heading, Math.Tau);
        return Pose.Between(from, to with { Heading = from.Heading + turn }, share);
    }
}
