using System.Numerics;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Desktop.Checking;

/// <summary>Finds how the gyro lies in the robot, from gravity. Every direction here is "up", along the chip's own axes.</summary>
internal static class GyroLevelling
{
    // In degrees. The accelerometer's own offset may turn gravity by 6, and no stand is quite level. An error this large takes 1.5%
    // off each turn, which is less than a new chip's scale may be off.
    private const double Agreement = 10;

    // Shares of gravity. A sound accelerometer is within a tenth, and a poor copy within a third.
    private const double LeastGravity = 0.6;
    private const double MostGravity = 1.4;

    private static readonly Vector3[] Axes = [Vector3.UnitZ, -Vector3.UnitZ, Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY];

    /// <summary>Most boards are mounted square, so a direction that is near one of the chip's axes is taken to be that axis.</summary>
    public static Vector3 UpOf(Vector3 gravity) =>
        Axes.FirstOrDefault(axis => DegreesBetween(axis, gravity) < Agreement, Vector3.Normalize(gravity));

    /// <summary>How far the chip's board is from level, in degrees: 90 on its edge.</summary>
    public static double TiltOf(Vector3 up) => Math.Round(DegreesBetween(Vector3.UnitZ, up with { Z = Math.Abs(up.Z) }), 1);

    public static string? Problem(Vector3 gravity, bool hasAllAxes) => (double)gravity.Length() switch
    {
        < LeastGravity when !hasAllAxes => "The gyro is not level, and this board's firmware cannot allow for that. Run `smc-robot flash`.",
        (< LeastGravity or > MostGravity) and var share =>
            Invariant($"The gyro's chip feels {share:0.0} of gravity, so it cannot tell whether it is level. Replace it."),
        _ => null,
    };

    // A robot may have been laid on its back to free its wheels, which gravity alone cannot tell.
    public static string? Run(CheckSession check, Vector3 up)
    {
        Settings settings = check.Keeper.Settings;
        double error = DegreesBetween(up, BelievedUp(settings));
        if (error < Agreement)
        {
            return null;
        }

        Dictionary<Setting, float> changes = ChangesFor(up, settings);
        string found = Invariant($"The gyro's chip is {check.Result.Gyro?.Mounting}, {error:0} degrees from what the settings say.");
        if (check.Person is not { } person)
        {
            string values = string.Join(", ", changes.Select(each => $"{each.Key.Key} to {ProfileFile.Format(each.Key, each.Value)}"));
            return $"{found} If the robot is level and the right way up, set {values}.";
        }

        if (!person.Agrees($"{found} Is the robot level and the right way up, as it is when it drives?"))
        {
            check.Result.Warn("How the gyro is mounted was not tested. Stand the robot as it drives, and check again.");
            return null;
        }

        foreach ((Setting setting, float value) in changes)
        {
            check.Change(setting, value);
        }

        return null;
    }

    private static Vector3 BelievedUp(Settings settings)
    {
        (float x, float y) = (settings[SettingTable.GyroTiltX], settings[SettingTable.GyroTiltY]);
        float z = MathF.Sqrt(Math.Max(1 - (x * x) - (y * y), 0));
        return new Vector3(x, y, settings.IsSet(SettingTable.GyroReversed) ? -z : z);
    }

    private static Dictionary<Setting, float> ChangesFor(Vector3 up, Settings settings)
    {
        // A calibration may have made up for the tilt with a larger scale, which would now count twice.
        float scale = settings[SettingTable.GyroScale];
        float scaleWithoutTilt = scale * Math.Abs(Vector3.Dot(up, BelievedUp(settings)));
        Dictionary<Setting, double> wanted = new()
        {
            [SettingTable.GyroReversed] = up.Z < 0 ? 1 : 0,
            [SettingTable.GyroTiltX] = up.X,
            [SettingTable.GyroTiltY] = up.Y,
            [SettingTable.GyroScale] = Math.Abs(scaleWithoutTilt - 1) < Math.Abs(scale - 1) ? scaleWithoutTilt : scale,
        };
        return wanted.Where(each => each.Value != settings[each.Key])
            .ToDictionary(each => each.Key, each => SettingsKeeper.Rounded(each.Key, each.Value));
    }

    private static double DegreesBetween(Vector3 first, Vector3 second) =>
        double.RadiansToDegrees(Math.Atan2(Vector3.Cross(first, second).Length(), Vector3.Dot(first, second)));
}
