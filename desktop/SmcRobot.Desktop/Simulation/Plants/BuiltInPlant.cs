using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Simulation.Plants;

/// <summary>The project's own <see cref="SimulatedRobot"/>, which has no mass and a perfect floor.</summary>
internal sealed class BuiltInPlant : IPlant
{
    public BuiltInPlant(Settings settings, Pose start, PlantKind kind, int seed)
    {
        Robot = new SimulatedRobot(settings, kind, seed);
        Robot.Place(start.X, start.Y, start.Heading);
        Left = new WiredWheel(Robot.Left);
        Right = new WiredWheel(Robot.Right);
    }

    public SimulatedRobot Robot { get; }

    public WiredWheel Left { get; }

    public WiredWheel Right { get; }

    public PlantState State => new((int)Left.Counts, (int)Right.Counts, new Pose(Robot.X, Robot.Y, Robot.Heading));

    public int LongestStepMicroseconds => 10_000;

    public void SetDuties(float left, float right) => Robot.SetDuties(Left.Feel(left, coasts: false), Right.Feel(right, coasts: false));

    public void Advance(int microseconds)
    {
        Robot.Advance(microseconds);
        Left.FollowWheel();
        Right.FollowWheel();
    }

    public void Dispose()
    {
    }
}
