namespace SmcRobot.Benchmarks.Manual;

internal static class Markdown
{
    /// <summary>A table, or no text at all when it has no rows.</summary>
    public static string Table(string[] titles, IEnumerable<string[]> rows)
    {
        string body = string.Concat(rows.Select(Row));
        string rule = string.Concat(titles.Select(_ => "|---")) + "|\n";
        return body.Length == 0 ? "" : Row(titles) + rule + body;
    }

    /// <summary>Headings, paragraphs and tables, with a blank line between each two.</summary>
    public static string Blocks(params IEnumerable<string> blocks) =>
        string.Join("\n\n", blocks.Where(block => block.Length > 0).Select(block => block.TrimEnd())).ReplaceLineEndings("\n") + "\n";

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |\n";
}
