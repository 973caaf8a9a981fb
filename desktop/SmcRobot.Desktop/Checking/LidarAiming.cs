using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Scanning;
using static System.FormattableString;

namespace SmcRobot.Desktop.Checking;

/// <summary>Finds how the lidar is mounted, from a bottle that the person stands ahead of the robot and then to its left.</summary>
internal static class LidarAiming
{
    public const string AheadQuestion = "Stand a can or a bottle (not a clear one) 0.3 m ahead of the robot, on its centre line.\n"
        + "It must reach the lidar's beam. Step back. Is it there?";

    public const string LeftQuestion = "Move it to 0.3 m from the robot's LEFT wheel, as if you rode the robot. Step back. Is it there?";

    private const double Degree = Math.PI / 180;

    // Nobody places a bottle better than this, so a smaller difference from the setting is left alone.
    private const double Agreement = 4 * Degree;
    private const double SideAgreement = 35 * Degree;

    // A new point is nearer, by more than the noise, than all that was seen in its direction before.
    private const double SameDirection = 1.5 * Degree;
    private const double NearerMetres = 0.06;
    private const double FarthestFromBodyMetres = 0.6;

    // The bottle is the nearest new thing. Whatever else is this near to that point is part of it.
    private const double BottleAngle = 25 * Degree;
    private const double BottleDepthMetres = 0.08;
    private const int FewestPoints = 10;

    private const string NoBottle = "The lidar saw no new thing within 0.6 m of the robot. Use something that is not clear or black, "
        + "and that is tall enough to reach the beam. Keep it away until you are asked for it.";

    /// <param name="empty">What the lidar saw before there was any bottle.</param>
    public static string? Run(CheckSession check, LidarScan empty)
    {
        if (check.Person is not { } person || !person.Agrees(AheadQuestion))
        {
            check.Result.Warn("Which way the lidar points was not tested.");
            return null;
        }

        Settings settings = check.Keeper.Settings;
        if (FindBottle(check, empty) is not { } ahead)
        {
            return NoBottle;
        }

        // One bottle cannot tell an upright lidar from one that hangs upside down, and so sees left for right.
        if (!person.Agrees(LeftQuestion))
        {
            check.Result.Warn("Whether the lidar is the right way up was not tested.");
            return Correct(check, person, ahead, settings.IsSet(SettingTable.LidarUpsideDown));
        }

        if (FindBottle(check, empty) is not { } beside)
        {
            return NoBottle;
        }

        double moved = Wrapped(beside.Angle - ahead.Angle);
        bool isUpsideDown = moved < 0;
        if (Math.Abs(BearingFromAxle(beside, ahead, isUpsideDown, settings) - (90 * Degree)) > SideAgreement)
        {
            return Invariant($"The lidar saw the bottle move by {Math.Abs(moved) / Degree:0} degrees, not 90. ")
                + "Clear the space and try again.";
        }

        check.Result.LidarUpsideDown = isUpsideDown;
        return Correct(check, person, ahead, isUpsideDown);
    }

    // From a lidar beside the centre line, the bottle is not quite straight ahead.
    private static double MountAngle(LidarPoint ahead, bool isUpsideDown, Settings settings) =>
        Wrapped(Math.Asin(Math.Clamp(-settings[SettingTable.LidarY] / ahead.Range, -1, 1)) - ahead.AngleFromAbove(isUpsideDown));

    private static double BearingFromAxle(LidarPoint point, LidarPoint ahead, bool isUpsideDown, Settings settings)
    {
        (double sin, double cos) = Math.SinCos(point.AngleFromAbove(isUpsideDown) + MountAngle(ahead, isUpsideDown, settings));
        return Math.Atan2(settings[SettingTable.LidarY] + (point.Range * sin), settings[SettingTable.LidarX] + (point.Range * cos));
    }

    // It is saved at once, since the test run that follows steers by it.
    private static string? Correct(CheckSession check, IOperator person, LidarPoint ahead, bool isUpsideDown)
    {
        Settings settings = check.Keeper.Settings;
        double angle = MountAngle(ahead, isUpsideDown, settings);
        check.Result.LidarAngleRad = Math.Round(angle, 3);

        Dictionary<Setting, float> changes = [];
        List<string> findings = [];
        if (isUpsideDown != settings.IsSet(SettingTable.LidarUpsideDown))
        {
            changes[SettingTable.LidarUpsideDown] = isUpsideDown ? 1 : 0;
            findings.Add($"The lidar sees on the right what stands on the left, so it is {(isUpsideDown ? "upside down" : "upright")}.");
        }

        double error = Math.Abs(Wrapped(angle - settings[SettingTable.LidarAngle]));
        if (error >= Agreement)
        {
            changes[SettingTable.LidarAngle] = (float)Math.Round(angle, 2);
            findings.Add(Invariant($"The lidar points {error / Degree:0} degrees away from where lidar_angle says."));
        }

        if (changes.Count == 0)
        {
            return null;
        }

        string found = string.Join(' ', findings);
        if (!person.Agrees($"{found}\n{check.Keeper.Describe(changes)}\nSave this to {check.Keeper.Profile} and the board?"))
        {
            return $"{found} Mount the lidar as the settings say, or let the check save how it is.";
        }

        check.Keeper.Save(changes);
        return null;
    }

    private static LidarPoint? FindBottle(CheckSession check, LidarScan empty)
    {
        double farthest = check.Keeper.Settings[SettingTable.Radius] + FarthestFromBodyMetres;
        LidarPoint[] before = [.. empty.Points.Where(point => point.IsReal)];
        LidarPoint[] fresh =
        [
            .. from point in LidarStage.Scan(check.Robot).Points
               where point.IsReal && point.Range < farthest
               where !before.Any(old => old.AngleTo(point) < SameDirection && old.Range < point.Range + NearerMetres)
               orderby point.Range
               select point,
        ];

        LidarPoint[] Around(LidarPoint middle) =>
            [.. fresh.Where(point => point.AngleTo(middle) < BottleAngle && Math.Abs(point.Range - middle.Range) < BottleDepthMetres)];

        return fresh.Select(Around).FirstOrDefault(points => points.Length >= FewestPoints) is { } bottle
            ? new LidarPoint(
                Math.Atan2(bottle.Sum(point => Math.Sin(point.Angle)), bottle.Sum(point => Math.Cos(point.Angle))),
                bottle.Average(point => point.Range),
                bottle[0].Intensity)
            : null;
    }

    private static double Wrapped(double angle) => Math.IEEERemainder(angle, Math.Tau);
}
