using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Desktop.Mapping;

/// <summary>A map that was made from one tour, in the frame of the tour's scenario, and how far to trust it.</summary>
/// <param name="Length">Of the tour, in metres.</param>
/// <param name="ThroughShare">The share of the beams that went through a wall of the map.</param>
/// <param name="Doubts">Why the map is poor, if it is.</param>
internal sealed record TourMap(OccupancyMap Map, double Length, double ThroughShare, IReadOnlyList<string> Doubts)
{
    // Good maps of simulated flats have up to 2%, and those of a robot that was knocked 4% and more. People only shorten beams.
    private const double MostThrough = 0.03;

    // In metres. A beam has gone through a wall if it ends this far behind a face of this length.
    private const double Behind = 0.1;
    private const double ShortestWall = 0.5;

    // In metres. A shorter tour has seen its room from one place only.
    private const double ShortestTour = 1;

    // In metres. The error grows from room to room, and nothing closes a loop.
    private const double WidestTour = 20;

    /// <summary>In square metres.</summary>
    public double FreeArea => Map.Resolution * Map.Resolution
        * Enumerable.Range(0, Map.Columns * Map.Rows).Count(pixel => Map[pixel % Map.Columns, pixel / Map.Columns] == Occupancy.Free);

    /// <exception cref="InputException">The record cannot be replayed, or holds no hits.</exception>
    public static TourMap From(RunRecord record)
    {
        TourMap made = From(Tour.Of(new Replay(record)));
        string? partial = record switch
        {
            { StartsAtBeginning: false } => "The record has lost the start of its run, so the map covers only the end, and is placed "
                + "by the robot's belief at that time. Record a tour with `smc-robot live`, which keeps all of it.",
            { IsDamaged: true } or { IsComplete: false } => "The record is damaged or cut off, so the map covers only part of the tour.",
            _ => null,
        };
        return partial is null ? made : made with { Doubts = [partial, .. made.Doubts] };
    }

    public static TourMap From(Tour tour)
    {
        tour = TourAligner.Align(tour);
        Point[] way = [.. tour.Glimpses.Select(glimpse => glimpse.Pose.Position)];
        Beam[] beams = [.. tour.Glimpses.SelectMany(glimpse => glimpse.Beams(tour.Lidar))];

        // The hits are enough to align a tour and to judge it. The whole stream would make both twenty times slower.
        Beam[] drawn = [.. beams, .. tour.Glimpses.SelectMany(glimpse => glimpse.StreamedBeams(tour.Lidar))];
        var counts = new BeamCounts([.. way, .. beams.Select(beam => beam.From), .. drawn.Select(beam => beam.Hit)]);
        Array.ForEach(drawn, counts.Add);

        OccupancyMap map = counts.ToMap();
        var landmarks = new Landmarks(MapFaces.Of(map));
        var made = new TourMap(map, way.Zip(way.Skip(1), (from, to) => from.DistanceTo(to)).Sum(), ShareThrough(landmarks, beams), []);
        return made with { Doubts = [.. made.DoubtsAlong(way, landmarks)] };
    }

    private static double ShareThrough(Landmarks landmarks, Beam[] beams)
    {
        Shape[] walls = Array.FindAll(landmarks.All, face => face.From.DistanceTo(face.To) > ShortestWall);
        bool GoesThrough(Beam beam) =>
            walls.Any(wall => wall.Crossing(beam.From, beam.Hit) is not null && wall.DistanceTo(beam.Hit) > Behind);
        return (double)beams.Count(GoesThrough) / Math.Max(1, beams.Length);
    }

    private IEnumerable<string> DoubtsAlong(Point[] way, Landmarks landmarks)
    {
        if (ThroughShare > MostThrough)
        {
            yield return Invariant($"The map is poor: {100 * ThroughShare:0}% of the beams go through its walls, ")
                + "so some are doubled or bent. "
                + "Calibrate the robot, and make a slower tour in which it is not knocked and no door is moved.";
        }

        if (Length < ShortestTour)
        {
            yield return Invariant($"The map is poor: the robot drove only {Length:0.0} m. Drive through every room.");
        }

        if (BlindStretch.Along(landmarks, way) is { } blind)
        {
            yield return Invariant($"The map may be poor: for {blind.Length:0} m, from {blind.From} to {blind.To}, ")
                + "the lidar saw too little to fix the robot's position, so that part rests on odometry.";
        }

        if (way.Max(way[0].DistanceTo) is var reach and > WidestTour)
        {
            yield return Invariant($"The map may be poor: the tour reaches {reach:0} m from its start, and the error grows with distance. ")
                + "Map a whole building with a SLAM tool that closes loops.";
        }
    }
}
