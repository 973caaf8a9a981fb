using System;

namespace SmcRobot.Plant.Lidar;

/// <summary>
/// The discs and walls that a simulated lidar looks at. A grid lists the solids in each cell, so that a ray meets only those
/// along its way. The grid covers 32 m round the lidar and moves with it, so its memory does not grow with the world's size.
/// </summary>
internal sealed class SimulatedWorld
{
    private const double CellMetres = 0.25;
    private const int Side = 128;

    // A little over half the diagonal of a square whose side is 1.
    private const double HalfDiagonal = 0.7072;

    private readonly SolidList _all = new();
    private SolidList?[]? _cells;
    private int _firstColumn;
    private int _firstRow;

    internal Solid AddDisc(double x, double y, double radius) => Add(new SolidDisc(x, y, radius));

    internal Solid AddWall(double fromX, double fromY, double toX, double toY) => Add(new SolidWall(fromX, fromY, toX, toY));

    internal void Remove(Solid solid)
    {
        _all.Remove(solid);
        Mark(solid, isThere: false, _firstColumn, _firstRow, Side);
    }

    /// <summary>The distance along a unit vector to the first solid within reach, or <see cref="Solid.Missed"/>.</summary>
    /// <param name="reach">Up to 15 m, which the grid can hold on every side.</param>
    internal double Cast(double x, double y, double cos, double sin, double reach)
    {
        if (_cells == null || !Covers(x - reach, y - reach) || !Covers(x + reach, y + reach))
        {
            CentreOn(x, y);
        }

        // The walk of Amanatides and Woo: step into whichever of the next column and the next row the ray enters first.
        int column = IndexOf(x);
        int row = IndexOf(y);
        int columnStep = cos < 0 ? -1 : 1;
        int rowStep = sin < 0 ? -1 : 1;
        double perX = 1 / ((cos * columnStep) + 1e-12);
        double perY = 1 / ((sin * rowStep) + 1e-12);
        double nextColumn = perX * (cos < 0 ? x - (column * CellMetres) : ((column + 1) * CellMetres) - x);
        double nextRow = perY * (sin < 0 ? y - (row * CellMetres) : ((row + 1) * CellMetres) - y);
        double nearest = reach;
        while (true)
        {
            if (_cells![CellAt(column, row)] is { } solids)
            {
                nearest = solids.Meet(x, y, cos, sin, nearest);
            }

            if (nearest <= nextColumn && nearest <= nextRow)
            {
                return nearest < reach ? nearest : Solid.Missed;
            }

            if (nextColumn < nextRow)
            {
                column += columnStep;
                nextColumn += perX * CellMetres;
            }
            else
            {
                row += rowStep;
                nextRow += perY * CellMetres;
            }
        }
    }

    private static int IndexOf(double metres) => (int)Math.Floor(metres / CellMetres);

    private static int CellAt(int column, int row) => (column & (Side - 1)) + ((row & (Side - 1)) * Side);

    private Solid Add(Solid solid)
    {
        _all.Add(solid);
        Mark(solid, isThere: true, _firstColumn, _firstRow, Side);
        return solid;
    }

    private bool Covers(double x, double y)
    {
        int column = IndexOf(x) - _firstColumn;
        int row = IndexOf(y) - _firstRow;
        return column >= 0 && column < Side && row >= 0 && row < Side;
    }

    private void CentreOn(double x, double y)
    {
        _cells = new SolidList[Side * Side];
        _firstColumn = IndexOf(x) - (Side / 2);
        _firstRow = IndexOf(y) - (Side / 2);
        for (int index = 0; index < _all.Count; index++)
        {
            Mark(_all[index], isThere: true, _firstColumn, _firstRow, Side);
        }
    }

    // Lists a solid in each cell of a square that its outline may cross, or strikes it out. A square that it may cross is quartered.
    private void Mark(Solid solid, bool isThere, int column, int row, int side)
    {
        double distance = solid.DistanceTo((column + (0.5 * side)) * CellMetres, (row + (0.5 * side)) * CellMetres);
        if (_cells == null || distance > HalfDiagonal * side * CellMetres)
        {
            return;
        }

        if (side > 1)
        {
            int half = side / 2;
            Mark(solid, isThere, column, row, half);
            Mark(solid, isThere, column + half, row, half);
            Mark(solid, isThere, column, row + half, half);
            Mark(solid, isThere, column + half, row + half, half);
            return;
        }

        int cell = CellAt(column, row);
        SolidList solids = _cells[cell] ?? new SolidList();
        _cells[cell] = solids;
        if (isThere)
        {
            solids.Add(solid);
        }
        else
        {
            solids.Remove(solid);
        }
    }
}
