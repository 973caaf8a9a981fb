using SmcRobot.Desktop.Reports;
using SmcRobot.Paper.Experiments;

namespace SmcRobot.Tests.Reports;

[Collection(nameof(Browser))]
public sealed class PaperPageTests(Browser browser) : IDisposable
{
    private static readonly string Numbers = string.Join(", then ", Enumerable.Range(1, 9).Select(i => $"-{i}.25e-{i} at 1{i}.375 s"));

    private static readonly ExperimentResult[] Results =
    [
        new("First", Numbers, [new("PDGD (Ki 2)", "holds", Numbers, true), new("b", "holds", "it does not", false)], []),
        new(
            "Second",
            "Setup.",
            [
                new("c", "holds", Numbers, true) { Changes = "another sign" },
                new("PI-CMO (Kp 1, Ki 2)", "holds", Numbers, null),
                new("the second's failure", "holds", "it does not", false),
                Finding.Extra("no claim", "1"),
            ],
            []),
    ];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData(1280)]
    [InlineData(360)]
    public Task VerdictsStandOutAndTheTallyLeadsToThem(int width)
    {
        Section[] sections = [Tally.ToSection(Results), .. Results.Select(result => result.ToSection())];
        return browser.Visit(_folder.Write("paper.html", PaperReport.Html("Paper", sections)), width: width, test: async page =>
        {
            string[] looks = await page.EvaluateExpressionAsync<string[]>("""
                [...document.querySelectorAll('span.verdict')].flatMap(each =>
                  [getComputedStyle(each).backgroundColor, getComputedStyle(each, '::before').content])
                """);
            Assert.Equal(2 * 4, looks.Distinct().Count());

            Assert.True(await page.EvaluateExpressionAsync<bool>("""
                [...document.querySelectorAll('a.verdict')]
                  .every(link => document.querySelector(link.hash).matches('.' + link.classList[1]))
                """));
            await page.ClickAsync("#section-1 tr:nth-child(2) a.failed");
            Assert.Equal(["the second's failure"], await page.TextsOf(":target td:first-child"));
            Assert.InRange((await page.BoxOf(":target")).Y, 0, 800);

            // The number of lines that each number takes, found from the text alone.
            int[] lines = await page.EvaluateExpressionAsync<int[]>("""
                (() => {
                  const [walker, counts] = [document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT), []];
                  while (walker.nextNode()) {
                    for (const { index, 0: number } of walker.currentNode.data.matchAll(/-\d\.25e-\d|\d+\.375 s/g)) {
                      const range = new Range();
                      range.setStart(walker.currentNode, index);
                      range.setEnd(walker.currentNode, index + number.length);
                      counts.push(range.getClientRects().length);
                    }
                  }
                  return counts;
                })()
                """);
            Assert.Equal(Enumerable.Repeat(1, 4 * 18), lines);

            Assert.Contains("PDGD is primal-dual gradient dynamics", (await page.TextsOf("#section-2 p"))[0]);
            Assert.Contains("PI-CMO is proportional-integral controlled multipliers optimization", (await page.TextsOf("#section-3 p"))[0]);
        });
    }
}
