using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Planning;

/// <summary>A part of a route on which the landmarks in view do not fix the position in both directions, as in a bare corridor.</summary>
/// <param name="Length">In metres.</param>
internal readonly record struct BlindStretch(Point From, Point To, double Length)
{
    // Uncalibrated wheels are up to 1% out, so over this many metres they lose more than a goal's usual tolerance.
    private const double Harmless = 6;

    // A hit fixes the position along its normal. The direction that is worst off should get about one hit of a turn.
    private const double LeastHits = 0.5;

    /// <summary>What to tell the user before the run, or null if all is well or the mission has no position fix.</summary>
    public static string? Warning(Mission mission) => mission.FixMap switch
    {
        null => null,
        { Faces: [], Discs: [] } => "No known wall or disc is within the lidar's reach, so the robot has nothing to fix its position on.",
        var map when Along(Landmarks.Of(map), [.. MissionPoint.AllOf(mission).Select(point => point.Place)]) is { } stretch =>
            FormattableString.Invariant($"For {stretch.Length:0} m, from {stretch.From} to {stretch.To}, the lidar has nothing to fix on ")
            + "in one direction or both, as in a bare corridor or an open hall. The position drifts there, by about 1% of that length "
            + "if the robot is not calibrated. Add something to the room and to the map, or take another way.",
        _ => null,
    };

    /// <summary>The longest on a route; null where none is long enough to matter.</summary>
    public static BlindStretch? Along(Landmarks landmarks, IReadOnlyList<Point> route)
    {
        BlindStretch longest = default;
        BlindStretch? present = null;
        foreach (Point place in Landmarks.ViewpointsOn(route))
        {
            present = IsFixed(landmarks, place) ? null : new(present?.From ?? place, place, (present?.Length ?? 0) + Landmarks.Spacing);
            longest = present?.Length > longest.Length ? present.Value : longest;
        }

        return longest.Length >= Harmless ? longest : null;
    }

    // With each normal's opposite beside it, their least variance is the mean of what a hit tells about the worst direction.
    private static bool IsFixed(Landmarks landmarks, Point place)
    {
        Point[] normals = [.. landmarks.SeenFrom(place).Select(seen => Landmarks.NormalOf(seen.Landmark, seen.Place))];
        return normals.Length > 0
            && normals.Length * FittedLine.Through([.. normals, .. normals.Select(normal => -1 * normal)]).Across >= LeastHits;
    }
}
