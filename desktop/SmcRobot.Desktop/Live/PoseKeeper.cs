using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>
/// Carries the robot's poses from one run to the next. A board knows them only during a run. Between runs the robot may still
/// coast or be pushed, so they then move by the encoders' counts.
/// </summary>
internal sealed class PoseKeeper(Settings settings, Pose start)
{
    private readonly double _leftMetresPerCount = settings.MetresPerCount(SettingTable.LeftWheelDiameter);
    private readonly double _rightMetresPerCount = settings.MetresPerCount(SettingTable.RightWheelDiameter);
    private readonly double _trackWidth = settings[SettingTable.TrackWidth];
    private ReportedBody? _last;
    private Pose _runsStart;
    private Pose _odometryAtStart;

    public Pose Odometry { get; private set; } = start;

    public Pose OnMap { get; private set; } = start;

    public Velocity Measured { get; private set; }

    public Velocity VelocityOf(double leftSpeed, double rightSpeed) =>
        new((leftSpeed + rightSpeed) / 2, (rightSpeed - leftSpeed) / _trackWidth);

    /// <summary>How the robot has moved from when its encoders had these counts until the last report.</summary>
    public Pose StepSince(int leftCount, int rightCount)
    {
        double left = unchecked(_last!.Value.LeftCount - leftCount) * _leftMetresPerCount;
        double right = unchecked(_last.Value.RightCount - rightCount) * _rightMetresPerCount;
        (double distance, double turn) = VelocityOf(left, right);
        return new Pose(distance * Math.Cos(turn / 2), distance * Math.Sin(turn / 2), turn);
    }

    public void PlaceOnMap(Pose pose) => OnMap = pose;

    /// <summary>The board's odometry begins anew at each mission's start, so this one is joined on to it there.</summary>
    public void BeginRun(Mission mission)
    {
        _runsStart = new Pose(mission.StartX, mission.StartY, Math.Atan2(mission.StartSin, mission.StartCos));
        _odometryAtStart = Odometry;
        OnMap = _runsStart;
    }

    public void Take(ReportedBody body, ReportedMotion? motion)
    {
        ReportedBody last = _last ?? body;
        double left = unchecked(body.LeftCount - last.LeftCount) * _leftMetresPerCount;
        double right = unchecked(body.RightCount - last.RightCount) * _rightMetresPerCount;
        double seconds = unchecked(body.Microseconds - last.Microseconds) / 1e6;
        _last = body;
        Measured = seconds > 0 ? VelocityOf(left / seconds, right / seconds) : default;
        if (motion is { } known)
        {
            Odometry = _odometryAtStart.Moved(_runsStart.StepTo(known.Odometry));
            OnMap = known.OnMap;
        }
        else if (left != 0 || right != 0)
        {
            Pose step = StepSince(last.LeftCount, last.RightCount);
            Odometry = Odometry.Moved(step);
            OnMap = OnMap.Moved(step);
        }
    }
}
