using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace SmcRobot.Desktop.Planning;

/// <summary>Chooses the landmarks that a board gets for its position fix, and makes the grid that names the nearest.</summary>
internal static class FixMapBuilder
{
    // In metres. Few cells of this size hold two faces that look the same way.
    private const double SmallestCell = 0.5;
    private const double CellGrowth = 1.05;

    // A cell names nothing further off than this, in metres. So an empty cell tells the robot that it is off the map.
    private const double FarthestNamed = 2;

    // A face looks along an axis if its normal has this much of it. So one that slants by over 22 degrees looks along two.
    private const double LeastFacing = 0.38;

    private const int LandmarkBytes = sizeof(float) * FixMap.FaceSize;
    private const int HeaderBytes = 64;

    private static readonly Point[] Facings = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];

    /// <param name="route">The corners of the way that the robot will take.</param>
    /// <param name="keepsToRoute">False where the robot may go anywhere, and should be given all that fits.</param>
    /// <param name="room">The most bytes that the map may take. With less, it has fewer landmarks and larger cells.</param>
    public static FixMap Build(Landmarks landmarks, IReadOnlyList<Point> route, bool keepsToRoute, int room = int.MaxValue)
    {
        Point[] viewpoints = [.. Landmarks.ViewpointsOn(route)];
        Dictionary<Shape, int> sightings = viewpoints.SelectMany(landmarks.SeenFrom).CountBy(seen => seen.Landmark).ToDictionary();
        IEnumerable<Shape> wanted = keepsToRoute ? viewpoints.SelectMany(landmarks.Near).Distinct() : landmarks.All;
        Shape[] chosen =
        [
            .. wanted.OrderByDescending(sightings.GetValueOrDefault)
                .ThenBy(landmark => viewpoints.Min(landmark.DistanceTo))
                .Take(Math.Min(FixMap.MostLandmarks, room / 2 / LandmarkBytes)),
        ];

        Envelope area = BoundsOf(chosen.Select(landmark => landmark.Bounds).DefaultIfEmpty(BoundsOf(route[0])), SmallestCell);
        Envelope inReach = BoundsOf(route.Select(BoundsOf), Landmarks.Reach);
        int mostCells = Math.Min(FixMap.MostCells, (room - HeaderBytes - (chosen.Length * LandmarkBytes)) / FixMap.Facings);
        return Build(chosen, keepsToRoute ? area.Intersection(inReach) : area, mostCells);
    }

    /// <summary>The map of just these landmarks, for hits within this area.</summary>
    private static FixMap Build(Shape[] landmarks, Envelope area, int mostCells)
    {
        Shape[] faces = [.. landmarks.Where(landmark => !landmark.IsDisc)];
        Shape[] discs = [.. landmarks.Where(landmark => landmark.IsDisc)];
        Shape[] numbered = [.. faces, .. discs];
        double size = SmallestCell;
        while (Math.Ceiling(area.Width / size) * Math.Ceiling(area.Height / size) > mostCells)
        {
            size *= CellGrowth;
        }

        int columns = (int)Math.Ceiling(area.Width / size);
        return new FixMap
        {
            OriginX = (float)area.MinX,
            OriginY = (float)area.MinY,
            CellSize = (float)size,
            Columns = columns,
            Faces = [.. faces.SelectMany(NumbersOf).Select(number => (float)number)],
            Discs = [.. discs.SelectMany(disc => new[] { disc.From.X, disc.From.Y, disc.Radius }).Select(number => (float)number)],
            Cells =
            [
                .. from row in Enumerable.Range(0, (int)Math.Ceiling(area.Height / size))
                   from column in Enumerable.Range(0, columns)
                   from facing in Facings
                   select EntryFor(numbered, new Point(area.MinX, area.MinY) + (size * new Point(column + 0.5, row + 0.5)), facing, size),
            ],
        };
    }

    private static byte EntryFor(Shape[] landmarks, Point centre, Point facing, double cellSize)
    {
        (double least, int entry) = (Math.Max(FarthestNamed, cellSize), 0);
        foreach ((int index, Shape landmark) in landmarks.Index())
        {
            // A thin post stops few beams, so it must not displace a wall that runs through the same cell.
            double distance = landmark.DistanceTo(centre) + (landmark.IsDisc ? Math.Max(0, (cellSize / 2) - landmark.Radius) : 0);
            if (distance < least && (landmark.IsDisc || Landmarks.NormalOf(landmark, centre).Dot(facing) > LeastFacing))
            {
                (least, entry) = (distance, index + 1);
            }
        }

        return (byte)entry;
    }

    private static double[] NumbersOf(Shape face)
    {
        Point normal = Landmarks.NormalOf(face, face.From);
        return [normal.X, normal.Y, normal.Dot(face.From), normal.Cross(face.To), normal.Cross(face.From)];
    }

    private static Envelope BoundsOf(Point place) => new(place.X, place.X, place.Y, place.Y);

    private static Envelope BoundsOf(IEnumerable<Envelope> parts, double border)
    {
        Envelope bounds = parts.Aggregate(new Envelope(), (whole, part) => whole.ExpandedBy(part));
        bounds.ExpandBy(border);
        return bounds;
    }
}
