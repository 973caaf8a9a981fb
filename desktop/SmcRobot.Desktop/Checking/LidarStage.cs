using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scanning;
using static System.FormattableString;

namespace SmcRobot.Desktop.Checking;

/// <summary>Tests the lidar's stream, its spin and its view. <see cref="LidarAiming"/> then finds which way it points.</summary>
internal static class LidarStage
{
    // Each piece is a little more than a turn.
    private const int Pieces = 5;

    // One damaged frame costs the board up to half a turn.
    private const double MostDamagedShare = 0.01;
    private const double MostCoveredShare = 0.5;

    // A part this near the edge of the body would now and then be measured outside it.
    private const double EdgeMetres = 0.02;
    private const int FewestEdgePoints = 2 * Pieces;

    private static readonly TimeSpan TimeToFill = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(4);

    public static string? Run(CheckSession check)
    {
        Settings settings = check.Keeper.Settings;
        if (!settings.IsSet(SettingTable.RangeSensor))
        {
            return null;
        }

        LidarScan scan = Scan(check.Robot);
        if (StreamProblem(scan, settings) != null)
        {
            // The battery may only just have been switched on.
            check.Robot.Exchange.Pause(TimeToStart);
            scan = Scan(check.Robot);
        }

        check.Result.Lidar = scan.GoodFrames == 0 ? null : new LidarHealth(scan.TurnsPerSecond, scan.GoodFrames, scan.DamagedFrames);
        return StreamProblem(scan, settings) ?? LidarAiming.Run(check, scan) ?? ViewProblem(scan, check);
    }

    /// <summary>Fetches a few turns that are all newer than this call.</summary>
    public static LidarScan Scan(RobotClient robot)
    {
        var transfer = new Transfer(robot.Exchange);
        var scan = new LidarScan();

        // The board's buffer holds what came just after it was last emptied, which may be long ago.
        transfer.Download(StoredItem.LidarBytes);
        for (int piece = 0; piece < Pieces; piece++)
        {
            robot.StopIfInterrupted();
            robot.Exchange.Pause(TimeToFill);
            scan.Add(transfer.Download(StoredItem.LidarBytes));
        }

        return scan;
    }

    private static string? StreamProblem(LidarScan scan, Settings settings)
    {
        string wire = Invariant($"its TX wire to GPIO {settings[SettingTable.RangeSensorRxPin]}");
        if (scan.Bytes == 0)
        {
            return $"The lidar sends nothing. Look at its 5 V, its ground and {wire}. If you have just set range_sensor, reset the board.";
        }

        if (scan.GoodFrames == 0)
        {
            return $"The lidar's pin carries bytes, but no frames of an LD19 or LD06. Look at its model, its ground and {wire}.";
        }

        int frames = scan.GoodFrames + scan.DamagedFrames;
        if (scan.DamagedFrames > MostDamagedShare * frames)
        {
            return $"{scan.DamagedFrames} of the lidar's {frames} frames were damaged. Look at its ground, and keep {wire} short "
                + "and away from the motors.";
        }

        if (scan.TurnsPerSecond * 360 is < Ld19.SlowestSpin or > Ld19.FastestSpin)
        {
            return Invariant($"The lidar turns {scan.TurnsPerSecond:0.0} times a second, but must turn {Ld19.SlowestSpin / 360} to ")
                + Invariant($"{Ld19.FastestSpin / 360} times. ")
                + "See that nothing rubs on it, that it gets 5 V, and that its PWM pin is grounded.";
        }

        return scan.Points.Count(point => point.Range > 0 && BeyondBody(point, settings) < 0) > MostCoveredShare * scan.Points.Count
            ? "The lidar is covered: most of its points lie inside the robot's radius. Take off its cap, or mount it higher."
            : null;
    }

    private static string? ViewProblem(LidarScan scan, CheckSession check)
    {
        double[] beyond = [.. scan.Points.Where(point => point.IsReal).Select(point => BeyondBody(point, check.Keeper.Settings))];
        if (beyond.Count(metres => Math.Abs(metres) < EdgeMetres) >= FewestEdgePoints)
        {
            check.Result.Warn("The lidar sees something at the very edge of the robot. If that is the robot's own part, it will be "
                + "taken for an obstacle: move it inward, or raise radius.");
        }

        if (check.Result.LidarAngleRad == null && !beyond.Any(metres => metres > 0))
        {
            check.Result.Warn("The lidar saw nothing around the robot. Unless the floor is that open, something dark covers it, "
                + "and the robot would drive blind.");
        }

        return null;
    }

    // Negative inside the body.
    private static double BeyondBody(LidarPoint point, Settings settings)
    {
        double angle = point.AngleFromAbove(settings.IsSet(SettingTable.LidarUpsideDown));
        (double sin, double cos) = Math.SinCos(angle + settings[SettingTable.LidarAngle]);
        double x = settings[SettingTable.LidarX] + (point.Range * cos);
        double y = settings[SettingTable.LidarY] + (point.Range * sin);
        return double.Hypot(x, y) - settings[SettingTable.Radius];
    }
}

/// <summary>How the lidar's stream looked during the check.</summary>
public readonly record struct LidarHealth(double TurnsPerS, int GoodFrames, int DamagedFrames);
