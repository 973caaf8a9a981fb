using nietras.SeparatedValues;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Desktop.Batches;

/// <summary>A batch as CSV, with a row a run. Each row is written as it comes.</summary>
internal static class ResultTable
{
    public static void Write(string path, IEnumerable<TrialResult> results) => OutputFile.Write(path, stream =>
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        using SepWriter table = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        foreach (TrialResult result in results)
        {
            using SepWriter.Row row = table.NewRow();
            foreach (Fact field in result.Row)
            {
                row[field.Key].Set(CellOf(field.Value));
            }
        }
    });

    // A row stays on one line, for tools that count them. A spreadsheet would run text that begins like a formula.
    private static string CellOf(object? value)
    {
        string cell = FieldText.Of(value).ReplaceLineEndings(" | ");
        return FieldText.NumberOf(value) is null && cell.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + cell : cell;
    }
}
