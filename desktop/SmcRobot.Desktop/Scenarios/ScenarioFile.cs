using System.Text;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Reads a scenario from a YAML or JSON file, or by its built-in name.</summary>
public static class ScenarioFile
{
    private const float Farthest = Mission.MaximumCoordinate;
    private const int LongestName = 200;

    private const string HowToFitALidar = "To fit one, put `range_sensor: ld19` in the robot's profile. "
        + "To try one, run `smc-robot init --robot sensing`, and then add `--robot robot.yaml` to `sim`.";

    internal static readonly string[] Keys =
    [
        "goal", "name", "start", "margin", "obstacles", "walls", "waypoints", "route", "time_limit", "control",
        "map", "localize", "laps", "true_start",
    ];

    /// <summary>The built-in scenarios that need no sensor but the encoders.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = ["corridor", "corridor-offset", "corridor-small"];

    internal static IReadOnlyList<string> EveryBuiltInName { get; } = [.. BuiltInNames, "corridor-unseen", "flat"];

    /// <param name="robot">Where known, lets a choice that this robot cannot run be refused with its line.</param>
    /// <param name="warn">Told of values that are allowed but probably a mistake.</param>
    /// <exception cref="InputException">There is no such scenario, or it is wrong.</exception>
    public static Scenario Load(string nameOrPath, Settings? robot = null, Action<string>? warn = null) =>
        Read(Open(nameOrPath), robot, warn);

    /// <param name="allowsThinLayer">For a simulated robot, which may chatter.</param>
    internal static Scenario Read(YamlValue document, Settings? robot, Action<string>? warn, bool allowsThinLayer = false)
    {
        YamlMap file = document.Map(Keys);
        (Point goal, YamlMap? arrival) = Places.Read(file.Required("goal"), ["tolerance", "heading"]);
        (Point Place, Visit Visit)[] waypoints = Places.ReadList(file["waypoints"], Mission.MaximumRoutePoints, Places.ReadWaypoint);
        ControlOptions control = ReadControl(file["control"], robot, allowsThinLayer);
        var usual = new Scenario { Goal = goal };
        Pose start = file["start"] is { IsEmpty: false } stated ? Places.ReadPose(stated, usual.Start, warn) : usual.Start;
        int laps = ReadLaps(file["laps"], waypoints.Length);
        Scenario scenario = usual with
        {
            Name = ReadName(file["name"]) ?? Path.GetFileNameWithoutExtension(document.Path),
            Start = start,
            TrueStart = file["true_start"] is { IsEmpty: false } truth ? Places.ReadPose(truth, start, warn) : null,
            Tolerance = Places.ReadTolerance(arrival) ?? usual.Tolerance,
            GoalHeading = Places.ReadHeading(arrival, warn),
            Margin = file["margin"]?.Number(0, Farthest, "m") ?? usual.Margin,
            Obstacles = Places.ReadList(file["obstacles"], Scenario.MaximumObstacles, Places.ReadDisc),
            Walls = Places.ReadList(file["walls"], Scenario.MaximumObstacles, Places.ReadWall),
            Map = ReadMap(file["map"], warn),
            Localize = file["localize"]?.Flag(),
            Laps = laps,
            Waypoints = [.. waypoints.Select(waypoint => waypoint.Place)],
            Visits = waypoints.All(waypoint => waypoint.Visit == default) ? [] : [.. waypoints.Select(waypoint => waypoint.Visit)],
            Route = file["route"]?.Choice<RouteKind>() ?? usual.Route,
            TimeLimit = ReadTimeLimit(file["time_limit"], control.Period, laps) ?? usual.TimeLimit,
            Control = control,
        };
        double paused = laps * scenario.Visits.Sum(visit => visit.Pause);
        if (paused >= scenario.TimeLimit)
        {
            warn?.Invoke(file.Required("waypoints").Error(FormattableString.Invariant(
                $"the pauses add up to {paused:G6} s, which leaves none of time_limit, {scenario.TimeLimit:G6} s, for driving")).Message);
        }

        if (robot is not null)
        {
            YamlValue[] places =
                [file["start"] ?? document, .. file["waypoints"]?.List() ?? [], file.Required("goal"), file["true_start"] ?? document];
            PlaceCheck.Require(scenario, robot[SettingTable.Radius], (place, cause) => places[place].Error(cause));
            if (PlaceCheck.TooCloseToTurn(scenario, robot) is { } tooClose)
            {
                warn?.Invoke(places[0].Error(tooClose).Message);
            }

            if (scenario.Localize == true && !robot.IsSet(SettingTable.RangeSensor))
            {
                throw file.Required("localize").Error($"localize needs a lidar, and this robot has none. {HowToFitALidar}");
            }

            WarnIfBlind(scenario, robot, warn);
        }

        return scenario;
    }

    private static void WarnIfBlind(Scenario scenario, Settings robot, Action<string>? warn)
    {
        int hidden = scenario.Obstacles.Count(disc => disc.Hidden) + scenario.Walls.Count(wall => wall.Hidden);
        if (hidden > 0 && !robot.IsSet(SettingTable.RangeSensor))
        {
            string what = hidden == 1 ? "the hidden obstacle" : $"the {hidden} hidden obstacles";
            warn?.Invoke($"This robot has no lidar, so it cannot see {what}, and will hit any that is in its way. {HowToFitALidar}");
        }
    }

    // A built-in name always means the same course, whatever files lie about; "./corridor" names a file.
    internal static YamlValue Open(string nameOrPath)
    {
        if (Names.Match(nameOrPath, EveryBuiltInName) is { } builtIn)
        {
            return YamlFile.Parse(Embedded.Text($"{builtIn}.yaml"), builtIn);
        }

        return Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? YamlFile.Read(nameOrPath)
            : throw new InputException($"no such file, and {Names.Unknown("built-in scenario", nameOrPath, EveryBuiltInName)}");
    }

    private static string? ReadName(YamlValue? value) =>
        (value is { IsEmpty: false } ? value.Text().ReplaceLineEndings(" ").Trim() : "") switch
        {
            "" => null,
            { Length: > LongestName } => throw value!.Error($"name is longer than the limit of {LongestName} characters"),
            var name => name,
        };

    private static int ReadLaps(YamlValue? value, int waypoints) => value?.Number(1, Mission.MaximumLaps, "") switch
    {
        null => 1,
        { } laps when !double.IsInteger(laps) => throw value.Expected("a whole number"),
        > 1 when waypoints == 0 => throw value.Error("laps needs at least one waypoint, since a lap is the waypoints and then the goal"),
        { } laps => (int)laps,
    };

    private static double? ReadTimeLimit(YamlValue? value, float period, int laps) =>
        laps == 1 && value?.Number() is > Mission.MaximumTimeLimit and <= Mission.MaximumLapsTimeLimit
            ? throw value.Error($"time_limit is {value.Text()}, but must be at most {Mission.MaximumTimeLimit} s unless laps is 2 or more")
            : value?.Number(period, laps == 1 ? Mission.MaximumTimeLimit : Mission.MaximumLapsTimeLimit, "s");

    private static OccupancyMap? ReadMap(YamlValue? value, Action<string>? warn)
    {
        if (value is not { IsEmpty: false })
        {
            return null;
        }

        string name = value.Text();
        if (EveryBuiltInName.Contains(value.Path))
        {
            return MapFile.Parse(YamlFile.Parse(Embedded.Text(name), name), image => Encoding.ASCII.GetBytes(Embedded.Text(image)), warn);
        }

        string path = MapFile.PathBeside(value.Path, name);
        return Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".pgm" or ".png" => throw value.Error("map must name the map's YAML file, which gives the image's scale and origin"),
            _ when !Path.Exists(path) => throw value.Error($"cannot read the map, {path}: no such file"),
            _ => MapFile.Read(path, warn),
        };
    }

    private static ControlOptions ReadControl(YamlValue? value, Settings? robot, bool allowsThinLayer)
    {
        YamlMap? keys = value?.Map("switching", "period", "gain", "boundary_layer");
        YamlValue? layer = keys?["boundary_layer"];
        var control = new ControlOptions
        {
            Switching = keys?["switching"]?.Choice<SwitchingKind>() ?? SwitchingKind.Saturation,
            Gain = (float?)keys?["gain"]?.Number(ControlOptions.MinimumGain, ControlOptions.MaximumGain, "m/s") ?? 0,
            BoundaryLayer = (float?)layer?.Number(0, ControlOptions.MaximumBoundaryLayer, "m") ?? 0,
        };

        if (keys?["period"] is { } period)
        {
            control.Period = (float)period.Number(ControlOptions.MinimumPeriod, ControlOptions.MaximumPeriod, "s");
        }

        if (layer is null)
        {
            return control;
        }

        // The core takes zero as "derive it", which is not what someone who writes zero asks for.
        if (control.BoundaryLayer == 0)
        {
            throw layer.Error(
                "boundary_layer is 0, but must be at least period x gain + noise (tau K + delta); for no layer, use 'switching: sign'");
        }

        string? tooThin = robot is null ? null : new Gains(robot, control).Problem();
        control.AllowsThinLayer = tooThin is not null && allowsThinLayer;
        return tooThin is null || allowsThinLayer ? control : throw layer.Error(tooThin);
    }
}
