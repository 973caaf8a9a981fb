using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>Finds the shape that is nearest to a moving point, without looking at them all for each small move.</summary>
internal sealed class NearestShape(Shape[] shapes)
{
    // Metres that the point may move before the candidates are chosen again.
    private const double Slack = 0.25;

    private Shape[] _candidates = [];
    private Point? _chosenAt;

    /// <summary>Null when there are no shapes.</summary>
    public Shape? To(Point point)
    {
        if (shapes.Length == 0)
        {
            return null;
        }

        if (!(_chosenAt?.DistanceTo(point) < Slack))
        {
            ChooseCandidates(point);
        }

        return _candidates.MinBy(shape => shape.DistanceTo(point));
    }

    // A move takes the nearest shape at most that much further, and brings any other at most that much nearer.
    private void ChooseCandidates(Point point)
    {
        double reach = shapes.Min(shape => shape.DistanceTo(point)) + (2 * Slack);
        _candidates = Array.FindAll(shapes, shape => shape.DistanceTo(point) <= reach);
        _chosenAt = point;
    }
}
