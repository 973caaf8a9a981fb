using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using SmcRobot.Cli;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>The options that the benchmarks of the position fix share, and how they tell of the runs that failed.</summary>
internal sealed class TrialsCommand : Command
{
    private static readonly JsonSerializerOptions ScenarioKeys = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly Option<int> _runs = new("--runs") { Description = "How many runs." };
    private readonly Option<int> _first = new("--first") { Description = "The first run's seed." };
    private readonly Option<string?> _flats = new("--flats") { Description = "Other flats than the built-in ones, as lines of JSON." };
    private readonly Option<string?> _failures = new("--failures") { Description = "List the failures, and write their scenarios here." };

    public TrialsCommand(string name, string description, int runs)
        : base(name, description)
    {
        _runs.DefaultValueFactory = _ => runs;
        Add(_runs);
        Add(_first);
        Add(_flats);
        Add(_failures);
    }

    /// <summary>How many ended in each way, as in "2 blocked, 1 lost".</summary>
    public static string Endings(IEnumerable<FixResult> results) =>
        string.Join(", ", results.CountBy(result => result.Ending).OrderBy(kind => -kind.Value).Select(kind => $"{kind.Value} {kind.Key}"))
            is { Length: > 0 } text ? text : "none";

    public IEnumerable<int> Seeds(ParseResult parsed) => Enumerable.Range(parsed.GetValue(_first), Math.Max(1, parsed.GetValue(_runs)));

    public Func<int, Flat> Flats(ParseResult parsed)
    {
        Flat[]? given = parsed.GetValue(_flats) is { } path ? Flat.ReadAll(path) : null;
        return seed => given is null ? FlatMaker.Make(seed) : given[seed % given.Length] with { Seed = seed };
    }

    public T[] RunEach<T>(ParseResult parsed, Func<int, T> run) => [.. Seeds(parsed).AsParallel().AsOrdered().Select(run)];

    public void List(IEnumerable<FixResult> failures, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_failures) is not { } folder)
        {
            return;
        }

        OutputFile.CreateFolder(folder);
        foreach (FixResult result in failures)
        {
            string path = Path.Combine(folder, $"{Name}-{result.Trial.Seed}.json");
            Write(path, result.Trial.World);
            terminal.Line(Invariant($"{path}: {result.Ending} after {result.Seconds:0} s at {result.End}, ")
                + Invariant($"{result.LastError:0.000} m out, at worst {result.Errors.Worst:0.000} m"));
        }
    }

    private static void Write(string path, Scenario scenario)
    {
        static double[] Pair(Point place) => [place.X, place.Y];
        string map = Path.ChangeExtension(path, ".yaml");
        if (scenario.Map is not null)
        {
            MapFile.Write(map, scenario.Map);
        }

        var keys = new
        {
            Start = new { scenario.Start.X, scenario.Start.Y, scenario.Start.Heading },
            TrueStart = new { scenario.PlacedAt.X, scenario.PlacedAt.Y, scenario.PlacedAt.Heading },
            Goal = new { scenario.Goal.X, scenario.Goal.Y, scenario.Tolerance },
            Waypoints = scenario.Waypoints.Select((place, index) => new { place.X, place.Y, scenario.VisitAt(index).Tolerance }),
            Obstacles = scenario.Obstacles
                .Select(disc => new { disc.X, disc.Y, disc.Radius, disc.Hidden, Path = disc.Walk?.Path.Select(Pair) }),
            Walls = scenario.Walls.Select(wall => new { From = Pair(wall.From), To = Pair(wall.To), wall.Hidden }),
            Map = scenario.Map is null ? null : Path.GetFileName(map),
            scenario.Localize,
            scenario.Laps,
            scenario.Margin,
            scenario.TimeLimit,
        };
        OutputFile.WriteText(path, JsonSerializer.Serialize(keys, ScenarioKeys));
    }
}
