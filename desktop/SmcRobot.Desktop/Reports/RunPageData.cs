using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Reports;

/// <summary>What the scripts of a run's page draw, thinned and packed so that the page stays small.</summary>
internal sealed class RunPageData
{
    // Ten minutes of the lidar's turns, each with a hit in every sector.
    private const int MostSeenPoints = 150_000;
    private const int MostWalkerPlaces = 50_000;

    // A tenth of a millimetre is finer than a screen shows, and a millimetre is finer than the lidar measures.
    private const int TraceUnits = 10_000;
    private const int SeenUnits = 1000;

    private static readonly string[] PlottedColumns =
    [
        "left_mps", "right_mps", "left_measured_mps", "right_measured_mps", "left_duty", "right_duty",
        "h_m", "lambda1_mps", "lambda2_mps", "work_us", "period_ms", "clearance_m", "doubt",
    ];

    private readonly RunResult _run;
    private readonly Dictionary<string, Func<int, double>> _columns;
    private readonly RunEvent[] _events;
    private readonly int[] _rows;

    public RunPageData(RunResult run)
    {
        _run = run;
        double[] clearances = Clearance.AllOf(run);
        _columns = ColumnsOf(run.Trace, clearances);
        _events = [.. RunEvent.AllOf(run).Concat(RunEvent.ClosestOf(run, clearances)).OrderBy(each => each.Start)];
        _rows = Thinning.RowsToKeep(run.Trace.Count, RunReport.MostRows, [.. PlottedColumns.Select(name => _columns[name])]);
        TurnStride = 1 + (SeenPoint.AllOf(run).Count() / MostSeenPoints);
    }

    public int RowCount => _rows.Length;

    /// <summary>The page holds one in this many of the lidar's turns.</summary>
    public int TurnStride { get; }

    public object ToObject()
    {
        var gains = new Gains(_run.Settings, _run.Mission?.Control ?? _run.Scenario.Control);
        return new
        {
            Course = CourseOf(_run),
            gains.Period,
            gains.BoundaryLayer,
            Trace = _columns.ToDictionary(column => column.Key, column => Packed(_rows.Select(column.Value), TraceUnits)),
            Seen = Seen(),
            Walkers = Walkers(),
            Events = _events.Select(each => new
            {
                Kind = Names.Of(each.Kind),
                each.Name,
                Times = Rounded(each.Start, each.End),
                Place = Rounded(each.Place.X, each.Place.Y),
            }),
        };
    }

    // The trace's columns, with NaN for what is unknown, how long each period really lasted, and the true clearance.
    private static Dictionary<string, Func<int, double>> ColumnsOf(IReadOnlyList<TraceRow> trace, double[] clearances)
    {
        var columns = TraceColumn.All.ToDictionary(
            column => column.Name, Func<int, double> (column) => row => column.Value(trace[row]) ?? double.NaN);
        columns["period_ms"] = row => row == 0 ? double.NaN : 1000 * (trace[row].Time - trace[row - 1].Time);
        columns["clearance_m"] = row => clearances[row];
        return columns;
    }

    private static object CourseOf(RunResult run)
    {
        Scenario scenario = run.Scenario;
        return new
        {
            Start = Rounded(scenario.Start.X, scenario.Start.Y, scenario.Start.Heading),
            Goal = run.HasGoal ? Rounded(scenario.Goal.X, scenario.Goal.Y, scenario.Tolerance) : null,
            Known = Obstacles(scenario, hidden: false),
            Hidden = Obstacles(scenario.WithoutWalkers(), hidden: true),
            Map = scenario.Map is { } map ? MapOf(map) : null,
            Waypoints = scenario.Waypoints.Select(point => Rounded(point.X, point.Y)),
            Route = run.Mission is { FollowsRoute: true } mission
                ? MissionPoint.AllOf(mission)[1..^1].Select(point => Rounded(point.Place.X, point.Place.Y))
                : null,
            RobotRadius = run.Settings[SettingTable.Radius],
            scenario.Margin,
        };
    }

    private static object MapOf(OccupancyMap map) => new
    {
        Width = map.Columns,
        Height = map.Rows,
        map.Resolution,
        Origin = Rounded(map.Origin.X, map.Origin.Y, map.Origin.Heading),
        Runs = MapCells.RunsOf(map),
    };

    private static object Obstacles(Scenario scenario, bool hidden) => new
    {
        Discs = scenario.Obstacles.Where(disc => disc.Hidden == hidden).Select(disc => Rounded(disc.X, disc.Y, disc.Radius)),
        Walls = scenario.Walls.Where(wall => wall.Hidden == hidden).Select(wall => Rounded(wall.From.X, wall.From.Y, wall.To.X, wall.To.Y)),
    };

    private static IEnumerable<double?> Rounded(params IEnumerable<double> values) =>
        values.Select(value => double.IsFinite(value) ? Math.Round(value, 4) : (double?)null);

    // Each value as its change from the last known one, in whole units, which takes half the characters. Page/unpack.js undoes it.
    private static object Packed(IEnumerable<double> values, int units)
    {
        List<double?> changes = [];
        double last = 0;
        foreach (double whole in values.Select(value => Math.Round(value * units)))
        {
            bool isKnown = double.IsFinite(whole);
            changes.Add(isKnown ? whole - last : null);
            last = isKnown ? whole : last;
        }

        return new { Units = units, Changes = changes.TrueForAll(change => change is null) ? [] : changes, changes.Count };
    }

    // Only a simulation knows where they were. Each has a place for one in so many of the page's rows.
    private object Walkers()
    {
        Disc[] walkers = [.. _run.Scenario.Obstacles.Where(disc => disc.Walk is not null && _run.Trace is [{ Truth: not null }, ..])];
        int stride = 1 + (walkers.Length * _rows.Length / MostWalkerPlaces);
        HashSet<int> kept = [.. _rows.Where((_, index) => index % stride == 0)];
        IEnumerable<Shape[]> crowds = walkers.Length == 0 ? [] : Crowd.Along(_run.Scenario, _run.Settings[SettingTable.Radius], _run.Trace);
        Shape[][] places = [.. crowds.Where((_, row) => kept.Contains(row))];
        return walkers.Select((walker, index) => new
        {
            walker.Radius,
            Stride = stride,
            X = Packed(places.Select(crowd => crowd[index].From.X), SeenUnits),
            Y = Packed(places.Select(crowd => crowd[index].From.Y), SeenUnits),
        });
    }

    private object Seen()
    {
        SeenPoint[] points = [.. SeenPoint.AllOf(_run).Where(point => SeenPoint.TurnAt(point.Time) % TurnStride == 0)];
        return new
        {
            Lidar = Rounded(_run.Settings[SettingTable.LidarX], _run.Settings[SettingTable.LidarY]),
            Seconds = TurnStride * SeenPoint.TurnSeconds,
            Hits = new
            {
                Times = Packed(points.Select(point => point.Time), SeenUnits),
                X = Packed(points.Select(point => point.Place.X), SeenUnits),
                Y = Packed(points.Select(point => point.Place.Y), SeenUnits),
                Matched = Packed(points.Select(point => point.IsMatched ? 1 : _run.Mission?.FixMap is null ? double.NaN : 0), units: 1),
            },
        };
    }
}
