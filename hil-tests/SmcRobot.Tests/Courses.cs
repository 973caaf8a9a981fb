using SmcRobot.Benchmarks.Barn;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests;

/// <summary>What the closed-loop tests share: an empty floor, the robots, and ways to drive them.</summary>
internal static class Courses
{
    /// <summary>Six metres to go, by the law alone.</summary>
    public static Scenario OpenFloor { get; } = new() { Goal = new Point(6, 0), Route = RouteKind.Direct };

    public static Settings Robot(string name) => name switch
    {
        "reference" => new Settings(),
        "large" => BarnRobot.Slow.Settings(),
        "fast" => BarnRobot.Fast.Settings(),
        "small and fast" => new() { [SettingTable.MaxSpeed] = 2, [SettingTable.TopSpeed] = 2.5f, [SettingTable.MaxAcceleration] = 4 },
        "seeing" => new() { [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19 },
        "crawling" => new() { [SettingTable.MaxSpeed] = 0.05f },
        "mower" => new()
        {
            [SettingTable.Radius] = 0.45f,
            [SettingTable.TrackWidth] = 0.55f,
            [SettingTable.LeftWheelDiameter] = 0.25f,
            [SettingTable.RightWheelDiameter] = 0.25f,
            [SettingTable.CountsPerRevolution] = 1000,
            [SettingTable.TopSpeed] = 1.2f,
            [SettingTable.DeadBand] = 0.15f,
            [SettingTable.MotorLag] = 0.5f,
            [SettingTable.Delay] = 0.1f,
            [SettingTable.MaxSpeed] = 1,
            [SettingTable.MaxAcceleration] = 1,
        },
        _ => throw new ArgumentException(name),
    };

    /// <summary>Theory data: each of the names with each switching law.</summary>
    public static IEnumerable<object[]> WithEachLaw(params IEnumerable<string> names) =>
        from name in names from law in Enum.GetValues<SwitchingKind>() select new object[] { name, law };

    public static Scenario With(this Scenario scenario, SwitchingKind law) => scenario with { Control = new() { Switching = law } };

    public static IEnumerable<Scenario> FacingEachWay(Scenario scenario) =>
        Enumerable.Range(0, 16).Select(turn => scenario with { Start = scenario.Start with { Heading = turn * Math.Tau / 16 } });

    public static RunResult DriveExactly(this Scenario scenario, Settings robot = null, Mission mission = null)
    {
        var simulator = new Simulator(scenario, robot ?? new Settings()) { Plant = PlantKind.Exact };
        var loop = new LocalControlLoop(withH: false);
        return mission is null ? simulator.Run(loop) : simulator.Run(mission, loop);
    }

    /// <summary>How far the axle's centre went into any safety circle, in metres; negative if it stayed outside.</summary>
    public static double Intrusion(this RunResult run) => run.Scenario.Margin - run.MinimumClearance.Value;

    public static Wall[] Polyline(params Point[] corners) => [.. corners.Zip(corners.Skip(1), (from, to) => new Wall(from, to))];
}
