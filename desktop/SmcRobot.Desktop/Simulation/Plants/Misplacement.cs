using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation.Plants;

/// <summary>A plant that began somewhere else than it was told to. The robot cannot know, so all its path is moved alike.</summary>
internal sealed record Misplacement(Pose Asked, Pose Found)
{
    // A physics engine's body settles by less than this, in metres and in radians.
    private const double Settling = 0.01;

    public string Warning => $"The plant's first answer is at {Describe(Found)}, but the scenario's start is {Describe(Asked)}. "
        + "The whole path is off by that much. The plant should begin at the x_m, y_m and heading_rad of its first line.";

    private double Turn => Math.IEEERemainder(Found.Heading - Asked.Heading, Math.Tau);

    /// <summary>Null when the plant began where it should.</summary>
    public static Misplacement? Of(Pose asked, Pose found)
    {
        var start = new Misplacement(asked, found);
        return asked.Position.DistanceTo(found.Position) > Settling || Math.Abs(start.Turn) > Settling ? start : null;
    }

    /// <summary>How far from a place the wrong start alone leaves a robot that believes it is there, in metres.</summary>
    public double ErrorAt(Point believed)
    {
        Point driven = believed - Asked.Position;
        Point turned = (driven.X * Point.Along(Turn)) + (driven.Y * Point.Along(Turn + (Math.PI / 2)));
        return believed.DistanceTo(Found.Position + turned);
    }

    private static string Describe(Pose pose) =>
        FormattableString.Invariant($"x {pose.X:0.###} m, y {pose.Y:0.###} m, heading {pose.Heading:0.###} rad");
}
