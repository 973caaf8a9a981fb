using System.Text.RegularExpressions;
using SmcRobot.Desktop.Files;
using static SmcRobot.Desktop.Reports.HtmlPage;

namespace SmcRobot.Desktop.Reports;

/// <summary>A page of experiments, each with its table and figures.</summary>
public static partial class PaperReport
{
    private const int MostPoints = 4000;

    public static string Html(string title, IReadOnlyList<Section> sections)
    {
        IEnumerable<string> links = sections.Select((section, i) => $"<a href=\"#{IdOf(i)}\">{Text(section.Title)}</a>");
        string body = $"""
            <header><h1>{Text(title)}</h1></header>
            {(sections is [{ IsTally: false }, _, ..] ? $"<nav>{string.Concat(links)}</nav>" : "")}
            <main>{string.Concat(sections.Select(SectionHtml))}</main>
            """;
        var page = new HtmlPage(title, body)
        {
            Data = sections.Select(section => section.Figures.Select(DataOf)),
            Style = Embedded.Text("paper.css"),
            Scripts = [Embedded.Text("paper.js")],
        };
        return page.ToHtml();
    }

    private static string SectionHtml(Section section, int index)
    {
        string table = $"""
            <table>
            <thead><tr>{Each("th", section.Columns)}</tr></thead>
            <tbody>{string.Concat(section.Rows.Select((_, row) => RowHtml(section, index, row)))}</tbody>
            </table>
            """;
        return $"""
            <section id="{IdOf(index)}">
            <h2>{Text(section.Title)}</h2>
            <p>{Prose(section.Summary)}</p>
            {(section.Rows.Count > 0 ? table : "")}
            <div class="figures"></div>
            {Each("p", section.Notes)}
            </section>
            """;
    }

    private static string RowHtml(Section section, int index, int row)
    {
        RowVerdict? verdict = section.Verdicts.ElementAtOrDefault(row);
        IReadOnlyList<string> cells = section.Rows[row];
        string Content(int column) => (section.IsTally, verdict) switch
        {
            (true, _) => TallyCell(cells[column], column, IdOf(index + 1 + row)),
            (_, not null) when column == cells.Count - 1 => VerdictCell(cells[column], verdict),
            _ => Prose(cells[column]),
        };

        // On a phone each row becomes a card, and each cell shows its column's name.
        IEnumerable<string> html = section.Columns.Take(cells.Count).Select((name, column) =>
            $"<td data-column=\"{Text(name)}\">{(cells[column].Length == 0 ? "" : $"<div>{Content(column)}</div>")}</td>");
        string kind = verdict is null ? "" : Names.Of(verdict.Kind);
        bool isFirst = verdict is not null && section.Verdicts.Take(row).All(earlier => earlier?.Kind != verdict.Kind);
        string id = isFirst ? $" id=\"{IdOf(index)}-{kind}\"" : "";
        return $"<tr{id}{(verdict is null ? "" : $" class=\"{kind}\"")}>{string.Concat(html)}</tr>";
    }

    private static string TallyCell(string text, int column, string sectionId)
    {
        if (column == 0)
        {
            return $"<a href=\"#{sectionId}\">{Text(text)}</a>";
        }

        string kind = Names.Of((VerdictKind)(column - 1));
        return text == "0" ? text : $"<a class=\"verdict {kind}\" href=\"#{sectionId}-{kind}\">{Text(text)}</a>";
    }

    private static string VerdictCell(string text, RowVerdict verdict) =>
        $"<span class=\"verdict {Names.Of(verdict.Kind)}\">{Text(verdict.Words)}</span>"
        + $"<span>{Prose(text[verdict.Words.Length..].TrimStart(','))}</span>";

    private static string IdOf(int section) => $"section-{section + 1}";

    // The split leaves what the pattern matched at the odd places.
    private static string Prose(string text) => string.Concat(
        Unbreakable().Split(text).Select((piece, i) => i % 2 == 0 ? Text(piece) : $"<span class=\"whole\">{Text(piece)}</span>"));

    // A pair of coordinates, a number with any name and unit, a hyphenated abbreviation, or the product tau K.
    [GeneratedRegex(@"(\(-?[\d.]+, -?[\d.]+\)|(?:\b\w{1,5} = )?(?<![\w.])-?\d[\d.]*(?:e[-+]?\d+)?(?: (?:m/s|ms|s|m)\b)?"
        + @"|\b[A-Z]+-[A-Z]+\b|\btau K\b)")]
    private static partial Regex Unbreakable();

    private static object DataOf(Figure figure) => new
    {
        figure.Title,
        figure.XLabel,
        figure.YLabel,
        figure.LogX,
        figure.LogY,
        figure.EqualAspect,
        figure.Circles,
        Series = figure.Series.Select(DataOf),
    };

    private static object DataOf(Series series)
    {
        int[] rows = Thinning.RowsToKeep(
            Math.Min(series.X.Count, series.Y.Count), MostPoints, row => series.X[row], row => series.Y[row]);
        IEnumerable<float?> Kept(IReadOnlyList<double> values) =>
            rows.Select(row => (float)values[row]).Select(value => float.IsFinite(value) ? value : (float?)null);
        return new { series.Name, Style = Names.Of(series.Style), X = Kept(series.X), Y = Kept(series.Y) };
    }
}
