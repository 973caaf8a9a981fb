using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Ros;
using static System.FormattableString;

namespace SmcRobot.Live.Driving;

/// <summary>Publishes the robot's reports and its course as ROS messages.</summary>
internal sealed class Telemetry(Node node, Settings settings)
{
    // All zeros is ROS's way to say that a covariance is unknown.
    private static readonly double[] NoCovariance = new double[36];

    private LiveReport _last = new();
    private Mission? _lastTrip;

    private bool HasLidar => settings.IsSet(SettingTable.RangeSensor);

    /// <summary>Says this to everyone, and returns it.</summary>
    public string Tell(string text)
    {
        node.Say(Log.Info, text);
        return text;
    }

    public void ShowCourse(Scenario scenario)
    {
        node.Publish(Topics.Course, new Course(
            scenario.Name,
            ShapesOf(scenario, hidden: false),
            ShapesOf(scenario.WithoutWalkers(), hidden: true),
            settings[SettingTable.Radius],
            scenario.Margin,
            new Gains(settings, scenario.Control.SuitedTo(settings)).SpeedLimit,
            HasLidar ? [settings[SettingTable.LidarX], settings[SettingTable.LidarY]] : []));
        if (scenario.Map is { } map)
        {
            var header = new Header(Stamp.Now(), Frames.Map);
            var about = new MapMetaData(header.Stamp, (float)map.Resolution, (uint)map.Columns, (uint)map.Rows, RosPose.Of(map.Origin));
            node.Publish(Topics.Map, new OccupancyGrid(header, about, MapCells.Of(map)));
        }
    }

    /// <summary>Only one thread may call this.</summary>
    public void Show(LiveReport report, string driver, Mission? trip)
    {
        var now = Stamp.Now();
        State state = StateOf(report, driver, new Header(now, Frames.Map));
        node.Publish(Topics.Transforms, new TransformList([.. new Frames(report, settings).Tree.Select(
            frame => new TransformStamped(new Header(now, frame.Parent), frame.Child, Transform.Of(frame.Pose)))]));
        node.Publish(Topics.Odometry, new RosOdometry(
            new Header(now, Frames.Odom),
            Frames.Base,
            new PoseWithCovariance(RosPose.Of(report.Odometry), NoCovariance),
            new TwistWithCovariance(TwistOf(report.Measured), NoCovariance)));
        node.Publish(Topics.Pose, new PoseStamped(state.Header, RosPose.Of(report.OnMap)));
        if (HasLidar)
        {
            node.Publish(Topics.Scan, Scans.Of(new Header(now, Frames.Laser), report));
        }

        node.Publish(Topics.Battery, BatteryState.Of(new Header(now, Frames.Base), (float)report.BatteryVolts));
        node.Publish(Topics.Diagnostics, new DiagnosticArray(state.Header, [DiagnosisOf(state)]));
        node.Publish(Topics.State, state);
        if (trip != _lastTrip)
        {
            node.Publish(Topics.Route, RouteOf(trip, state.Header));
        }

        TellChanges(report);
        (_last, _lastTrip) = (report, trip);
    }

    private static Twist TwistOf(Velocity velocity) => Twist.Of(velocity.Speed, velocity.TurnRate);

    private static RosPath RouteOf(Mission? trip, Header header)
    {
        IEnumerable<Point> places = trip is null ? [] : MissionPoint.AllOf(trip).Select(point => point.Place);
        return new RosPath(header, [.. places.Select(place => new PoseStamped(header, RosPose.Of(new Pose(place.X, place.Y, 0))))]);
    }

    private static Shapes ShapesOf(Scenario scenario, bool hidden) => new(
        [.. scenario.Obstacles.Where(disc => disc.Hidden == hidden).SelectMany(disc => new[] { disc.X, disc.Y, disc.Radius })],
        [.. scenario.Walls.Where(wall => wall.Hidden == hidden).SelectMany(at => new[] { at.From.X, at.From.Y, at.To.X, at.To.Y })]);

    private static State StateOf(LiveReport report, string driver, Header header) => new(
        header,
        Names.Of(report.State),
        report.Fault == Fault.None ? "" : FaultHelp.Describe(report.Fault),
        report.GoalOutcome == Outcome.None ? "" : Names.Of(report.GoalOutcome),
        driver,
        report.IsTouring,
        [report.OnMap.X, report.OnMap.Y, report.OnMap.Heading],
        report.Truth is { } truth ? [truth.X, truth.Y, truth.Heading] : [],
        TwistOf(report.Wanted),
        TwistOf(report.Allowed),
        report.H ?? double.NaN,
        report.Remaining,
        report.BatteryVolts);

    private static DiagnosticStatus DiagnosisOf(State state)
    {
        static KeyValue Number(string key, double value) =>
            new(key, double.IsFinite(value) ? Invariant($"{value:0.000;-0.000;0.000}") : "");
        KeyValue[] values =
        [
            new("activity", state.Activity),
            new("goal_outcome", state.GoalOutcome),
            Number("h_m", state.H),
            Number("wanted_speed_mps", state.Wanted.Linear.X),
            Number("wanted_turn_rad_s", state.Wanted.Angular.Z),
            Number("allowed_speed_mps", state.Allowed.Linear.X),
            Number("allowed_turn_rad_s", state.Allowed.Angular.Z),
        ];
        return state.Fault == ""
            ? new DiagnosticStatus(DiagnosticStatus.Ok, Node.Name, state.Activity, Node.Name, values)
            : new DiagnosticStatus(DiagnosticStatus.Error, Node.Name, state.Fault, Node.Name, values);
    }

    private void TellChanges(LiveReport report)
    {
        if (report.Fault != _last.Fault && report.Fault != Fault.None)
        {
            node.Say(Log.Error, $"the robot has the fault {FaultHelp.Describe(report.Fault)}");
        }

        if (report.GoalOutcome != _last.GoalOutcome && report.GoalOutcome is Outcome.Reached or Outcome.Blocked)
        {
            Tell(report.GoalOutcome == Outcome.Reached ? "The goal is reached." : "The robot found its way blocked, and gave up.");
        }
    }
}
