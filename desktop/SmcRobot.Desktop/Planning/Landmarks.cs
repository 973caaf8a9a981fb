using NetTopologySuite.Index.Strtree;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace SmcRobot.Desktop.Planning;

/// <summary>What the position fix can use: discs, and faces that are seen only from their left.</summary>
internal sealed class Landmarks
{
    /// <summary>How far the lidar reports, in metres.</summary>
    public const double Reach = 4;

    /// <summary>Metres between the places from which a route's view is judged.</summary>
    public const double Spacing = 0.5;

    private const int Beams = 48;

    // The lidar seldom meets a thinner disc, in metres.
    private const double ThinnestDisc = 0.015;

    private readonly STRtree<Shape> _index = new();

    public Landmarks(IEnumerable<Shape> shapes)
    {
        All = [.. shapes];
        Array.ForEach(All, shape => _index.Insert(shape.Bounds, shape));
    }

    public Shape[] All { get; }

    /// <summary>All that the robot is told of. A wall of no thickness has a face on each side.</summary>
    public static Landmarks Of(Scenario known) => new(
    [
        .. known.Map is { } map ? MapFaces.Of(map) : [],
        .. known.Walls.Where(wall => wall.From != wall.To)
            .SelectMany(wall => new Shape[] { new(wall.From, wall.To, 0), new(wall.To, wall.From, 0) }),
        .. known.Obstacles.Where(disc => disc.Radius >= ThinnestDisc).Select(Shape.Of),
    ]);

    /// <summary>Those that a board was given.</summary>
    public static Landmarks Of(FixMap map) => new(
    [
        .. from face in map.Faces.Chunk(FixMap.FaceSize)
           let normal = new Point(face[0], face[1])
           select new Shape((face[2] * normal) + (face[4] * normal.Left), (face[2] * normal) + (face[3] * normal.Left), 0),
        .. map.Discs.Chunk(Mission.DiscSize).Select(disc => Shape.Of(new Disc(disc[0], disc[1], disc[2]))),
    ]);

    /// <summary>Places along a route, <see cref="Spacing"/> apart.</summary>
    public static IEnumerable<Point> ViewpointsOn(IReadOnlyList<Point> route)
    {
        yield return route[0];
        double ahead = Spacing;
        foreach ((Point from, Point to) in route.Zip(route.Skip(1)))
        {
            double length = from.DistanceTo(to);
            for (; ahead <= length; ahead += Spacing)
            {
                yield return from + (ahead / length * (to - from));
            }

            ahead -= length;
        }
    }

    /// <summary>The unit normal that points out of a landmark, at a place on it.</summary>
    public static Point NormalOf(Shape landmark, Point place)
    {
        Point outward = landmark.IsDisc ? place - landmark.From : (landmark.To - landmark.From).Left;
        return 1 / outward.Length * outward;
    }

    public IEnumerable<Shape> Near(Point place) =>
        _index.Query(new Envelope(place.X - Reach, place.X + Reach, place.Y - Reach, place.Y + Reach))
            .Where(landmark => landmark.DistanceTo(place) < Reach);

    /// <summary>What each beam of one turn meets from a place, and where.</summary>
    public IEnumerable<(Shape Landmark, Point Place)> SeenFrom(Point place)
    {
        Shape[] near = [.. Near(place)];
        for (int index = 0; index < Beams && near.Length > 0; index++)
        {
            Point beam = Point.Along((index + 0.5) * Math.Tau / Beams);
            Shape first = near.MinBy(landmark => RangeTo(landmark, place, beam));
            if (RangeTo(first, place, beam) is var range and < Reach)
            {
                yield return (first, place + (range * beam));
            }
        }
    }

    private static double RangeTo(Shape landmark, Point place, Point beam)
    {
        Point offset = landmark.From - place;
        if (landmark.IsDisc)
        {
            double halfChordSquared = Math.Pow(landmark.Radius, 2) - Math.Pow(beam.Cross(offset), 2);
            return halfChordSquared > 0 && beam.Dot(offset) > 0 ? beam.Dot(offset) - Math.Sqrt(halfChordSquared) : Reach;
        }

        bool facesIt = (landmark.To - landmark.From).Cross(offset) < 0;
        return facesIt && landmark.Crossing(place, place + (Reach * beam)) is { } crossing ? place.DistanceTo(crossing) : Reach;
    }
}
