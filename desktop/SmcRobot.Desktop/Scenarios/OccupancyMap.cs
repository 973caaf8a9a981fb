namespace SmcRobot.Desktop.Scenarios;

/// <summary>What a map says of one pixel. They are flags so that a set of them can be named.</summary>
[Flags]
internal enum Occupancy : byte
{
    Unknown = 1,
    Free = 2,
    Occupied = 4,
}

/// <summary>A floor as square pixels. Row 0 is at the bottom, and all that lies outside is unknown.</summary>
/// <param name="pixels">Row after row, from the bottom.</param>
/// <param name="resolution">The side of a pixel, in metres.</param>
/// <param name="origin">The lower left corner, and the direction of the rows.</param>
internal sealed class OccupancyMap(Occupancy[] pixels, int columns, double resolution, Pose origin)
{
    private readonly Point _along = Point.Along(origin.Heading);
    private Shape[]? _edges;

    public int Columns => columns;

    public int Rows { get; } = pixels.Length / columns;

    public double Resolution => resolution;

    public Pose Origin => origin;

    /// <summary>The exact border of the free pixels. A body that crosses it has touched something, or left the known floor.</summary>
    public Shape[] Edges => _edges ??= [.. EdgesOf(Occupancy.Free)];

    public Occupancy this[int column, int row] =>
        (uint)column < columns && (uint)row < Rows ? pixels[(row * columns) + column] : Occupancy.Unknown;

    public Occupancy At(Point place)
    {
        Point offset = (1 / resolution) * (place - origin.Position);
        return this[(int)Math.Floor(_along.Dot(offset)), (int)Math.Floor(_along.Cross(offset))];
    }

    /// <summary>The place on the floor that lies this many pixels from the lower left corner.</summary>
    public Point PlaceOf(double column, double row) =>
        origin.Position + (resolution * column * _along) + (resolution * row * _along.Left);

    /// <summary>The exact border between the pixels of these kinds and the rest.</summary>
    public IEnumerable<Shape> EdgesOf(Occupancy open) =>
        Outlines(open).SelectMany(corners => corners.Zip(corners.Skip(1), (from, to) => new Shape(from, to, 0)));

    /// <summary>The same border as closed loops of corners, each with the open pixels on its left. The last corner is the first.</summary>
    public IEnumerable<List<Point>> Outlines(Occupancy open)
    {
        // Every loop runs along the bottom of some open pixel, so those sides are all that need be searched and ticked off.
        var traced = new System.Collections.BitArray(columns * (Rows + 1));
        for (int row = 0; row <= Rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                if (Is(open, column, row) && !Is(open, column, row - 1) && !traced[(row * columns) + column])
                {
                    yield return Trace(open, column, row, traced);
                }
            }
        }
    }

    private bool Is(Occupancy kinds, int column, int row) => (this[column, row] & kinds) != 0;

    // Walks from corner to corner of the pixels. It starts at a corner of the loop, since the search comes from the left.
    private List<Point> Trace(Occupancy open, int firstColumn, int firstRow, System.Collections.BitArray traced)
    {
        List<Point> corners = [PlaceOf(firstColumn, firstRow)];
        (int column, int row, int east, int north) = (firstColumn, firstRow, 1, 0);
        do
        {
            if (east == 1)
            {
                traced[(row * columns) + column] = true;
            }

            (column, row) = (column + east, row + north);
            bool isLeftOpen = Is(open, column + ((east - north - 1) / 2), row + ((north + east - 1) / 2));
            bool isRightOpen = Is(open, column + ((east + north - 1) / 2), row + ((north - east - 1) / 2));
            if (!isLeftOpen || isRightOpen)
            {
                corners.Add(PlaceOf(column, row));
                (east, north) = isLeftOpen ? (north, -east) : (-north, east);
            }
        }
        while ((column, row, east) != (firstColumn, firstRow, 1));

        return corners;
    }
}
