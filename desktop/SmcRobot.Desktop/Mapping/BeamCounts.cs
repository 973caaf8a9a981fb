using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Mapping;

/// <summary>Makes a map by counting, for each pixel, the beams that ended in it and those that passed through.</summary>
internal sealed class BeamCounts
{
    /// <summary>The side of a pixel, in metres.</summary>
    public const double Resolution = 0.05;

    private const int Border = 3;

    // A beam clears nothing this near its end, in metres, where its own error could wear a wall away.
    private const double Spared = 0.06;

    // A pixel is occupied by this many hits, if they are this share of the beams that reached it. Someone who walks by leaves less.
    private const int LeastHits = 2;
    private const double LeastShare = 0.2;

    // An unknown pixel with this many free ones among its eight neighbours lay between two beams.
    private const int Surrounded = 5;

    private readonly Point _origin;
    private readonly int _columns;
    private readonly int[] _hits;
    private readonly int[] _passes;

    /// <param name="places">All that the map must cover.</param>
    /// <exception cref="InputException">That is too much.</exception>
    public BeamCounts(IReadOnlyCollection<Point> places)
    {
        static double Below(double metres) => Math.Round(Resolution * (Math.Floor(metres / Resolution) - Border), 2);
        _origin = new Point(Below(places.Min(place => place.X)), Below(places.Min(place => place.Y)));
        _columns = (int)((places.Max(place => place.X) - _origin.X) / Resolution) + Border + 1;
        int rows = (int)((places.Max(place => place.Y) - _origin.Y) / Resolution) + Border + 1;
        _hits = (long)_columns * rows <= MapImage.MostPixels
            ? new int[_columns * rows]
            : throw new InputException($"the map would have {_columns} by {rows} pixels, which is too many; map a smaller place");
        _passes = new int[_hits.Length];
    }

    public void Add(Beam beam)
    {
        double length = beam.Step.Length;
        int last = -1;
        for (double done = 0; done < length - Spared; done += Resolution / 2)
        {
            int pixel = PixelOf(beam.From + (done / length * beam.Step));
            _passes[pixel] += pixel == last ? 0 : 1;
            last = pixel;
        }

        _hits[PixelOf(beam.Hit)]++;
    }

    public OccupancyMap ToMap()
    {
        bool IsFree(int pixel) => pixel >= 0 && pixel < _hits.Length && _passes[pixel] > 0 && !IsOccupied(pixel);
        int FreeRound(int pixel) => Enumerable.Range(0, 9).Count(index => IsFree(pixel + (index % 3) - 1 + (((index / 3) - 1) * _columns)));
        IEnumerable<Occupancy> pixels = Enumerable.Range(0, _hits.Length).Select(pixel =>
            IsOccupied(pixel) ? Occupancy.Occupied
            : IsFree(pixel) || FreeRound(pixel) >= Surrounded ? Occupancy.Free
            : Occupancy.Unknown);
        return new OccupancyMap([.. pixels], _columns, Resolution, new Pose(_origin.X, _origin.Y, 0));
    }

    private bool IsOccupied(int pixel) =>
        _hits[pixel] >= (_passes[pixel] == 0 ? 1 : Math.Max(LeastHits, LeastShare * (_hits[pixel] + _passes[pixel])));

    private int PixelOf(Point place) => ((int)((place.Y - _origin.Y) / Resolution) * _columns) + (int)((place.X - _origin.X) / Resolution);
}
