using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Mapping;

/// <summary>One period of a tour.</summary>
/// <param name="Time">In seconds.</param>
/// <param name="Pose">Where the robot was. At first that is by dead reckoning.</param>
/// <param name="Hits">What the lidar saw, in metres ahead of the axle and to its left.</param>
internal sealed record Glimpse(double Time, Pose Pose, Point[] Hits)
{
    /// <summary>Every point that the lidar saw, in the same frame. Only a tour over Wi-Fi has them.</summary>
    public Point[] Stream { get; init; } = [];

    /// <param name="lidar">The lidar's place on the robot.</param>
    public IEnumerable<Beam> Beams(Point lidar) => Hits.Select(hit => new Beam(Pose.ToFloor(lidar), Pose.ToFloor(hit)));

    public IEnumerable<Beam> StreamedBeams(Point lidar) => (this with { Hits = Stream }).Beams(lidar);
}

/// <summary>A beam of the lidar, as a line on the floor.</summary>
internal readonly record struct Beam(Point From, Point Hit)
{
    public Point Step => Hit - From;
}
