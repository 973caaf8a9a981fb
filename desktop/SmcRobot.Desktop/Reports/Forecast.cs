using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Desktop.Reports;

/// <summary>What the profile and the mission show to be wrong before anything moves.</summary>
internal static class Forecast
{
    // A body reaches at least as far as its wheels. But skid steering acts like a track wider than the true one, so allow for that.
    private const double LeastShareOfHalfTrack = 0.75;

    /// <param name="mayBeCapped">Whether the robot keeps to the uncalibrated speed, unless its profile says that it is calibrated.</param>
    public static IEnumerable<string> WarningsOf(Mission mission, Settings settings, bool mayBeCapped) =>
        new[] { BodyWarning(settings), TimeWarning(mission, settings, mayBeCapped) }
            .Append(BlindStretch.Warning(mission))
            .OfType<string>()
            .Concat(LawWarnings.Of(mission, settings))
            .Concat(WiringWarnings.Of(settings));

    /// <summary>Whether a real robot with this profile drives more slowly than the mission allows, for want of calibration.</summary>
    public static bool IsCapped(Mission mission, Settings settings) =>
        !settings.IsSet(SettingTable.Calibrated) && new Gains(settings, mission.Control).SpeedLimit > Protocol.UncalibratedSpeed;

    /// <summary>Seconds that the run takes at the very least: its straight legs at this speed, setting off, and its pauses.</summary>
    public static double LeastTime(Mission mission, Settings settings, double speed)
    {
        IEnumerable<MissionPoint> stops = MissionPoint.AsDriven(mission);
        double length = stops.Zip(stops.Skip(1), (from, to) => Math.Max(0, from.Place.DistanceTo(to.Place) - from.Reach - to.Reach)).Sum();
        double acceleration = settings[SettingTable.MaxAcceleration];
        double fastest = Math.Min(speed, Math.Sqrt(2 * acceleration * length));
        double driving = length == 0 ? 0 : (length / fastest) + (fastest / (2 * acceleration));
        return driving + (mission.Laps * mission.Pauses.Sum());
    }

    private static string? BodyWarning(Settings settings)
    {
        float radius = settings[SettingTable.Radius];
        float halfTrack = settings[SettingTable.TrackWidth] / 2;
        return radius >= LeastShareOfHalfTrack * halfTrack
            ? null
            : Invariant($"The profile's radius is {radius:0.###} m, ")
                + Invariant($"but by its track_width each wheel is {halfTrack:0.###} m from the centre. ")
                + "The wheels can hit what the body clears, and no contact is reported. Set radius to reach the robot's farthest part.";
    }

    private static string? TimeWarning(Mission mission, Settings settings, bool mayBeCapped)
    {
        double allowed = new Gains(settings, mission.Control).SpeedLimit;
        bool isCapped = mayBeCapped && IsCapped(mission, settings);
        double speed = isCapped ? Protocol.UncalibratedSpeed : allowed;
        double least = LeastTime(mission, settings, speed);
        if (least <= mission.TimeLimit)
        {
            return null;
        }

        string why = isCapped ? ", the most that a real robot drives until it is calibrated" : "";
        bool calibratingHelps = LeastTime(mission, settings, allowed) <= mission.TimeLimit;
        return Invariant($"The route cannot fit in time_limit, {mission.TimeLimit:G6} s: ")
            + Invariant($"it takes at least {least:0.0} s at {speed:0.###} m/s{why}. ")
            + (calibratingHelps ? "Raise time_limit, or run `smc-robot calibrate`." : "Raise time_limit, or shorten the run.");
    }
}
