using PuppeteerSharp;
using Point = SmcRobot.Desktop.Scenarios.Point;

namespace SmcRobot.Tests.Reports;

/// <summary>Getting about a run's page by finger, wheel, key and link must change only what the reader meant to change.</summary>
[Collection(nameof(Browser))]
public sealed class MovingAboutTests(Browser browser) : IDisposable
{
    private const string Everything = "document.querySelector('main').innerHTML + scrubber.value";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public Task OnAPhoneAnUprightSwipeOnlyScrollsAndTargetsFitAFinger() => browser.Visit(Sim(), width: 360, test: async page =>
    {
        string before = await page.EvaluateExpressionAsync<string>(Everything);
        foreach (string figure in new[] { "#course .frame", "#course .frame", "#signals .frame" })
        {
            double scrolled = await page.EvaluateFunctionAsync<double>(
                "figure => (document.querySelector(figure).scrollIntoView({block: 'end'}), scrollY)", figure);
            await page.Swipe(await page.CentreOf(figure), new(6, -60));
            await page.WaitForFunctionAsync("scrolled => scrollY > scrolled", scrolled);
        }

        Assert.Equal(before, await page.EvaluateExpressionAsync<string>(Everything));
        await page.Swipe(await page.CentreOf("#signals .frame"), new(60, 6));
        await page.WaitForFunctionAsync("() => scrubber.value > scrubber.max / 2");
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll("button, select, #scrubber, .options label")]
              .filter(each => Math.min(each.offsetWidth, each.offsetHeight) < 44).map(each => each.outerHTML)
            """));
    });

    [SkippableTheory]
    [InlineData("#signals .frame")]
    [InlineData("#course .frame")]
    public Task TheWheelScrollsBothWaysOverAFigure(string figure) => browser.Visit(Sim(), async page =>
    {
        string before = await page.EvaluateExpressionAsync<string>(Everything);
        Point middle = await page.CentreOf(figure);
        await page.Mouse.MoveAsync((decimal)middle.X, (decimal)middle.Y);
        await page.Mouse.WheelAsync(0, 20);
        await page.WaitForFunctionAsync("() => scrollY > 0");
        await page.Mouse.WheelAsync(0, -120);
        await page.WaitForFunctionAsync("() => scrollY === 0");

        Assert.Equal(before, await page.EvaluateExpressionAsync<string>(Everything));
    });

    [SkippableFact]
    public Task TheSliderComesSecondAndPlusAndLinksGoToTheRobot() => browser.Visit(Sim(), async page =>
    {
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Tab");
        Assert.Equal("scrubber", await page.EvaluateExpressionAsync<string>("document.activeElement.id"));
        await page.EvaluateExpressionAsync("scrollTo(0, document.body.scrollHeight)");
        Assert.InRange((await page.BoxOf("#readouts")).Y, 0, 700);

        async Task<double> RobotFromMiddle() => (await page.CentreOf(".robot")).DistanceTo(await page.CentreOf("#course .frame"));
        await page.ClickAsync("#course .zoom button", new() { Count = 3 });
        Assert.InRange(await RobotFromMiddle(), 0, 2);

        await page.EvaluateExpressionAsync("location.hash = 't=4'");
        await page.WaitForFunctionAsync("() => time.value === '4.00 s'");
        Assert.InRange(await RobotFromMiddle(), 0, 2);
    });

    private string Sim()
    {
        _folder.Sim(SampleRuns.PostBeside, "max_speed: 0.4", "--report", _folder.PathOf("run.html"));
        return _folder.PathOf("run.html");
    }
}
