using System.Globalization;
using PuppeteerSharp;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Reports;

/// <summary>A run's page must say when and where the robot came nearest, and keep the truth apart from its belief.</summary>
[Collection(nameof(Browser))]
public sealed class ClosestMomentTests(Browser browser) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public Task AButtonAndAMarkLeadToTheLeastClearance()
    {
        RunResult run = new Simulator(ScenarioFile.Load("corridor-offset"), new Settings()).Run();
        return browser.Visit(_folder.PageOf(run), async page =>
        {
            Assert.StartsWith("closest at ", Assert.Single(await page.TextsOf("#events button")));
            await page.ClickAsync("#events button");

            Dictionary<string, string> readouts = await ReadoutsOf(page);
            Assert.Equal(run.MinimumClearance.Value, double.Parse(readouts["True clearance"][..^2], CultureInfo.InvariantCulture), 0.001);
            Assert.Equal("0.100 m", readouts["Margin"]);
            Assert.InRange((await page.CentreOf("#course .closest")).DistanceTo(await page.CentreOf(".robot.colour-0")), 0, 1);
        });
    }

    [SkippableFact]
    public Task ADriftingRobotBelievesItselfClearWhereItTouches()
    {
        var scenario = new Scenario { Goal = new(2, 0), Obstacles = [new(1, 0, 0.2)] };
        TraceRow RowAt(int period, double x, float h) =>
            new(period, new Pose(x, 0, 0), new ControlSample { Odometry = new(x - (0.2 * period), 0, 0), H = h });
        var run = new RunResult(scenario, new Settings(), null, RunOutcome.Contact, [RowAt(0, 0, -0.0002f), RowAt(1, 0.7, 0.381f)], 0);
        return browser.Visit(_folder.PageOf(run), async page =>
        {
            Assert.Equal("0.000 m", (await ReadoutsOf(page))["Believed h"]);
            Assert.Equal(["0.700", "0.000"], await page.TextsOf(".value"));
            Assert.Equal(["contact at 1.00 s, at (0.800, 0.000) m"], await page.TextsOf("#events button"));

            await page.ClickAsync("#events button");
            Assert.Equal(["0.000 m", "0.100 m", "0.381 m", "0.200 m", "(0.700, 0.000) m"], (await ReadoutsOf(page)).Values);
        });
    }

    [Fact]
    public void EachRowsClearanceIsThatOfTheNearestOfAllObstacles()
    {
        var random = new Random(3);
        Disc[] discs = [.. Enumerable.Range(0, 200).Select(_ => new Disc(20 * random.NextDouble(), 4 * random.NextDouble(), 0.1))];
        Pose[] poses = [.. Enumerable.Range(0, 1000).Select(row => new Pose(row / 50.0, 2 + Math.Sin(row / 30.0), 0))];
        var scenario = new Scenario { Goal = new(20, 2), Obstacles = discs };
        TraceRow[] trace = [.. poses.Select(pose => new TraceRow(0, pose, default))];
        var run = new RunResult(scenario, new Settings(), null, RunOutcome.Reached, trace, 0);

        IEnumerable<double> expected = poses.Select(pose => discs.Min(disc => pose.Position.DistanceTo(new(disc.X, disc.Y))) - 0.2);
        Assert.Equal(expected, Clearance.AllOf(run), (one, other) => Math.Abs(one - other) < 1e-6);
    }

    private static async Task<Dictionary<string, string>> ReadoutsOf(IPage page) =>
        (await page.TextsOf("#readouts label")).Zip(await page.TextsOf("#readouts output"))
            .ToDictionary(pair => pair.First[..^(pair.Second.Length + 1)], pair => pair.Second);
}
