using SmcRobot.Core.Estimator;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Reports;

/// <summary>Asks the core's own observer whether a hit lay on the robot's map, from where the robot believed that it was.</summary>
internal sealed class MapAgreement(RunResult run)
{
    private readonly PoseObserver? _observer = run.Mission?.FixMap is { } map ? new PoseObserver(map, run.Settings) : null;

    /// <param name="place">The hit, as placed from the row's best pose.</param>
    public bool Holds(TraceRow row, Point place)
    {
        if (_observer is null)
        {
            return false;
        }

        Pose believed = row.Control.Odometry;
        Point hit = row.BestPose.FromFloor(place);
        (double sin, double cos) = Math.SinCos(believed.Heading);
        _observer.Estimate.Place((float)believed.X, (float)believed.Y, (float)cos, (float)sin);
        _observer.Take((float)hit.X, (float)hit.Y);
        return _observer.Evidence == Evidence.Agrees;
    }
}
