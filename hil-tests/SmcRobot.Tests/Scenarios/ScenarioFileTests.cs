using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Scenarios;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheFirstReleasesSampleStillReads()
    {
        var expected = new Scenario
        {
            Name = "Café € course",
            Start = new(0.25, -0.5, 0.75),
            Goal = new(3.5, 0.125),
            Tolerance = 0.04,
            Margin = 0.08,
            Obstacles = [new(1.5, 0.1, 0.2)],
            Walls = [new(new(2.5, -1), new(2.5, -0.25))],
            Waypoints = [new(0.75, 0.5)],
            Route = RouteKind.Direct,
            TimeLimit = 45,
            Control = new() { Switching = SwitchingKind.SuperTwisting, Period = 0.01f, Gain = 0.3f, BoundaryLayer = 0.09f },
        };

        Assert.Equivalent(expected, ScenarioFile.Load(Sample.Scenario, new Settings()));
    }

    [Fact]
    public void TheSampleOfVersionOnePointOneStillReads()
    {
        Scenario expected = ScenarioFile.Load(Sample.Scenario) with
        {
            GoalHeading = -1.5,
            Obstacles = [new(1.5, 0.1, 0.2) { Hidden = true }],
            Walls = [new(new(2.5, -1), new(2.5, -0.25)) { Hidden = true }],
            Waypoints = [new(0.75, 0.5), new(2, 0.75)],
            Visits = [default, new(Tolerance: 0.02, Pause: 1.5)],
            Route = RouteKind.Explore,
        };

        Assert.Equivalent(expected, ScenarioFile.Load(Sample.SecondScenario, new Settings()), strict: true);
    }

    [Fact]
    public void TheSampleOfVersionOnePointTwoStillReads()
    {
        Scenario expected = ScenarioFile.Load(Sample.SecondScenario) with
        {
            TrueStart = new(0.3, -0.4, 0.7),
            Localize = true,
            Laps = 3,
            TimeLimit = 4500,
        };

        Scenario scenario = ScenarioFile.Load(Sample.NewestScenario, new() { [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19 });

        Assert.Equivalent(expected, scenario, strict: true);
        Assert.Equivalent(new Walk([new(1.5, 1), new(2.5, 1.25)], 0.3), scenario.Obstacles[0].Walk, strict: true);
        Assert.Equal([Occupancy.Occupied, Occupancy.Free], [scenario.Map.At(new(-1.5, 0)), scenario.Map.At(new(-0.5, 0))]);
    }

    [Fact]
    public void WhatTheTrueStartLeavesOutIsAsInTheStart() =>
        Assert.Equal(new Pose(1, 2.5, 3), Load("goal: [4, 0]\nstart: {x: 1, y: 2, heading: 3}\ntrue_start: {y: 2.5}").TrueStart);

    [Fact]
    public void AHiddenObstacleIsTouchedButNeverSent()
    {
        Scenario scenario = Load("goal: [4, 0]\nobstacles: [{x: 4, y: 0, radius: 1, hidden: true}, {x: 1, y: 3, radius: 1}]");

        RunResult run = new Simulator(scenario, new Settings()).Run();

        Assert.True(run is { Outcome: RunOutcome.Contact, Mission: { Discs: [1, 3, 1], Route: [] } });
    }

    [Fact]
    public void PausesThatFillTheTimeLimitAreWarnedOf()
    {
        Load("goal: [4, 0]\nwaypoints: [{x: 1, y: 0, pause: 60}, {x: 2, y: 0, pause: 60}]");

        Assert.Contains(":2: the pauses add up to 120 s", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("goal: {x: 2, y: 1}\ntime_limit: 9")]
    [InlineData("\n\nGOAL:\n  X: 2.0\n\n  Y: '1'\nTime-Limit: 9\nname:\nwalls:\nRoute: Planned")]
    [InlineData("{\n\t\"$schema\": \"scenario.schema.json\",\n\t\"goal\": [2, 1],\n\t\"timeLimit\": 9\n}")]
    public void EverySpellingGivesTheSameScenario(string text) =>
        Assert.Equivalent(new Scenario { Name = "course", Goal = new(2, 1), TimeLimit = 9 }, Load(text));

    [Theory]
    [InlineData("obstcles: []", "2: unknown key 'obstcles'; did you mean 'obstacles'?")]
    [InlineData("Goal: [1, 1]", "2: the key 'goal' is repeated; it is also on line 1")]
    [InlineData("obstacles:\n- {x: 1, y: 1, radius: -0.2}", "3: radius is -0.2, but must be from 0 to 500 m")]
    [InlineData("obstacles:\n- {x: 1, y: 1}", "3: item 1 of obstacles needs the key 'radius'")]
    [InlineData("margin: .nan", "2: margin is '.nan', but must be a finite number")]
    [InlineData("margin: 1e999", "2: margin is '1e999', but must be a finite number")]
    [InlineData("margin: 0,1", "2: margin is '0,1', but must be a number with a decimal point")]
    [InlineData("start: {x: 1,5, y: 0}", "2: a stray '5' follows a comma")]
    [InlineData("start: {x:1}", "2: 'x:1' needs a space after its colon")]
    [InlineData("route: drect", "2: unknown route 'drect'; did you mean 'direct'?")]
    [InlineData("control: {period: 20}", "2: period is 20, but must be from 0.002 to 0.1 s; if that is milliseconds, write 0.02")]
    [InlineData("control:\n  boundary_layer: 0.002", "3: boundary_layer is 0.002 m, but must be at least")]
    [InlineData("control:\n  boundary_layer: 0", "3: boundary_layer is 0, but must be at least")]
    [InlineData("obstacles: [{x: 4, y: 0, radius: 1}]", "1: The goal (4, 0) is inside obstacle 1")]
    [InlineData("obstacles: [{x: 2, y: 0, radius: 1}]\nwaypoints:\n- [0, 1]\n- [2, 0]", "5: Waypoint 2 (2, 0) is inside")]
    [InlineData("walls: [{from: [0.05, -1], to: [0.05, 1], hidden: true}]", "1: The start (0, 0) is 0.05 m from wall 1")]
    [InlineData("waypoints: [{x: 1, y: 0, pause: -1}]", "2: pause is -1, but must be from 0 to 3600 s")]
    [InlineData("laps: 2", "2: laps needs at least one waypoint")]
    [InlineData("laps: 2.5", "2: laps is '2.5', but must be a whole number")]
    [InlineData("time_limit: 7200", "2: time_limit is 7200, but must be at most 3600 s unless laps is 2 or more")]
    [InlineData("localize: true", "2: localize needs a lidar")]
    [InlineData("map: nowhere.yaml", "2: cannot read the map")]
    [InlineData("map: floor.pgm", "2: map must name the map's YAML file")]
    [InlineData("obstacles: [{radius: 1, path: [[3, 3]]}]", "2: a disc with a path needs `hidden: true`")]
    [InlineData("obstacles: [{x: 2, y: 2, radius: 1, hidden: true}]\ntrue_start: [2, 2]", "3: The true start (2, 2) is inside")]
    public void AMistakeIsRefusedWithItsFileLineAndCause(string text, string expected) => Assert.Contains(
        $"course.yaml:{expected}", Assert.Throws<InputException>(() => Load($"goal: [4, 0]\n{text}")).Message);

    [Fact]
    public void AHeadingThatLooksLikeDegreesIsWarnedOf()
    {
        Load("goal: [4, 0]\nstart: {heading: 90}");

        Assert.EndsWith(":2: heading is 90 radians; if that is degrees, write 1.5708", Assert.Single(_warnings));
    }

    private Scenario Load(string text) => ScenarioFile.Load(_folder.Write("course.yaml", text), new Settings(), _warnings.Add);
}
