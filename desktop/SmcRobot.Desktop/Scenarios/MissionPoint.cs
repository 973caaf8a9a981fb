using SmcRobot.Core.Configuration;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>A point of a mission's route, unpacked from the array of floats in which a board keeps it.</summary>
/// <param name="Reach">How near the robot must come, in metres; 0 for the start and for a mere bend.</param>
internal readonly record struct MissionPoint(Point Place, double Reach)
{
    /// <summary>The start, each point of the route, and the goal. With laps, the last is where the loop closes.</summary>
    public static MissionPoint[] AllOf(Mission mission) =>
    [
        new(new Point(mission.StartX, mission.StartY), 0),
        .. Enumerable.Range(0, mission.Route.Length / Mission.RoutePointSize).Select(index => At(mission, index)),
        mission.Laps > 1 ? At(mission, mission.LapStart) : GoalOf(mission),
    ];

    /// <summary>The points in the order in which the robot comes to them, through every lap.</summary>
    public static IEnumerable<MissionPoint> AsDriven(Mission mission)
    {
        MissionPoint[] all = AllOf(mission);
        MissionPoint[] lap = all[(mission.LapStart + 1)..^1];
        return mission.Laps == 1 ? all : all.Take(mission.LapStart + 1)
            .Concat(Enumerable.Repeat(lap, mission.Laps - 1).SelectMany(points => points))
            .Concat(lap.Take(mission.LapEnd - mission.LapStart))
            .Append(GoalOf(mission));
    }

    private static MissionPoint GoalOf(Mission mission) => new(new Point(mission.GoalX, mission.GoalY), mission.Tolerance);

    private static MissionPoint At(Mission mission, int index)
    {
        ReadOnlySpan<float> point = mission.Route.AsSpan(index * Mission.RoutePointSize);
        return new MissionPoint(new Point(point[0], point[1]), point[3]);
    }
}
