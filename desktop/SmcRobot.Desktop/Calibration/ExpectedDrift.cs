using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Calibration;

/// <summary>How far the robot may be from where it believes, worked out from its route before it moves.</summary>
public static class ExpectedDrift
{
    // A quarter of a degree, in radians: what careful placement achieves.
    private const double Aim = 0.00436;

    // Slip as a random walk: two standard deviations of the difference between the wheels after a metre, in metres.
    private const double Slip = 4e-4;

    // In rad/s: twice what noise leaves of a gyro's bias after a second's averaging, and as much again for its warming up.
    private const double GyroBias = 2.6e-4;

    // The estimate is first order in the heading's error, so beyond this many metres its figure means little.
    private const double LargestStated = 1;

    /// <summary>What to tell the user before the run, or null when the drift stays within the margin or is corrected.</summary>
    public static string? Warning(Mission mission, Settings settings, bool calibrated)
    {
        double drift = Along(mission, settings, calibrated);
        string cure = calibrated ? "Widen the margin or shorten the run." : "Run `smc-robot calibrate` first.";
        string size = drift > LargestStated ? "a metre or more" : FormattableString.Invariant($"{drift:0.000} m");
        return drift <= mission.Margin || mission.FixMap is not null
            ? null
            : FormattableString.Invariant(
                $"Odometry may drift {size} on this run, more than the margin of {mission.Margin:0.###} m. {cure}");
    }

    /// <summary>The largest drift along the route, in metres: five independent errors, each at its bound, to first order.</summary>
    public static double Along(Mission mission, Settings settings, bool calibrated)
    {
        (double size, double difference, double track) = calibrated ? (0.002, 0.0002, 0.003) : (0.01, 0.01, 0.02);
        double curvature = difference / settings[SettingTable.TrackWidth];
        double slip = Slip / settings[SettingTable.TrackWidth];
        double turnShare = track;
        if (settings.IsSet(SettingTable.Gyro))
        {
            // The wheels no longer steer. What is left of the bias bends the path instead, and the scale is wrong in turns.
            curvature = GyroBias / new Gains(settings, mission.Control).SpeedLimit;
            slip = 0;
            turnShare = calibrated ? 0.002 : 0.03;
        }

        var start = new Point(mission.StartX, mission.StartY);
        var facing = new Point(mission.StartCos, mission.StartSin);
        Point here = start, bent = default, misturned = default;
        double travelled = 0, turned = 0, worst = 0;
        foreach ((Point next, _) in MissionPoint.AsDriven(mission))
        {
            Point leg = next - here;
            if (leg.Length == 0)
            {
                continue;
            }

            // Each leg is swung by the heading's error: unequal wheels add to it with distance, a wrong track with turning.
            turned += Math.Atan2(facing.Cross(leg), facing.Dot(leg));
            bent += curvature * (travelled + (leg.Length / 2)) * leg;
            misturned += turnShare * turned * leg;
            travelled += leg.Length;
            (here, facing) = (next, leg);

            double aimedAndScaled = double.Hypot(Aim, size) * start.DistanceTo(here);
            double slipped = slip * Math.Sqrt(Math.Pow(travelled, 3) / 3);
            double drift = double.Hypot(double.Hypot(aimedAndScaled, slipped), double.Hypot(bent.Length, misturned.Length));
            worst = Math.Max(worst, drift);
        }

        return worst;
    }
}
