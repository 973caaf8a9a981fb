using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;
using static SmcRobot.Desktop.Reports.Mcap.CourseScene;
using static SmcRobot.Desktop.Reports.Mcap.Foxglove;
using Pose = SmcRobot.Desktop.Scenarios.Pose;

namespace SmcRobot.Desktop.Reports.Mcap;

/// <summary>A run as an MCAP file, which Foxglove opens. Its times count from the run's start.</summary>
internal sealed class McapFile
{
    private const string Author = "smc-robot";
    private const long NanosecondsPerSecond = 1_000_000_000;

    // The viewer keeps 10,000 transforms of a frame, and warns of any more. It fills in between them.
    private const int MostTransforms = 9_990;

    private static readonly McapTopic Scene = TopicOf<SceneUpdate>("/course");
    private static readonly McapTopic Route = TopicOf<PosesInFrame>("/route");
    private static readonly McapTopic Frames = TopicOf<FrameTransform>("/tf");
    private static readonly McapTopic TruePose = TopicOf<PoseInFrame>("/pose/true");
    private static readonly McapTopic BelievedPose = TopicOf<PoseInFrame>("/pose/odometry");
    private static readonly McapTopic Scans = TopicOf<LaserScan>("/lidar");
    private static readonly McapTopic Matches = TopicOf<LaserScan>("/lidar/matched");
    private static readonly McapTopic UncorrectedPose = TopicOf<PoseInFrame>("/pose/uncorrected");
    private static readonly McapTopic Map = TopicOf<Grid>("/map");
    private static readonly McapTopic Walkers = TopicOf<SceneUpdate>("/walkers");
    private static readonly McapTopic Events = TopicOf<Log>("/events");
    private static readonly McapTopic Signals = new(
        "/signals", "smc_robot.Signals", ObjectSchema(TraceColumn.All.Select(column => (column.Name, typeof(double)))).ToJsonString());

    private readonly McapWriter _writer;
    private readonly RunResult _run;

    private McapFile(Stream stream, RunResult run) => (_writer, _run) = (new McapWriter(stream, Author), run);

    public static void Write(string path, RunResult run, IEnumerable<string> warnings) => OutputFile.Write(path, stream =>
    {
        var file = new McapFile(stream, run);
        file.WriteBeginning(warnings);
        file.WritePeriods();
        file.WriteOutcome();
        file._writer.Finish();
    });

    private static long Nanoseconds(double seconds) => (long)Math.Round(seconds * NanosecondsPerSecond);

    private static Time Stamp(double seconds) =>
        new((int)(Nanoseconds(seconds) / NanosecondsPerSecond), (int)(Nanoseconds(seconds) % NanosecondsPerSecond));

    private static LogLevel LevelOf(EventKind kind) => kind switch
    {
        EventKind.Following => LogLevel.Info,
        EventKind.Slip or EventKind.Halt => LogLevel.Warning,
        _ => LogLevel.Error,
    };

    // JSON has no NaN, which a run that ends in the fault non-finite may hold.
    private static bool IsFinite(Pose pose) => double.IsFinite(pose.X + pose.Y + pose.Heading);

    private void WriteBeginning(IEnumerable<string> warnings)
    {
        double start = _run.Trace is [var first, ..] ? first.Time : 0;
        Write(Scene, start, CourseScene.Of(_run, Stamp(start)));
        if (_run.Mission is { } mission)
        {
            Write(Route, start, RouteOf(mission, Stamp(start)));
        }

        if (_run.Scenario.Map is { } map)
        {
            Write(Map, start, GridOf(map, Stamp(start)));
        }

        if (_run.Trace.Count == 0)
        {
            WriteFrame(start, _run.Scenario.Start);
        }

        foreach (string warning in warnings)
        {
            WriteLog(start, LogLevel.Warning, warning);
        }
    }

    private void WritePeriods()
    {
        ILookup<double, RunEvent> events = RunEvent.AllOf(_run).ToLookup(each => each.Start);
        ILookup<int, SeenPoint> seen = SeenPoint.AllOf(_run).ToLookup(point => SeenPoint.TurnAt(point.Time));
        int rowsPerTransform = (_run.Trace.Count / MostTransforms) + 1;
        foreach ((int index, Shape[] walkers) in Crowd.Along(_run.Scenario, _run.Settings[SettingTable.Radius], _run.Trace).Index())
        {
            TraceRow row = _run.Trace[index];
            if (index % rowsPerTransform == 0 || index == _run.Trace.Count - 1)
            {
                WriteFrame(row.Time, row.BestPose);
            }

            WritePose(TruePose, row.Time, row.Truth);
            WritePose(BelievedPose, row.Time, row.Control.Odometry);
            WritePose(UncorrectedPose, row.Time, row.Control.Fix?.TakenFrom(row.Control.Odometry));
            WriteSignals(row);
            foreach (RunEvent each in events[row.Time])
            {
                string until = each.End > each.Start ? Invariant($", until {each.End:0.00} s") : "";
                WriteLog(row.Time, LevelOf(each.Kind), each.Name + until);
            }

            int turn = SeenPoint.TurnAt(row.Time);
            bool endsTurn = index == _run.Trace.Count - 1 || SeenPoint.TurnAt(_run.Trace[index + 1].Time) > turn;
            if (endsTurn && _run.Settings.IsSet(SettingTable.RangeSensor) && IsFinite(row.BestPose))
            {
                WriteScans(row, seen[turn]);
            }

            if (endsTurn && walkers.Length > 0 && row.Truth is not null)
            {
                Write(Walkers, row.Time, WalkersAt(walkers, Stamp(row.Time)));
            }
        }
    }

    private void WriteOutcome()
    {
        bool succeeded = _run.Outcome == RunOutcome.Reached && !_run.HasMissed;
        WriteLog(_run.Time, succeeded ? LogLevel.Info : LogLevel.Error, RunSummary.Describe(_run));
    }

    private void WriteFrame(double time, Pose pose)
    {
        if (IsFinite(pose))
        {
            (Vector position, Quaternion rotation) = Foxglove.Pose.Of(pose.X, pose.Y, pose.Heading);
            Write(Frames, time, new FrameTransform(Stamp(time), CourseFrame, RobotFrame, position, rotation));
        }
    }

    private void WritePose(McapTopic topic, double time, Pose? pose)
    {
        if (pose is { } known && IsFinite(known))
        {
            Write(topic, time, new PoseInFrame(Stamp(time), CourseFrame, Foxglove.Pose.Of(known.X, known.Y, known.Heading)));
        }
    }

    private void WriteSignals(TraceRow row)
    {
        var signals = TraceColumn.All
            .Select(column => (column.Name, Value: column.Value(row) ?? double.NaN))
            .Where(signal => double.IsFinite(signal.Value))
            .ToDictionary(signal => signal.Name, signal => Math.Round(signal.Value, 6));
        Write(Signals, row.Time, signals);
    }

    private void WriteScans(TraceRow row, IEnumerable<SeenPoint> points)
    {
        WriteScan(Scans, row, points);
        if (row.Control.Fix is not null)
        {
            WriteScan(Matches, row, points.Where(point => point.IsMatched));
        }
    }

    // A scan's beams are evenly spaced and share one moment. So a turn's hits are measured again, from where the lidar is at its end.
    private void WriteScan(McapTopic topic, TraceRow row, IEnumerable<SeenPoint> points)
    {
        const double Step = Math.Tau / Hit.Bearings;
        Point lidar = SeenPoint.LidarAt(row.BestPose, _run.Settings);
        var ranges = new double[Hit.Bearings];
        foreach (Point ray in points.Select(point => point.Place - lidar).Where(ray => double.IsFinite(ray.Length)))
        {
            int beam = (int)Math.Round((Math.Atan2(ray.Y, ray.X) - row.BestPose.Heading) / Step) & Hit.BearingMask;
            ranges[beam] = Math.Round(ray.Length, 3);
        }

        // The viewer colours a scan by intensity, and draws one with none nearly black. A record keeps none, so the ranges stand in.
        var place = Foxglove.Pose.Of(lidar.X, lidar.Y, row.BestPose.Heading);
        Write(topic, row.Time, new LaserScan(Stamp(row.Time), CourseFrame, place, 0, Math.Tau - Step, ranges, Intensities: ranges));
    }

    private void WriteLog(double time, LogLevel level, string text) => Write(Events, time, new Log(Stamp(time), level, text, Author));

    private void Write(McapTopic topic, double time, object message) => _writer.Write(topic, Nanoseconds(time), JsonOf(message));
}
