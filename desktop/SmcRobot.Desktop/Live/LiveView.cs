using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>Turns what a board sends into <see cref="LiveReport"/>s, which run on across its runs.</summary>
internal sealed class LiveView(Settings settings, Pose start)
{
    // Two turns of the slowest lidar. A sector that has gone unreported for longer is no longer shown.
    private const long HitLifeMicroseconds = 250_000;

    private readonly KeptHit?[] _sectors = new KeptHit?[Hit.Sectors];
    private FollowedRun? _run;
    private Outcome _goalOutcome;
    private long _runMicroseconds;

    public PoseKeeper Poses { get; } = new(settings, start);

    /// <summary>True once the position fix has found the robot on its map, and until a fault puts that in doubt.</summary>
    public bool IsOnItsMap { get; private set; }

    public void BeginRun(FollowedRun run)
    {
        _run = run;
        run.Stepped += TakeHits;
        Array.Clear(_sectors);
        IsOnItsMap = run.Setup.Mission.FixMap is { IsStartKnown: true };
        Poses.BeginRun(run.Setup.Mission);
    }

    /// <summary>Null for a report that has no detail, or that is of a run which the PC has not yet been told of.</summary>
    public LiveReport? Take(BoardReport report)
    {
        FollowedRun? run = _run?.Number == report.RunNumber ? _run : null;
        if (report.Body is not { } body || (run is null && report.Motion is not null))
        {
            return null;
        }

        Poses.Take(body, report.Motion);
        bool isFixed = report.IsReady && run is { Setup.Mission.FixMap: not null };
        IsOnItsMap = (IsOnItsMap || isFixed) && report.Fault == Fault.None;
        bool hasGoal = run is { Setup.Mission.TakesCommands: false };
        if (hasGoal && (report.Motion is not null || report.Outcome != Outcome.None))
        {
            _goalOutcome = report.Motion is null ? report.Outcome : Outcome.None;
        }

        ReportedMotion motion = report.Motion ?? default;
        return new LiveReport
        {
            State = StateOf(report, hasGoal),
            Fault = report.Fault,
            GoalOutcome = _goalOutcome,
            Odometry = Poses.Odometry,
            OnMap = Poses.OnMap,
            Measured = Poses.Measured,
            Wanted = new Velocity(motion.WantedSpeed, motion.WantedTurnRate),
            Allowed = Poses.VelocityOf(motion.LeftSpeed, motion.RightSpeed),
            H = motion.H,
            Remaining = hasGoal ? report.Remaining : 0,
            BatteryVolts = body.BatteryVolts,
            Hits = report.Motion is null ? [] : FreshHits(),
        };
    }

    /// <summary>The robot has moved since the beam passed. In a turn, a wall would otherwise be tens of centimetres off.</summary>
    public ScanPoint SeenFromHere(ScanPoint point) => SeenAfter(default, point);

    // The point's age runs until it was read, and the step from then on.
    private ScanPoint SeenAfter(Pose step, ScanPoint point)
    {
        var lidar = new Pose(settings[SettingTable.LidarX], settings[SettingTable.LidarY], 0);
        Pose lidarNow = new Pose(Poses.Measured.Speed * point.Age, 0, Poses.Measured.TurnRate * point.Age).Moved(step).Moved(lidar);
        Pose beam = lidar with { Heading = point.Bearing };
        Point place = lidarNow.StepTo(beam.Moved(new Pose(point.Range, 0, 0))).Position;
        return point with { Age = 0, Bearing = Math.Atan2(place.Y, place.X), Range = place.Length };
    }

    private static LiveState StateOf(BoardReport report, bool hasGoal) => report switch
    {
        { Fault: not Fault.None } => LiveState.Faulted,
        { Motion: null } or { IsReady: false } => LiveState.Starting,
        _ when hasGoal => LiveState.GoingToGoal,
        { Motion: { WantedSpeed: 0, WantedTurnRate: 0, LeftSpeed: 0, RightSpeed: 0 } } => LiveState.Resting,
        _ => LiveState.Driven,
    };

    private int[] FreshHits() =>
        [.. _sectors.OfType<KeptHit>().Where(kept => _runMicroseconds - kept.SeenAt <= HitLifeMicroseconds).Select(PackedFromHere)];

    private int PackedFromHere(KeptHit kept)
    {
        int hit = kept.Hit;
        if (Hit.RangeOf(hit) is Hit.Covered or Hit.Nothing)
        {
            return hit;
        }

        const double MetresPerUnit = Hit.RangeMillimetres / 1000.0;
        double seconds = Hit.AgeOf(hit) * Hit.AgeMicroseconds / 1e6;
        var seen = new ScanPoint(Period: 0, seconds, Math.Tau * Hit.BearingOf(hit) / Hit.Bearings, Hit.RangeOf(hit) * MetresPerUnit);
        ScanPoint point = SeenAfter(Poses.StepSince(kept.LeftCount, kept.RightCount), seen);
        int bearing = (int)Math.Round(point.Bearing * Hit.Bearings / Math.Tau) & Hit.BearingMask;
        return Hit.Pack(bearing, Math.Clamp((int)Math.Round(point.Range / MetresPerUnit), Hit.Covered + 1, Hit.Stalled - 1), 0);
    }

    private void TakeHits(Readings readings)
    {
        _runMicroseconds += readings.ElapsedMicroseconds;
        foreach (int hit in readings.Hits.AsSpan(0, readings.HitCount))
        {
            if (Hit.RangeOf(hit) != Hit.Stalled)
            {
                _sectors[Hit.SectorOf(hit)] = new KeptHit(hit, _runMicroseconds, readings.LeftCount, readings.RightCount);
            }
        }
    }

    private sealed record KeptHit(int Hit, long SeenAt, int LeftCount, int RightCount);
}
