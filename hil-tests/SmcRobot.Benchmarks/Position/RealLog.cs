using SmcRobot.Cli;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Safety;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>
/// Follows a real robot's log with the core's estimator, on a map of the log's even scans. The counts are the real odometry's. The
/// log has a scan only every half metre, so in between the hits are those of the nearer odd scan, as seen from the pose on the way.
/// </summary>
internal sealed class RealLog(LaserScan[] scans)
{
    private const int PeriodMicroseconds = 20_000;
    private const double SectorsEachPeriod = 4.8;

    // The way from one scan to the next is driven at 0.4 m/s and 1 rad/s.
    private const double StepEachPeriod = 0.008;
    private const double TurnEachPeriod = 0.02;

    // A board holds the landmarks of one trip, so it gets a new set for each so many scans, which is about 25 m.
    private const int ScansEachTrip = 45;

    // Further out than this, in metres, the estimate counts as lost and is put right.
    private const double Lost = 0.5;

    private readonly Settings _robot = new() { [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19, [SettingTable.LidarX] = 0 };
    private readonly Landmarks _landmarks =
        Landmarks.Of(new Scenario { Goal = default, Map = LaserLog.MapOf(scans.Where((_, index) => index % 2 == 0)) });

    private readonly Readings _readings = new();
    private (double Left, double Right) _rolled;
    private long _periods;

    public ErrorHistogram Errors { get; } = new();

    public int Losses { get; private set; }

    public int FalseAlarms { get; private set; }

    public static void Run(string path, Terminal terminal)
    {
        LaserScan[] scans = LaserLog.Read(path);
        var log = new RealLog(scans);
        log.Follow();
        double length = scans.Zip(scans.Skip(1), (from, to) => from.Truth.Position.DistanceTo(to.Truth.Position)).Sum();
        terminal.Facts(
            ("Error: median, 95%", Invariant($"{log.Errors.Quantile(0.5):0.000}, {log.Errors.Quantile(0.95):0.000} m")),
            ($"Over {Lost} m out", Invariant($"{log.Losses} times in {length:0} m")),
            ("Said lost while nearer", $"{log.FalseAlarms} times"));
    }

    public void Follow()
    {
        PoseEstimator estimator = EstimatorAt(0);
        for (int index = 1; index < scans.Length; index++)
        {
            Drive(estimator, scans[index - 1], scans[index], scans[index % 2 == 1 ? index : index - 1]);
            double error = scans[index].Truth.Position.DistanceTo(new Point(estimator.Pose.X, estimator.Pose.Y));
            Errors.Add(error);
            Losses += error > Lost ? 1 : 0;
            FalseAlarms += error <= Lost && estimator.Fault == Fault.Lost ? 1 : 0;
            estimator = error > Lost || estimator.Fault == Fault.Lost ? EstimatorAt(index)
                : index % ScansEachTrip == 0 ? Continuing(estimator, EstimatorAt(index))
                : estimator;
        }
    }

    private static PoseEstimator Continuing(PoseEstimator old, PoseEstimator fresh)
    {
        var values = new float[byte.MaxValue];
        var state = new StateList();
        state.Begin(values, isRestoring: false);
        old.ListSensors(state);
        state.Begin(values, isRestoring: true);
        fresh.ListSensors(state);
        return fresh;
    }

    // A short move is mostly a turn on the spot, and its direction only noise.
    private static IEnumerable<(double Distance, double Turn)> PeriodsOf(Pose step)
    {
        double sense = step.X < 0 ? -1 : 1;
        bool isShort = step.Position.Length < 0.1;
        double aim = isShort ? 0 : Math.Atan2(sense * step.Y, sense * step.X);
        (double Distance, double Turn)[] moves = [(0, aim), (isShort ? step.X : sense * step.Position.Length, 0), (0, step.Heading - aim)];
        return from move in moves
               let count = (int)Math.Ceiling(Math.Max(Math.Abs(move.Distance) / StepEachPeriod, Math.Abs(move.Turn) / TurnEachPeriod))
               from period in Enumerable.Repeat((move.Distance / count, move.Turn / count), count)
               select period;
    }

    private static int HitOf(IEnumerable<Point> hits, int sector)
    {
        static int BearingOf(Point hit) => (int)Math.Round(Math.Atan2(hit.Y, hit.X) * Hit.Bearings / Math.Tau) & Hit.BearingMask;
        Point nearest = hits.Where(hit => Hit.SectorOf(BearingOf(hit)) == sector)
            .Append(new Point(Landmarks.Reach, 0))
            .MinBy(hit => hit.Length);
        return nearest.Length < Landmarks.Reach
            ? Hit.Pack(BearingOf(nearest), (int)Math.Round(1000 * nearest.Length / Hit.RangeMillimetres), 0)
            : Hit.Pack(Hit.MiddleOf(sector), Hit.Nothing, 0);
    }

    private PoseEstimator EstimatorAt(int index)
    {
        Pose start = scans[index].Truth;
        Point[] trip = [.. scans.Skip(index).Take(ScansEachTrip + 1).Select(scan => scan.Truth.Position)];
        var mission = new Mission
        {
            StartX = (float)start.X,
            StartY = (float)start.Y,
            StartCos = (float)Math.Cos(start.Heading),
            StartSin = (float)Math.Sin(start.Heading),
            FixMap = FixMapBuilder.Build(_landmarks, trip, keepsToRoute: true),
        };
        mission.FixMap.IsStartKnown = true;
        _rolled = default;
        return new PoseEstimator(_robot, mission, new Gains(_robot, mission));
    }

    // What odometry missed between the two scans is spread evenly over the way.
    private void Drive(PoseEstimator estimator, LaserScan from, LaserScan to, LaserScan seen)
    {
        (double Distance, double Turn)[] periods = [.. PeriodsOf(from.Odometry.StepTo(to.Odometry))];
        static Pose After(Pose pose, (double Distance, double Turn) move) => pose.Moved(new Pose(move.Distance, 0, move.Turn));
        Pose end = periods.Aggregate(from.Truth, After);
        Pose missed = new(to.Truth.X - end.X, to.Truth.Y - end.Y, end.StepTo(to.Truth).Heading);
        Pose reckoned = from.Truth;
        foreach ((int index, (double Distance, double Turn) move) in periods.Index())
        {
            reckoned = After(reckoned, move);
            Pose share = Pose.Between(default, missed, (index + 1.0) / periods.Length);
            var truth = new Pose(reckoned.X + share.X, reckoned.Y + share.Y, reckoned.Heading + share.Heading);
            Step(estimator, move.Distance, move.Turn, Array.ConvertAll(seen.Hits, truth.FromFloor));
        }
    }

    private void Step(PoseEstimator estimator, double distance, double turn, Point[] hits)
    {
        double apart = turn * _robot[SettingTable.TrackWidth] / 2;
        double metresPerCount = _robot.MetresPerCount(SettingTable.LeftWheelDiameter);
        _rolled = (_rolled.Left + distance - apart, _rolled.Right + distance + apart);
        _readings.Begin((int)(_rolled.Left / metresPerCount), (int)(_rolled.Right / metresPerCount), PeriodMicroseconds);
        for (long sector = (long)(_periods * SectorsEachPeriod); sector < (long)((_periods + 1) * SectorsEachPeriod); sector++)
        {
            _readings.AddHit(HitOf(hits, (int)(sector % Hit.Sectors)));
        }

        _periods++;
        estimator.Update(_readings, PeriodMicroseconds * 1e-6f, isDriven: true);
    }
}
