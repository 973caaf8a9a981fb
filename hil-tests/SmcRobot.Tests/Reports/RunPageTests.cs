using PuppeteerSharp;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using Point = SmcRobot.Desktop.Scenarios.Point;

namespace SmcRobot.Tests.Reports;

/// <summary>What a user does with a run's page to find out why the robot did something.</summary>
[Collection(nameof(Browser))]
public sealed class RunPageTests(Browser browser) : IDisposable
{
    private const string Wheels = "max_speed: 0.4";
    private const string Post = "#course .hidden-edge";
    private const string Contact = "#course .mark.contact";

    private readonly TemporaryFolder _folder = new();

    private string Report => _folder.PathOf("run.html");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public Task TheMouseAndTheKeysZoomAndPanToAContact() => browser.Visit(Sim(SampleRuns.HiddenPost), async page =>
    {
        BoundingBox post = await page.BoxOf(Post);
        Point mark = await page.CentreOf(Contact);
        Assert.InRange(mark.DistanceTo(new((double)post.X, (await page.CentreOf(Post)).Y)), 0, 3);

        await page.Mouse.MoveAsync((decimal)mark.X, (decimal)mark.Y);
        await page.Keyboard.DownAsync("Control");
        await page.Mouse.WheelAsync(0, -240);
        await page.Keyboard.UpAsync("Control");
        await page.WaitForSelectorAsync("#course .zoomed");
        Assert.Equal(2.56, (double)((await page.BoxOf(Post)).Width / post.Width), 0.05);
        Assert.InRange(mark.DistanceTo(await page.CentreOf(Contact)), 0, 3);

        await page.Drag(mark, new(50, -30));
        await page.Keyboard.PressAsync("ArrowUp");
        Assert.InRange((mark + new Point(50, 10)).DistanceTo(await page.CentreOf(Contact)), 0, 3);

        await page.Keyboard.PressAsync("0");
        Assert.Equal(post.Width, (await page.BoxOf(Post)).Width);
        await page.ClickAsync("#events button");
        Assert.True(await page.EvaluateExpressionAsync<bool>("scrubber.value === scrubber.max"));
    });

    [SkippableFact]
    public Task ThePlotsZoomAndPanTogether() => browser.Visit(Sim(SampleRuns.HiddenPost), async page =>
    {
        const string LastCursor = "#signals figure:last-child .cursor";
        Point middle = await page.CentreOf("#signals .frame");
        double end = await page.EvaluateExpressionAsync<double>("Number(scrubber.max)");
        await page.Mouse.ClickAsync((decimal)middle.X, (decimal)middle.Y);
        await page.Keyboard.PressAsync("+");
        await page.Keyboard.PressAsync("+");
        Assert.Empty(await page.TextsOf("#signals .mark.contact"));

        Point cursor = await page.CentreOf(LastCursor);
        await page.Drag(middle, new(-60, 0));
        Assert.Equal(cursor.X - 60, (await page.CentreOf(LastCursor)).X, 1.0);

        await page.Mouse.ClickAsync((decimal)middle.X, (decimal)middle.Y);
        double width = (double)(await page.BoxOf("#signals .frame")).Width;
        Assert.Equal(end * (0.5 + (60 / width / 2.56)), await page.EvaluateExpressionAsync<double>("Number(scrubber.value)"), 0.03);

        await page.ClickAsync("#signals .zoom button:last-child");
        Assert.Equal(4, (await page.TextsOf("#signals .mark.contact")).Length);
    });

    [SkippableFact]
    public Task TwoFingersZoomAndOnePansOnAPhone() => browser.Visit(Sim(SampleRuns.HiddenPost), width: 360, test: async page =>
    {
        async Task Slide(Point[] from, Point[] to)
        {
            await page.Touch("touchStart", from);
            await page.Touch("touchMove", to);
            await page.Touch("touchEnd");
        }

        await page.EvaluateExpressionAsync("document.getElementById('course').scrollIntoView()");
        decimal before = (await page.BoxOf(Post)).Width;
        Point at = await page.CentreOf(Contact);
        await Slide([at - new Point(30, 0), at + new Point(30, 0)], [at - new Point(60, 0), at + new Point(60, 0)]);
        await Slide([at], [at + new Point(0, 40)]);

        Assert.Equal(2, (double)((await page.BoxOf(Post)).Width / before), 0.05);
        Assert.InRange((at + new Point(0, 40)).DistanceTo(await page.CentreOf(Contact)), 0, 4);
    });

    [SkippableFact]
    public Task AnOpenFloorHasNoPlotsOfTheLaw() => browser.Visit(Sim("goal: [1, 0]"), async page =>
    {
        Assert.Equal(["Left wheel", "Right wheel", "Duties"], await page.TextsOf("#signals figcaption b"));
        await page.EvaluateExpressionAsync("scrubber.value = scrubber.max / 2; scrubber.dispatchEvent(new Event('input'))");
        Assert.Matches(@"^measured0\.(39|4[01])\dcommand0\.400$", (await page.TextsOf("#signals .legend"))[0]);
        Assert.Empty(await page.TextsOf(".mark"));
    });

    [SkippableFact]
    public Task SlipAndAFaultAreMarkedWhereTheyHappened()
    {
        RunResult run = new Simulator(new Scenario { Goal = new(2, 0) }, new Settings()) { Plant = Plant.PlantKind.Exact }.Run();
        IEnumerable<TraceRow> rows = run.Trace.TakeWhile(row => row.Truth.Value.X < 1.52).Select(row => row with
        {
            Control = row.Control with
            {
                IsSlipping = row.Truth.Value.X is > 0.5 and < 0.7,
                Fault = row.Truth.Value.X > 1.5 ? Fault.CountJump : Fault.None,
            },
        });
        return browser.Visit(_folder.PageOf(run with { Outcome = RunOutcome.Fault, Trace = [.. rows] }), async page =>
        {
            (double start, double goal) = ((await page.CentreOf(".place")).X, (await page.CentreOf(".place:last-of-type")).X);
            Assert.Equal(0.5, 2 * ((await page.CentreOf("#course .slip")).X - start) / (goal - start), 0.02);
            Assert.Equal(1.5, 2 * ((await page.CentreOf("#course .fault")).X - start) / (goal - start), 0.02);
            string events = string.Join(';', await page.TextsOf("#events button"));
            Assert.Matches(@"^slip, [\d.]+ to [\d.]+ s;fault: count-jump at [\d.]+ s$", events);
        });
    }

    [SkippableFact]
    public Task WhatTheLidarSawLiesOnTheHiddenObstacle() => browser.Visit(Sim(SampleRuns.PostBeside, SampleRuns.Lidar), async page =>
    {
        await page.EvaluateExpressionAsync("scrubber.value = scrubber.max * 0.4; scrubber.dispatchEvent(new Event('input'))");
        double radius = (double)(await page.BoxOf(Post)).Width / 2;

        Assert.InRange((await page.TextsOf(".overlay .hit")).Length, 2, 8);
        Assert.Equal(radius, (await page.CentreOf(".overlay .hit")).DistanceTo(await page.CentreOf(Post)), 0.15 * radius);
        Assert.Equal(["lidar's hits now", "hidden obstacle"], await page.TextsOf("#course .legend > span"));
    });

    // The map is 2 m by 1 m and is turned a quarter, so its one occupied pixel lies from (-1, 0) to (0, 1).
    [SkippableFact]
    public Task AMapsPixelsAndAWalkerAreDrawnInTheirPlaces()
    {
        var scenario = new Scenario
        {
            Goal = new(-0.5, 1.5),
            Start = new(-0.5, 0.5, 0),
            Map = new OccupancyMap([Occupancy.Occupied, Occupancy.Free], 2, 1, new Pose(0, 0, Math.PI / 2)),
            Obstacles = [new(-0.5, 3, 0.1) { Hidden = true, Walk = new([new(-0.5, 1.5)], 0.5) }],
        };
        TraceRow[] trace = [.. Enumerable.Range(0, 31).Select(row => new TraceRow(row / 10.0, new Pose(2, 2, 0), default))];
        return browser.Visit(_folder.PageOf(new RunResult(scenario, new Settings(), null, RunOutcome.Timeout, trace, 1)), async page =>
        {
            await AtTheEnd(page, ".walker");
            Assert.InRange((await page.CentreOf(".overlay .walker")).DistanceTo(await page.CentreOf(".place:last-of-type")), 0, 2);

            Point start = await page.CentreOf(".place");
            int[] opacities = await page.EvaluateFunctionAsync<int[]>("""
                async (x, y) => {
                  const map = document.querySelector("image.map");
                  await map.decode();
                  const canvas = new OffscreenCanvas(2, 1).getContext("2d", { willReadFrequently: true });
                  canvas.drawImage(map, 0, 0, 2, 1);
                  const at = new DOMPoint(x, y).matrixTransform(map.getScreenCTM().inverse());
                  return [0, 1].map(step => canvas.getImageData(Math.floor(at.x) + step, Math.floor(at.y), 1, 1).data[3]);
                }
                """, start.X, start.Y);
            Assert.Equal([255, 0], opacities);
        });
    }

    [SkippableFact]
    public Task FollowingIsShownOnTheCourseAndThePlots() => browser.Visit(Sim(SampleRuns.Pocket), async page =>
    {
        Assert.Contains("following a boundary", await page.TextsOf("#course .legend button"));
        Assert.Contains(await page.TextsOf("#events button"), text => text.StartsWith("following, ", StringComparison.Ordinal));
        Assert.True((await page.BoxOf(".stripe.following")).Width > 20);
    });

    [SkippableFact]
    public Task AMissedGoalIsAmberAndItsWarningHasNoBackticks()
    {
        Assert.Equal(0, CliRun.Of("sim", "corridor", "--plant", "uncalibrated", "--seed", "3", "--report", Report).ExitCode);
        return browser.Visit(Report, async page =>
        {
            Assert.StartsWith("reached, by odometry only", Assert.Single(await page.TextsOf(".outcome.missed:not(.reached)")));
            Assert.Contains("smc-robot calibrate", await page.TextsOf(".warning code"));
            Assert.DoesNotContain('`', string.Concat(await page.TextsOf(".warning")));
        });
    }

    // Every signal is noise and every sector has a hit at any range, which is more than a real run holds.
    [SkippableFact]
    public Task TenMinutesWithTheLidarAreUnderFiveMegabytes()
    {
        var random = new Random(1);
        float Noise() => (2 * random.NextSingle()) - 1;
        int HitOf(int number) => Hit.Pack(Hit.MiddleOf(number % Hit.Sectors), random.Next(50, 2000), 2);
        TraceRow RowAt(int period)
        {
            var pose = new Pose(400 + (5 * Math.Cos(period / 600.0)), 5 * Math.Sin(period / 600.0), period / 600.0);
            int[] hits = [.. Enumerable.Range(5 * period, period % 5 == 0 ? 4 : 5).Select(HitOf)];
            var sample = new ControlSample(pose, Noise(), Noise(), Noise(), Noise(), Noise(), Noise(), Noise(), 0, 0, false);
            return new TraceRow(0.02 * period, pose, sample) { Measured = new Measurement(Noise(), Noise(), hits) };
        }

        TraceRow[] trace = [.. Enumerable.Range(0, 30_000).Select(RowAt)];
        var run = new RunResult(new Scenario { Goal = new(400, 0) }, new Settings(), null, RunOutcome.Timeout, trace, null);

        Assert.InRange(new FileInfo(_folder.PageOf(run)).Length, 1_000_000, 5_000_000);
        return browser.Visit(Report, async page => Assert.Equal(24, (await AtTheEnd(page, ".overlay .hit")).Length));
    }

    private static async Task<string[]> AtTheEnd(IPage page, string selector)
    {
        await page.FocusAsync("#scrubber");
        await page.Keyboard.PressAsync("End");
        return await page.TextsOf(selector);
    }

    private string Sim(string scenario, string robot = Wheels)
    {
        _folder.Sim(scenario, robot, "--report", Report);
        return Report;
    }
}
