using System.Text.RegularExpressions;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Simulation;
using static SmcRobot.Desktop.Reports.HtmlPage;

namespace SmcRobot.Desktop.Reports;

/// <summary>A page that plays one run back: its course, and its signals against time.</summary>
public static partial class RunReport
{
    /// <summary>A longer run is thinned, which keeps the page under 5 MB.</summary>
    public const int MostRows = 25_000;

    private static readonly string[] Scripts =
        ["unpack.js", "zoom.js", "plan.js", "map.js", "floor.js", "course.js", "signals.js", "readouts.js", "playback.js"];

    public static string Html(RunResult run, IReadOnlyList<Fact> facts, IReadOnlyList<string> warnings)
    {
        var data = new RunPageData(run);
        string? TextOf(string key) => facts.FirstOrDefault(fact => fact.Key == key)?.Text;
        IEnumerable<string> tiles = facts
            .Where(fact => fact is { Text: not null, Key: not ("scenario" or "outcome" or "source" or "switching") })
            .Select(fact => $"<div><dt>{Text(fact.Label)}</dt><dd>{Text(fact.Text)}</dd></div>");
        string body = $"""
            <header>
            <h1>{Text(run.Scenario.Name)}</h1>
            <p class="outcome {(run.HasMissed ? "missed" : run.HasSucceeded ? "reached" : Names.Of(run.Outcome))}">{Text(TextOf("outcome"))}</p>
            <p class="details">{Text(TextOf("source"))} &middot; {Text(TextOf("switching"))}</p>
            </header>
            {string.Concat(warnings.Select(Warning))}
            <dl class="facts">{string.Concat(tiles)}</dl>
            {Embedded.Text("run.html")}
            {Each("p", NotesOn(data, run), " class=\"details\"")}
            """;
        return HtmlPage.Of(run.Scenario.Name, body, data.ToObject(), Scripts);
    }

    // A warning is written for a terminal, with backticks round what is to be typed.
    internal static string Warning(string text) => $"<p class=\"warning\">{Typed().Replace(Text(text), "<code>$1</code>")}</p>";

    [GeneratedRegex("`([^`]*)`")]
    private static partial Regex Typed();

    private static IEnumerable<string> NotesOn(RunPageData data, RunResult run)
    {
        if (data.RowCount < run.Trace.Count)
        {
            yield return $"The page holds {data.RowCount} of the run's {run.Trace.Count} periods, peaks included. --trace writes them all.";
        }

        if (data.TurnStride > 1)
        {
            yield return $"The page holds one in {data.TurnStride} of the lidar's turns. --mcap writes them all.";
        }
    }
}
