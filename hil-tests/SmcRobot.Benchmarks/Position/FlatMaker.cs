using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Position;

/// <summary>Makes seeded flats of 60 square metres, with cupboards along a quarter of the walls and 18 pieces of furniture.</summary>
internal sealed class FlatMaker
{
    private const double Area = 60;
    private const double DoorWidth = 0.8;
    private const double NarrowestRoom = 2;
    private const double HiddenShare = 0.25;
    private const int Pieces = 18;

    // From the axle's centre to anything, in metres: all along the way between the places, and at the places themselves.
    private const double Passable = 0.1 + 0.08 + (Flat.Pixel / 2);
    private const double Roomy = 0.3;

    private readonly Random _random;
    private readonly List<Box> _walls = [];
    private readonly List<Box> _doors = [];
    private readonly List<Box> _rooms = [];
    private readonly List<Box> _cupboards = [];
    private readonly List<Disc> _furniture = [];

    private FlatMaker(Random random) => _random = random;

    public static Flat Make(int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, int.MaxValue).Select(_ => new FlatMaker(random).Try(seed)).First(flat => flat is not null)!;
    }

    private static double OnGrid(double metres) => Math.Round(Math.Round(metres / Flat.Pixel) * Flat.Pixel, 2);

    private double Between(double least, double most) => _random.Between(least, most);

    // Null if the furniture has shut a room off.
    private Flat? Try(int seed)
    {
        double width = OnGrid(Math.Sqrt(Area * Between(1, 1.8)));
        var whole = new Box(default, new Point(width, OnGrid(Area / width)));
        _walls.AddRange(whole.Sides.Select(side => Box.Of([side.From.X, side.From.Y, side.To.X, side.To.Y])));
        Partition(whole);
        _rooms.ForEach(AddCupboards);
        for (int placed = 0, tries = 0; placed < Pieces && tries < 20 * Pieces; tries++)
        {
            placed += TryPiece(new Point(Between(0, whole.Most.X), Between(0, whole.Most.Y))) ? 1 : 0;
        }

        return ChoosePlaces(whole) is { } places ? new Flat(seed, whole.Most, [.. _walls], [.. _furniture], [.. _cupboards], places) : null;
    }

    // A wall with one door goes across a room's length, unless the room is small or the wall would end in a doorway.
    private void Partition(Box room)
    {
        bool isUpright = room.Size.Y > room.Size.X;
        Box Turned(Box box) => isUpright ? box.Flipped : box;
        (Point least, Point most) = Turned(room);
        Box Across(double x, double fromY, double toY) => Turned(new Box(new(x, fromY), new(x, toY)));

        bool isLarge = most.X - least.X >= 2 * NarrowestRoom && room.Size.X * room.Size.Y > Between(12, 24);
        double? split = Enumerable.Range(0, isLarge ? 20 : 0)
            .Select(_ => (double?)OnGrid(Between(least.X + NarrowestRoom, most.X - NarrowestRoom)))
            .FirstOrDefault(x => _doors.All(door => door.DistanceTo(Across(x!.Value, least.Y, most.Y)) > 0.2));
        if (split is not { } at)
        {
            _rooms.Add(room);
            return;
        }

        double jamb = OnGrid(Between(least.Y + 0.25, most.Y - 0.25 - DoorWidth));
        _doors.Add(Across(at, jamb, jamb + DoorWidth));
        _walls.AddRange([Across(at, least.Y, jamb), Across(at, jamb + DoorWidth, most.Y)]);
        Partition(Turned(new Box(least, new(at, most.Y))));
        Partition(Turned(new Box(new(at, least.Y), most)));
    }

    private void AddCupboards(Box room)
    {
        Box inside = room.Grown(-Flat.WallThickness / 2);
        double toHide = HiddenShare * 2 * (inside.Size.X + inside.Size.Y);
        for (int tries = 0; tries < 30 && toHide > 0.4; tries++)
        {
            bool isUpright = _random.Next(2) == 0;
            (Point least, Point most) = isUpright ? inside.Flipped : inside;
            var size = new Point(Between(0.6, 1.8), Between(0.15, 0.6));
            var corner = new Point(Between(least.X, most.X - size.X), _random.Next(2) == 0 ? least.Y : most.Y - size.Y);
            Box cupboard = isUpright ? new Box(corner, corner + size).Flipped : new Box(corner, corner + size);
            if (_cupboards.All(other => other.DistanceTo(cupboard) > 0) && _doors.All(door => door.DistanceTo(cupboard) > 0.5))
            {
                _cupboards.Add(cupboard);
                toHide -= size.X;
            }
        }
    }

    // One piece in three is a table, of which the lidar sees four thin legs.
    private bool TryPiece(Point place)
    {
        bool isTable = _random.Next(3) == 0;
        double radius = isTable ? 0.45 : Between(0.1, 0.35);
        if (ClearanceAt(place) <= radius || _doors.Any(door => door.DistanceTo(place) <= radius + 0.55))
        {
            return false;
        }

        _furniture.AddRange(isTable
            ? new Box(place, place).Grown(0.3).Sides.Select(side => new Disc(side.From.X, side.From.Y, 0.02))
            : [new Disc(place.X, place.Y, radius)]);
        return true;
    }

    private double ClearanceAt(Point place) => _walls.Select(wall => wall.DistanceTo(place) - (Flat.WallThickness / 2))
        .Concat(_cupboards.Select(cupboard => cupboard.DistanceTo(place)))
        .Concat(_furniture.Select(disc => Shape.Of(disc).DistanceTo(place)))
        .Min();

    private Point[]? ChoosePlaces(Box whole)
    {
        Point first = Enumerable.Range(0, int.MaxValue)
            .Select(_ => new Point(OnGrid(Between(0, whole.Most.X)), OnGrid(Between(0, whole.Most.Y))))
            .First(place => ClearanceAt(place) > Roomy);
        Point[] roomy = [.. ReachableFrom(first).Where(place => ClearanceAt(place) > Roomy)];
        Point[][] choices = [.. _rooms.Select(room => Array.FindAll(roomy, place => room.DistanceTo(place) == 0))];
        if (choices.Any(places => places.Length == 0))
        {
            return null;
        }

        Point[] chosen = Array.ConvertAll(choices, places => places[_random.Next(places.Length)]);
        _random.Shuffle(chosen);
        return chosen;
    }

    private List<Point> ReachableFrom(Point first)
    {
        Point[] steps = [new(Flat.Pixel, 0), new(-Flat.Pixel, 0), new(0, Flat.Pixel), new(0, -Flat.Pixel)];
        List<Point> reached = [first];
        HashSet<Point> tried = [first];
        for (int index = 0; index < reached.Count; index++)
        {
            Point here = reached[index];
            reached.AddRange(steps
                .Select(step => new Point(OnGrid(here.X + step.X), OnGrid(here.Y + step.Y)))
                .Where(next => tried.Add(next) && ClearanceAt(next) > Passable));
        }

        return reached;
    }
}
