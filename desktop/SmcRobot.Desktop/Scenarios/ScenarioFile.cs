using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Reads a scenario from a YAML or JSON file, or by its built-in name.</summary>
public static class ScenarioFile
{
    private const float Farthest = Mission.MaximumCoordinate;
    private const int LongestName = 200;

    internal static readonly string[] Keys =
    [
        "goal", "name", "start", "margin", "obstacles", "walls", "waypoints", "route", "time_limit", "control",
    ];

    /// <summary>The built-in scenarios that need no sensor but the encoders.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = ["corridor", "corridor-offset", "corridor-small"];

    internal static IReadOnlyList<string> EveryBuiltInName { get; } = [.. BuiltInNames, "corridor-unseen"];

    /// <param name="robot">Where known, lets a choice that this robot cannot run be refused with its line.</param>
    /// <param name="warn">Told of values that are allowed but probably a mistake.</param>
    /// <exception cref="InputException">There is no such scenario, or it is wrong.</exception>
    public static Scenario Load(string nameOrPath, Settings? robot = null, Action<string>? warn = null) =>
        Read(Open(nameOrPath), robot, warn);

    /// <param name="allowsThinLayer">For a simulated robot, which may chatter.</param>
    internal static Scenario Read(YamlValue document, Settings? robot, Action<string>? warn, bool allowsThinLayer = false)
    {
        YamlMap file = document.Map(Keys);
        (Point goal, YamlMap? arrival) = ReadPlace(file.Required("goal"), ["tolerance", "heading"]);
        (Point Place, Visit Visit)[] waypoints = ReadList(file["waypoints"], Mission.MaximumRoutePoints, ReadWaypoint);
        ControlOptions control = ReadControl(file["control"], robot, allowsThinLayer);
        var usual = new Scenario { Goal = goal };
        Scenario scenario = usual with
        {
            Name = ReadName(file["name"]) ?? Path.GetFileNameWithoutExtension(document.Path),
            Start = file["start"] is { IsEmpty: false } start ? ReadStart(start, warn) : usual.Start,
            Tolerance = ReadTolerance(arrival) ?? usual.Tolerance,
            GoalHeading = ReadHeading(arrival, warn),
            Margin = file["margin"]?.Number(0, Farthest, "m") ?? usual.Margin,
            Obstacles = ReadList(file["obstacles"], Scenario.MaximumObstacles, ReadDisc),
            Walls = ReadList(file["walls"], Scenario.MaximumObstacles, ReadWall),
            Waypoints = [.. waypoints.Select(waypoint => waypoint.Place)],
            Visits = waypoints.All(waypoint => waypoint.Visit == default) ? [] : [.. waypoints.Select(waypoint => waypoint.Visit)],
            Route = file["route"]?.Choice<RouteKind>() ?? usual.Route,
            TimeLimit = file["time_limit"]?.Number(control.Period, Mission.MaximumTimeLimit, "s") ?? usual.TimeLimit,
            Control = control,
        };
        double paused = scenario.Visits.Sum(visit => visit.Pause);
        if (paused >= scenario.TimeLimit)
        {
            warn?.Invoke(file.Required("waypoints").Error(FormattableString.Invariant(
                $"the pauses add up to {paused:G6} s, which leaves none of time_limit, {scenario.TimeLimit:G6} s, for driving")).Message);
        }

        if (robot is not null)
        {
            YamlValue[] places = [file["start"] ?? document, .. file["waypoints"]?.List() ?? [], file.Required("goal")];
            PlaceCheck.Require(scenario, robot[SettingTable.Radius], (place, cause) => places[place].Error(cause));
            if (PlaceCheck.TooCloseToTurn(scenario, robot) is { } tooClose)
            {
                warn?.Invoke(places[0].Error(tooClose).Message);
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
            warn?.Invoke($"This robot has no lidar, so it cannot see {what}, and will hit any that is in its way. "
                + "To fit one, put `range_sensor: ld19` in the robot's profile. To try one, run `smc-robot init --robot sensing`, "
                + "and then add `--robot robot.yaml` to `sim`.");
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

    private static Pose ReadStart(YamlValue value, Action<string>? warn)
    {
        (Point place, YamlMap? keys) = ReadPlace(value, ["heading"], fallback: 0);
        return new Pose(place.X, place.Y, ReadHeading(keys, warn) ?? 0);
    }

    private static double? ReadHeading(YamlMap? place, Action<string>? warn)
    {
        if (place?["heading"] is not { } heading)
        {
            return null;
        }

        double radians = heading.Number(-360, 360, "rad");
        if (Math.Abs(radians) > 6.3)
        {
            warn?.Invoke(heading.Error(FormattableString.Invariant(
                $"heading is {radians:G6} radians; if that is degrees, write {double.DegreesToRadians(radians):G5}")).Message);
        }

        return radians;
    }

    private static double? ReadTolerance(YamlMap? place) => place?["tolerance"]?.Number(Mission.MinimumTolerance, Farthest, "m");

    private static (Point Place, Visit Visit) ReadWaypoint(YamlValue value)
    {
        (Point place, YamlMap? keys) = ReadPlace(value, ["tolerance", "pause"]);
        return (place, new Visit(ReadTolerance(keys), keys?["pause"]?.Number(0, Mission.MaximumTimeLimit, "s") ?? 0));
    }

    private static Disc ReadDisc(YamlValue value)
    {
        YamlMap disc = value.Map("x", "y", "radius", "hidden");
        return new Disc(Coordinate(disc.Required("x")), Coordinate(disc.Required("y")), disc.Required("radius").Number(0, Farthest, "m"))
        {
            Hidden = disc["hidden"]?.Flag() ?? false,
        };
    }

    private static Wall ReadWall(YamlValue value)
    {
        YamlMap wall = value.Map("from", "to", "hidden");
        return new Wall(ReadPoint(wall.Required("from")), ReadPoint(wall.Required("to"))) { Hidden = wall["hidden"]?.Flag() ?? false };
    }

    private static Point ReadPoint(YamlValue value) => ReadPlace(value, []).Place;

    /// <summary>A place as [x, y] or as {x, y}. The second form may hold more keys.</summary>
    private static (Point Place, YamlMap? Keys) ReadPlace(YamlValue value, string[] extraKeys, double? fallback = null)
    {
        if (value.IsList)
        {
            return value.List() is [var x, var y]
                ? (new Point(Coordinate(x), Coordinate(y)), null)
                : throw value.Error($"{value.Name} must be two numbers, [x, y], but has {value.List().Count}");
        }

        YamlMap place = value.Map(["x", "y", .. extraKeys]);
        double Read(string key) => place[key] is null && fallback is { } usual ? usual : Coordinate(place.Required(key));
        return (new Point(Read("x"), Read("y")), place);
    }

    private static double Coordinate(YamlValue value) => value.Number(-Farthest, Farthest, "m");

    private static T[] ReadList<T>(YamlValue? value, int most, Func<YamlValue, T> read) =>
        value?.List().Count > most
            ? throw value.Error($"{value.Name} has {value.List().Count} items, more than the limit of {most}")
            : [.. (value?.List() ?? []).Select(read)];

    private static ControlOptions ReadControl(YamlValue? value, Settings? robot, bool allowsThinLayer)
    {
        YamlMap? keys = value?.Map("switching", "period", "gain", "boundary_layer");
        YamlValue? layer = keys?["boundary_layer"];
        var control = new ControlOptions
        {
            Switching = keys?["switching"]?.Choice<SwitchingKind>() ?? SwitchingKind.Saturation,
            Period = (float?)keys?["period"]?.Number(ControlOptions.MinimumPeriod, ControlOptions.MaximumPeriod, "s")
                ?? ControlOptions.DefaultPeriod,
            Gain = (float?)keys?["gain"]?.Number(ControlOptions.MinimumGain, ControlOptions.MaximumGain, "m/s") ?? 0,
            BoundaryLayer = (float?)layer?.Number(0, ControlOptions.MaximumBoundaryLayer, "m") ?? 0,
        };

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
