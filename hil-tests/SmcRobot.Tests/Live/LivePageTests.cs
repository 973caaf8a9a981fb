using PuppeteerSharp;
using SmcRobot.Core.Safety;
using SmcRobot.Tests.Reports;
using Browser = SmcRobot.Tests.Reports.Browser;
using Point = SmcRobot.Desktop.Scenarios.Point;

namespace SmcRobot.Tests.Live;

[Collection(nameof(Browser))]
public sealed class LivePageTests(Browser browser) : ServerTest
{
    [SkippableFact]
    public Task ItShowsTheMapTheRobotWhatItSeesAndItsFault() => Visit(async page =>
    {
        Assert.InRange((await page.CentreOf(".robot.believed")).DistanceTo(await PixelOf(page, 1, 2)), 0, 2);
        Assert.InRange((await page.CentreOf(".overlay .hit")).DistanceTo(await PixelOf(page, 0.5, 1.95)), 0, 2);
        Assert.InRange((await page.CentreOf(".plot .obstacle")).DistanceTo(await PixelOf(page, 2.5, 0.8)), 0, 2);
        Assert.InRange((await page.CentreOf(".arrow.wanted")).DistanceTo(await PixelOf(page, 1, 2.4)), 0, 2);
        Assert.Equal(["0.40", "0.25", "0.00", "0.50"], await page.TextsOf("#velocity td"));
        Assert.Equal([Markup], await page.TextsOf("h1"));

        Robot.Latest = Robot.Latest with { Fault = Fault.LowBattery };
        await page.WaitForSelectorAsync("#fault:not([hidden])");
        Assert.Contains("the battery is under", (await page.TextsOf("#fault"))[0]);
        await page.ClickAsync("#clear");
        await RobotGets("clear");
    });

    [SkippableFact]
    public Task TheKeysAndAGamepadDriveUntilLetGoOrStopped() => Visit(async page =>
    {
        await page.Keyboard.DownAsync("ArrowUp");
        await page.Keyboard.DownAsync("a");
        await RobotGets("drive 0.28 1.4");
        await page.Keyboard.UpAsync("a");
        await page.Keyboard.UpAsync("ArrowUp");
        await RobotGets("drive 0 0");

        await page.Keyboard.DownAsync("s");
        await RobotGets("drive -0.28 0");
        await page.Keyboard.PressAsync("Space");
        await page.Keyboard.DownAsync("s");
        await StaysAt("stop");

        // A stick that is already pushed when the page finds it counts only once it has been let go.
        await page.EvaluateExpressionAsync("pad = {axes: [1, -1], buttons: [{}]}; navigator.getGamepads = () => [null, pad]");
        await StaysAt("stop");
        await page.EvaluateExpressionAsync("new Promise(done => navigator.getGamepads = () => (done(), [{...pad, axes: [0.1, 0]}]))");
        await page.EvaluateExpressionAsync("navigator.getGamepads = () => [pad]");
        await RobotGets("drive 0.28 -1.4");
        await page.EvaluateExpressionAsync("pad.buttons[0].pressed = true");
        await StaysAt("stop");
    });

    [SkippableFact]
    public Task AClickSetsAGoalADragSetsThePoseAndAHiddenTabStops() => Visit(async page =>
    {
        await page.Drag(await PixelOf(page, 2, 1), new(0, -80));
        await RobotGets("pose 2.0 1.0 1.6");

        Point wall = await PixelOf(page, 3, 2);
        await page.Mouse.ClickAsync((decimal)wall.X, (decimal)wall.Y);
        await RobotGets("goal 3.0 2.0");
        await page.WaitForSelectorAsync(".overlay .place");

        await using IPage other = await page.Browser.NewPageAsync();
        await other.BringToFrontAsync();
        await RobotGets("drive 0 0");
    });

    [SkippableFact]
    public Task ATourThatGivesNoMapIsStillKept() => Visit(async page =>
    {
        await page.ClickAsync("#tour");
        await page.WaitForFunctionAsync("() => activity.textContent === 'at rest, recording'");
        await page.ClickAsync("#tour");
        await page.WaitForSelectorAsync("#news.trouble");

        Assert.Contains("tour-1.smcr, but it gave no map", (await page.TextsOf("#news"))[0]);
        Assert.True(File.Exists(Folder.PathOf("tours/tour-1.smcr")));
    });

    [SkippableFact]
    public Task OnAPhoneAThumbDrivesAndAnotherStops() => Visit(width: 360, test: async page =>
    {
        BoundingBox stop = await page.BoxOf("#stop");
        Assert.True(stop is { Width: > 150, Height: > 100 } && stop.Y + stop.Height <= 800);

        Point thumb = await page.CentreOf("#stick") - new Point(0, 60);
        await page.Touch("touchStart", thumb + new Point(0, 60));
        await page.Touch("touchMove", thumb);
        await RobotGets("drive 0.28 0");
        await page.Touch("touchStart", thumb, await page.CentreOf("#stop"));
        await StaysAt("stop");
        await page.Touch("touchEnd");

        await page.Touch("touchStart", await PixelOf(page, 3, 1));
        await page.Touch("touchEnd");
        await RobotGets("goal 3.0 1.0");
    });

    // The map's picture is 4 m by 3 m, with its lower left corner at the origin.
    private static async Task<Point> PixelOf(IPage page, double x, double y)
    {
        BoundingBox map = await page.BoxOf("image.map");
        return new Point((double)map.X + (x / 4 * (double)map.Width), (double)map.Y + ((1 - (y / 3)) * (double)map.Height));
    }

    // A page that still pushed would send several more commands in this time.
    private async Task StaysAt(string order)
    {
        await RobotGets(order);
        await Task.Delay(200);
        Assert.Equal(order, Robot.Orders.Last());
    }

    private Task Visit(Func<IPage, Task> test, int width = 1280) =>
        browser.Visit($"http://{Server.Address}/", width: width, test: async page =>
        {
            await page.WaitForSelectorAsync("#course:has(image.map):has(.overlay .hit)");
            await test(page);
        });
}
