using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Simulation;

public sealed class ChatterTests : IDisposable
{
    private const string Disc = "start: [0, 0.9]\ngoal: [6, 0.95]\nobstacles: [{x: 3, y: 1, radius: 0.6}]\nroute: direct\n";

    // The robot heads along x, between a wall at y = 0 and one at y = 1.
    private static readonly Scenario Passage = new()
    {
        Goal = new Point(9, 0.5),
        Walls = [new Wall(new Point(-9, 0), new Point(9, 0)), new Wall(new Point(-9, 1), new Point(9, 1))],
    };

    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData(new[] { 0.40, 0.30, 0.25, 0.25, 0.30, 0.45 }, "++++++", 0)]
    [InlineData(new[] { 0.40, 0.25, 0.26, 0.28, 0.27, 0.45 }, "++++++", 0.03)]
    [InlineData(new[] { 0.40, 0.25, 0.35, 0.30, 0.28, 0.27 }, "++--++", 0.10)]
    [InlineData(new[] { 0.40, 0.25, 0.35, 0.30, 0.28, 0.27 }, "++----", 0)]
    [InlineData(new[] { 0.40, 0.25, 0.35, 0.34, 0.33, 0.32, 0.31 }, "++----+", 0)]
    [InlineData(new[] { 0.40, 0.25, 0.45, 0.55, 0.75, 0.70 }, "++++++", 0)]
    public void IsTheLargestSwingBetweenReversalsInOneSlide(double[] ys, string activeRows, double expected)
    {
        IEnumerable<TraceRow> trace = ys.Select((y, i) => new TraceRow(
            0.25 * i, new Pose(0, y, 0), default(ControlSample) with { H = 7, FirstMultiplier = activeRows[i] == '+' ? 1 : 0 }));

        Assert.Equal(expected, ChatterMeter.Measure(Passage, new Settings(), new Mission(), trace), 1e-9);
    }

    [Fact]
    public void WithoutTheTruthItIsThatOfTheRobotsOwnH()
    {
        float[] hs = [0.15f, 0f, 0.125f, 0.0625f];
        IEnumerable<TraceRow> trace = hs.Select(
            (h, i) => new TraceRow(0.02 * i, null, default(ControlSample) with { H = h, FirstMultiplier = 1 }));

        Assert.Equal(0.125, ChatterMeter.Measure(Passage, new Settings(), new Mission(), trace));
    }

    [Theory]
    [InlineData("0.004", true)]
    [InlineData("0.01", false)]
    public void AThinLayerRunsAndIsWarnedOfBeforeAndAfter(string layer, bool isUnderTheBound)
    {
        CliRun run = CliRun.Of("sim", _folder.Write("thin.yaml", $"{Disc}control: {{boundary_layer: {layer}}}"), "--json");

        Assert.Equal(0.009, run.Json.GetProperty("chatter_bound_m").GetDouble(), 1e-6);
        Assert.True(run.Json.GetProperty("chatter_m").GetDouble() > 0.009);
        Assert.Contains("too thin for this robot's latency", run.Error);
        Assert.Contains("The robot chattered", run.Error);
        Assert.Equal(isUnderTheBound, run.Error.Contains("`drive` refuses it"));
    }

    [Fact]
    public void TheLibraryRefusesALayerUnderTheBoundUnlessAsked()
    {
        Mission mission = Mission.Corridor();
        mission.Control = new ControlOptions { BoundaryLayer = 0.004f };

        Assert.Throws<ArgumentException>(() => new Controller(new Settings(), mission));
        Assert.Throws<InputException>(
            () => ScenarioFile.Load(_folder.Write("thin.yaml", Disc + "control: {boundary_layer: 0.004}"), new Settings()));
        mission.Control.AllowsThinLayer = true;
        Assert.Equal(0.004f, new Controller(new Settings(), mission).Gains.BoundaryLayer);
    }

    [Theory]
    [InlineData("margin: 0\ncontrol: {switching: sign}", true)]
    [InlineData("margin: 0", false)]
    [InlineData("control: {switching: sign}", false)]
    public void NoMarginIsSaidToTurnSignIntoSaturation(string keys, bool isWarned) =>
        Assert.Equal(isWarned, CliRun.Of("sim", _folder.Write("sign.yaml", Disc + keys)).Error.Contains("`sign` acts as saturation"));

    public void Dispose() => _folder.Dispose();
}
