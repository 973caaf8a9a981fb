using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Mapping;

/// <summary>The hits of a tour so far, kept so as to tell quickly which straight surface lies near a new one.</summary>
internal sealed class Surfaces
{
    // A surface is fitted to the hits within this many metres. It is also the side of a cell.
    private const double Reach = 0.2;

    // A cell keeps its first hits, so that what was seen early, before the error grew, stays the reference.
    private const int MostInACell = 48;
    private const int LeastForALine = 6;

    // A surface spreads further than this along its line, and less than this across it. Both are deviations, in metres.
    private const double LeastLength = 0.04;
    private const double MostThickness = 0.02;

    private readonly Dictionary<(int Column, int Row), List<Beam>> _cells = [];
    private readonly List<Point> _near = [];

    public void Add(Beam beam)
    {
        (int, int) key = CellOf(beam.Hit);
        List<Beam> cell = _cells.GetValueOrDefault(key) ?? (_cells[key] = []);
        if (cell.Count(other => IsFromTheSameSide(other, beam)) < MostInACell)
        {
            cell.Add(beam);
        }
    }

    /// <summary>The surface that a beam may have met; null at a corner, at a thin leg, or where little has been seen.</summary>
    public FittedLine? Near(Beam beam)
    {
        (int column, int row) = CellOf(beam.Hit);
        _near.Clear();
        for (int index = 0; index < 9; index++)
        {
            foreach (Beam other in _cells.GetValueOrDefault((column + (index % 3) - 1, row + (index / 3) - 1)) ?? [])
            {
                if (other.Hit.DistanceTo(beam.Hit) < Reach && IsFromTheSameSide(other, beam))
                {
                    _near.Add(other.Hit);
                }
            }
        }

        return _near.Count >= LeastForALine
            && FittedLine.Through(_near) is { Along: > LeastLength * LeastLength, Across: < MostThickness * MostThickness } line
                ? line
                : null;
    }

    // The two faces of a thin wall must not be taken for one.
    private static bool IsFromTheSameSide(Beam one, Beam other) => one.Step.Dot(other.Step) > 0;

    private static (int Column, int Row) CellOf(Point place) => ((int)Math.Floor(place.X / Reach), (int)Math.Floor(place.Y / Reach));
}
