using System.Globalization;
using PuppeteerSharp;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Reports;

[Collection(nameof(Browser))]
public sealed class ReportTests(Browser browser) : IDisposable
{
    private const string Script = "<script>alert(1)</script>";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public Task PressingAPlotMovesEveryViewToThatMoment() => browser.Visit(Sim("corridor-offset"), async page =>
    {
        BoundingBox plot = await page.BoxOf("#signals .frame");
        await page.Mouse.ClickAsync(plot.X + (plot.Width / 2), plot.Y + 10);

        // Halfway through, the robot slides along the safety circle, whose radius is 0.8 m to its own 0.1 m.
        BoundingBox zones = await page.BoxOf(".plot .zone");
        BoundingBox robot = await page.BoxOf(".robot.colour-0");
        double scale = (double)zones.Width / 1.6;
        double across = (double)(robot.X + (robot.Width / 2) - zones.X - (zones.Width / 2));
        double down = (double)(robot.Y + (robot.Height / 2) - zones.Y - (zones.Width / 2));
        Assert.Equal(0.8, double.Hypot(across, down) / scale, 0.03);
        Assert.Equal(3.6, (double)zones.Height / scale, 0.03);

        double[] readouts = [.. (await page.TextsOf(".value")).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Assert.Equal(0.1, readouts[0], 0.03);
        Assert.Equal(0, readouts[1], 0.01);
        Assert.InRange(readouts[2], 0.01, 1);
        Assert.Equal(0.5, await page.EvaluateExpressionAsync<double>("scrubber.value / scrubber.max"), 0.01);
    });

    [SkippableFact]
    public Task PlaybackRunsToTheEndAndTheKeysStepBack() => browser.Visit(Sim("corridor-small"), async page =>
    {
        await page.SelectAsync("#speed", "16");
        await page.SelectAsync("#span", "2");
        await page.ClickAsync("#follow");
        await page.ClickAsync("#play");
        await page.WaitForFunctionAsync("() => play.textContent === 'Play' && scrubber.value === scrubber.max");
        Assert.Equal((await page.TextsOf("dd"))[0], (await page.TextsOf("#time"))[0]);

        await page.FocusAsync("#scrubber");
        await page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal(0.02, await page.EvaluateExpressionAsync<double>("scrubber.max - scrubber.value"), 1e-6);
    });

    [SkippableFact]
    public Task AScenariosNameIsOnlyTextOnADarkPhone() => browser.Visit(
        SimText($"name: {Script}\ngoal: [1, 0]"), width: 320, test: async page =>
    {
        await page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);

        Assert.Equal([Script, Script], await page.TextsOf("title, h1"));
        Assert.Equal("rgb(15, 19, 24)", await page.EvaluateExpressionAsync<string>("getComputedStyle(document.body).backgroundColor"));
    });

    [SkippableFact]
    public Task WithNoRouteOnlyTheCourseIsShown() => browser.Visit(
        SimText("goal: [3, 0]\nwalls: [{from: [2, -1], to: [2, 1]}, {from: [2, 1], to: [5, 0]}, {from: [5, 0], to: [2, -1]}]"),
        async page => Assert.Equal(["Course"], await page.TextsOf("figcaption b, #play")));

    [SkippableFact]
    public Task AGoalAtTheTopOfALargeCourseKeepsItsName() => browser.Visit(SimText("goal: [0, 45]"), async page =>
        Assert.True((await page.BoxOf("#course .name:last-of-type")).Y >= (await page.BoxOf("#course .frame")).Y));

    [SkippableFact]
    public Task ARealRunHasALoopTimeAndNoTruePath()
    {
        RunResult run = new Simulator(ScenarioFile.Load("corridor-small"), new Settings()).Run();
        run = run with
        {
            MinimumClearance = null,
            Trace = [.. run.Trace.Select((row, index) =>
                new TraceRow(row.Time + (0.003 * (index % 2)), null, row.Control with { WorkMicroseconds = 7500 }))],
        };
        return browser.Visit(_folder.Write("run.html", RunReport.Html(run, RunSummary.FactsOf(run, "driven"), [])), async page =>
        {
            Assert.Equal(["by odometry"], await page.TextsOf("#course .legend button"));
            Assert.Equal(["reached, by odometry"], await page.TextsOf(".outcome"));
            await page.FocusAsync("#scrubber");
            await page.Keyboard.PressAsync("ArrowRight");
            Assert.Equal(["work7.500", "period23.000"], await page.TextsOf("#signals figure:last-child button"));
        });
    }

    [SkippableTheory]
    [InlineData("saturation", "0.02")]
    [InlineData("sign", "0.005")]
    public Task ATenMinuteRunIsUnderFiveMegabytes(string switching, string period)
    {
        string laps = string.Concat(Enumerable.Repeat("[-94, -99.05], [-100, -99.1], ", 25));
        string report = SimText($$"""
            start: [-100, -99.1]
            goal: [-97, -100]
            obstacles: [{x: -97, y: -99, radius: 0.6}]
            waypoints: [{{laps}}]
            route: direct
            time_limit: 600
            control: {switching: {{switching}}, period: {{period}}}
            """);

        Assert.InRange(new FileInfo(report).Length, 100_000, 5_000_000);
        return browser.Visit(report, async page =>
            Assert.InRange(await page.EvaluateExpressionAsync<double>("Number(scrubber.max)"), 599, 602));
    }

    [SkippableFact]
    public Task AnExperimentShowsItsBaselinesAndOneCanBeHidden()
    {
        Assert.Equal(0, CliRun.Of("paper", "example-1", "--report", _folder.PathOf("paper.html")).ExitCode);
        return browser.Visit(_folder.PathOf("paper.html"), async page =>
        {
            int lines = (await page.TextsOf(".plot .series")).Length;
            Assert.Contains(await page.TextsOf(".legend button"), name => name.Contains("PDGD"));

            await page.ClickAsync(".legend button");
            Assert.Equal(lines - 1, (await page.TextsOf(".plot .series")).Length);
        });
    }

    [SkippableFact]
    public Task AnExperimentsFiguresSurviveAwkwardValues()
    {
        Figure[] figures =
        [
            new(Script, Script, Script, [new(Script, [1, 2, 3, 4, 5], [1, 0, double.NaN, 1e300, 1e-7])]) { LogY = true },
            new("flat", "x", "y", [new("one point", [1], [2]) { Style = SeriesStyle.Points }, new("none", [], [])]),
            new("map", "x", "y", []) { EqualAspect = true, Circles = [new(3, 1, 0.8)] },
        ];
        var section = new Section(Script, Script) { Columns = [$"\">{Script}"], Rows = [[Script]], Figures = figures, Notes = [Script] };
        return browser.Visit(_folder.Write("paper.html", PaperReport.Html(Script, [section, section])), width: 360, test: async page =>
        {
            BoundingBox circle = await page.BoxOf("ellipse");
            Assert.Equal((double)circle.Width, (double)circle.Height, 0.5);
            Assert.Equal([Script, "flat", "map"], await page.TextsOf("#section-2 figcaption b"));
            Assert.Equal([Script, Script, Script, Script], await page.TextsOf("#section-1 :is(h2, p, td)"));
        });
    }

    private string SimText(string scenario) => Sim(_folder.Write("course.yaml", scenario));

    private string Sim(string scenario)
    {
        CliRun run = CliRun.Of("sim", scenario, "--plant", "exact", "--report", _folder.PathOf("run.html"));
        Assert.True(run.ExitCode < 2, run.Error);
        return _folder.PathOf("run.html");
    }
}
