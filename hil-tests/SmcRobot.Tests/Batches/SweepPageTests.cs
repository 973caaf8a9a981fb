using SmcRobot.Tests.Reports;

namespace SmcRobot.Tests.Batches;

[Collection(nameof(Browser))]
public sealed class SweepPageTests(Browser browser)
{
    [SkippableFact]
    public async Task OverlaysTheRunsAndPlotsAnyResultAgainstAnyKey()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("sweep.html");
        string[] keys = ["--set", "margin=0.04,0.05", "--set", "control.switching=sign,saturation", "--set", "name='<img src=x>'"];
        CliRun.Of(["sim", "corridor-small", .. keys, "--seeds", "5", "--report", path]);

        await browser.Visit(path, async page =>
        {
            Assert.Equal(["<img src=x>"], await page.TextsOf("h1"));
            Assert.Equal(["chatter_m against margin"], await page.TextsOf("#results b"));
            Assert.Equal(4, (await page.TextsOf("#runs figure:first-child .legend button")).Length);

            await page.SelectAsync("#key", "1");
            await page.EvaluateExpressionAsync("[...result.options].find(o => o.text === 'outcome').selected = true; result.onchange()");

            Assert.Equal(["outcome against control.switching"], await page.TextsOf("#results b"));
            Assert.Equal(["sign", "saturation", "reached"], (await page.TextsOf("#results .plot text"))[..3]);
        });
    }
}
