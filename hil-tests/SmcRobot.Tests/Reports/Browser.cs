using PuppeteerSharp;
using PuppeteerSharp.Input;
using Point = SmcRobot.Desktop.Scenarios.Point;

namespace SmcRobot.Tests.Reports;

/// <summary>One real Chromium for all the tests of pages. Without one installed, they are skipped.</summary>
public sealed class Browser : IAsyncLifetime
{
    private const int PatienceMilliseconds = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IBrowser _browser;

    public async Task InitializeAsync()
    {
        string executable = Environment.GetEnvironmentVariable("SMC_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (executable is not null)
        {
            // Chromium's sandbox refuses to start as root, as in a container.
            string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
            _browser = await Puppeteer.LaunchAsync(new LaunchOptions
            {
                ExecutablePath = executable,
                Args = ["--disable-gpu", "--disable-component-update", .. sandbox],
                Timeout = PatienceMilliseconds,
            });
        }
    }

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    /// <summary>Opens a file, lets the test use it, and fails if the page logs, throws, alerts or loads anything else.</summary>
    public async Task Visit(string path, Func<IPage, Task> test, int width = 1280)
    {
        Skip.If(_browser is null, "Chromium is not on the PATH; install it, or name it in SMC_CHROMIUM.");
        await using IPage page = await _browser.NewPageAsync();
        List<string> events = [];
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMilliseconds;
        page.Console += (_, logged) => events.Add(logged.Message.Text);
        page.PageError += (_, error) => events.Add(error.Message);
        page.Request += (_, sent) => events.Add(sent.Request.Url);
        page.Dialog += async (_, opened) =>
        {
            events.Add($"dialog: {opened.Dialog.Message}");
            await opened.Dialog.Dismiss();
        };

        string address = new Uri(path).AbsoluteUri;
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(address);
        await test(page);

        Assert.Equal([address], events.Where(text => !text.StartsWith("data:", StringComparison.Ordinal)));
        Assert.True(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;

internal static class PageReading
{
    /// <summary>Starts, moves or ends a touch of these fingers.</summary>
    public static Task Touch(this IPage page, string type, params Point[] fingers) => page.Client.SendAsync(
        "Input.dispatchTouchEvent", new { type, touchPoints = fingers.Select((at, id) => new { x = at.X, y = at.Y, id }) });

    public static async Task Swipe(this IPage page, Point from, Point by)
    {
        await page.Touch("touchStart", from);
        foreach (double share in new[] { 0.1, 0.3, 0.6, 1 })
        {
            await page.Touch("touchMove", from + (share * by));
        }

        // A finger that rests before it lifts does not fling the page.
        await Task.Delay(100);
        await page.Touch("touchEnd");
    }

    public static async Task Drag(this IPage page, Point from, Point by)
    {
        await page.Mouse.MoveAsync((decimal)from.X, (decimal)from.Y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync((decimal)(from.X + by.X), (decimal)(from.Y + by.Y), new MoveOptions { Steps = 2 });
        await page.Mouse.UpAsync();
    }

    public static Task<string[]> TextsOf(this IPage page, string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    /// <summary>Where the first such element is on the screen, in pixels.</summary>
    public static async Task<BoundingBox> BoxOf(this IPage page, string selector) => await page.EvaluateFunctionAsync<BoundingBox>(
        "selector => document.querySelector(selector).getBoundingClientRect().toJSON()", selector);

    public static async Task<Point> CentreOf(this IPage page, string selector)
    {
        BoundingBox box = await page.BoxOf(selector);
        return new Point((double)(box.X + (box.Width / 2)), (double)(box.Y + (box.Height / 2)));
    }
}
