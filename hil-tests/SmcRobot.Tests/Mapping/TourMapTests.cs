using SmcRobot.Benchmarks.Position;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Tests.Reports;
using SmcRobot.Tests.Scenarios;

namespace SmcRobot.Tests.Mapping;

public sealed class TourMapTests : IDisposable
{
    private const string Round = "map: rooms.yaml\nstart: {x: 11, y: 1, heading: 1}\nwaypoints: [[13.2, 1]]\ngoal: [11, 1]";

    private readonly TemporaryFolder _folder = new();
    private readonly OccupancyMap _rooms = Floors.TwoRooms(new Pose(10, 0, 0));

    public TourMapTests() => MapFile.Write(_folder.PathOf("rooms.yaml"), _rooms);

    private string Record => _folder.PathOf("tour.smcr");

    private string Made => _folder.PathOf("made.yaml");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheMapOfATourLiesOnTheTrueWallsInTheScenariosFrame()
    {
        _folder.Sim(Round, SampleRuns.Lidar, "--record", Record);

        CliRun run = CliRun.Of("map", Record, "--out", Made, "--json");

        OccupancyMap map = MapFile.Read(Made);
        Point[] occupied =
        [
            .. from column in Enumerable.Range(0, map.Columns)
               from row in Enumerable.Range(0, map.Rows)
               where map[column, row] == Occupancy.Occupied
               select map.PlaceOf(column + 0.5, row + 0.5),
        ];
        Assert.False(run.Json.GetProperty("poor").GetBoolean());
        Assert.InRange(run.Json.GetProperty("free_m2").GetDouble(), 0.85 * 12, 12.3);
        Assert.True(occupied.Length > 300);
        Assert.All(occupied, place => Assert.InRange(_rooms.Edges.Min(edge => edge.DistanceTo(place)), 0, 0.08));
    }

    [Fact]
    public void AnUncalibratedRobotDrivesOnItsOwnMapOfAFurnishedFlat()
    {
        Scenario flat = FlatRound.In(FlatMaker.Make(0), laps: 1);

        TourMap made = TourTrials.MapOf(flat, seed: 0);
        FixResult driven = TourTrials.DriveOn(made.Map, flat, seed: 0);

        Assert.Empty(made.Doubts);
        Assert.Equal(RunOutcome.Reached, driven.Outcome);
        Assert.InRange(driven.Errors.Quantile(0.95), 0, 0.08);
    }

    [Fact]
    public void AKnockThatTurnsTheRobotMakesTheMapPoor()
    {
        _folder.Sim(Round, SampleRuns.Lidar, "--record", Record);
        Tour tour = Tour.Of(new Replay(RecordReader.ReadFile(Record)));
        int knock = 2 * tour.Glimpses.Count / 3;
        Pose at = tour.Glimpses[knock].Pose;
        IEnumerable<Glimpse> turned = tour.Glimpses.Skip(knock)
            .Select(glimpse => glimpse with { Pose = (at with { Heading = at.Heading + 0.6 }).Moved(at.StepTo(glimpse.Pose)) });

        TourMap made = TourMap.From(tour with { Glimpses = [.. tour.Glimpses.Take(knock), .. turned] });

        Assert.Contains("go through its walls", Assert.Single(made.Doubts));
    }

    [Fact]
    public void ATourOfAFewCentimetresIsCalledPoor()
    {
        _folder.Sim("map: rooms.yaml\nstart: [11, 1]\ngoal: [11.3, 1]", SampleRuns.Lidar, "--record", Record);

        Assert.Contains("warning: The map is poor: the robot drove only", CliRun.Of("map", Record, "--out", Made).Error);
    }

    [Theory]
    [InlineData("max_speed: 0.4", "made.yaml", "no lidar")]
    [InlineData(SampleRuns.Lidar, "made.yaml", "saw nothing")]
    [InlineData(SampleRuns.Lidar, "made.pgm", "must end in .yaml")]
    public void NothingIsWrittenWhereThereIsNothingToMap(string robot, string name, string cause)
    {
        _folder.Sim("goal: [0.3, 0]", robot, "--record", Record);

        CliRun run = CliRun.Of("map", Record, "--out", _folder.PathOf(name));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Empty(Directory.GetFiles(_folder.Root, "made.*"));
    }
}
