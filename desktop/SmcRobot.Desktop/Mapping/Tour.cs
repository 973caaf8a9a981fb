using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Mapping;

/// <summary>What a robot's own sensors said on a drive through a place.</summary>
/// <param name="Lidar">The lidar's place on the robot.</param>
internal sealed record Tour(IReadOnlyList<Glimpse> Glimpses, Point Lidar)
{
    /// <summary>It begins where the robot believed that it stood. From there on, any position fix is taken out.</summary>
    /// <exception cref="InputException">The record holds no hits.</exception>
    public static Tour Of(Replay replay)
    {
        RunResult run = replay.ToRun("tour");
        TraceRow[] rows = [.. run.Trace.TakeWhile(row => double.IsFinite(row.Control.Odometry.Position.Length))];
        Pose[] reckoned = Array.ConvertAll(rows, row => Uncorrected(row.Control));
        for (int index = 0; index < rows.Length; index++)
        {
            Pose pose = rows[0].Control.Odometry.Moved(reckoned[0].StepTo(reckoned[index]));
            rows[index] = rows[index] with { Control = rows[index].Control with { Odometry = pose } };
        }

        run = run with { Trace = rows };
        ILookup<double, Point> seen = ByTime(SeenPoint.AllOf(run));
        ILookup<double, Point> streamed = ByTime(SeenPoint.AllOf(run, LidarStream.PointsOf(replay.Record.LidarPieces, run.Settings)));
        if (seen.Count == 0)
        {
            throw new InputException(run.Settings.IsSet(SettingTable.RangeSensor)
                ? "the lidar saw nothing in this record, so there is nothing to map"
                : "this record is of a robot with no lidar, so there is nothing to map");
        }

        Glimpse GlimpseOf(TraceRow row) => new(row.Time, row.BestPose, [.. seen[row.Time].Select(row.BestPose.FromFloor)])
        {
            Stream = [.. streamed[row.Time].Select(row.BestPose.FromFloor)],
        };
        return new Tour([.. rows.Select(GlimpseOf)], SeenPoint.LidarAt(default, run.Settings));
    }

    private static ILookup<double, Point> ByTime(IEnumerable<SeenPoint> points) => points.ToLookup(each => each.Time, each => each.Place);

    private static Pose Uncorrected(ControlSample sample) => sample.Fix?.TakenFrom(sample.Odometry) ?? sample.Odometry;
}
