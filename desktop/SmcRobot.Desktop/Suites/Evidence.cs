using System.Text.RegularExpressions;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Desktop.Suites;

/// <summary>A folder that keeps the page and the record of each failed run.</summary>
internal sealed partial class Evidence
{
    private const int LongestStem = 60;

    private readonly string _folder;
    private readonly Action<string> _warn;
    private int _kept;

    /// <param name="warn">Told of a file that could not be kept. The suite goes on without it.</param>
    /// <exception cref="InputException">The folder cannot be made, or written in.</exception>
    public Evidence(string folder, Action<string> warn)
    {
        OutputFile.CreateFolder(folder);
        OutputFile.Check(Path.Combine(folder, "1.html"));
        (_folder, _warn) = (folder, warn);
    }

    /// <returns>The verdict, with the path of its page.</returns>
    public Verdict Keep(Verdict verdict, TrialResult result)
    {
        // The number keeps two names apart that differ only in what a file's name cannot hold.
        string words = NoPartOfAName().Replace(verdict.Name, "-").TrimStart('-');
        string stem = Path.Combine(_folder, $"{++_kept}-{words[..Math.Min(words.Length, LongestStem)]}".TrimEnd('-'));
        string[] warnings = [.. verdict.Reasons.Select(reason => $"{verdict.Name} failed. {reason}"), .. result.Warnings];
        try
        {
            CommandFiles.WillWrite($"{stem}.html", "--report");
            OutputFile.WriteText($"{stem}.html", RunReport.Html(result.Run, result.Fields, warnings));
            verdict = verdict with { Report = $"{stem}.html" };
            if (result.FetchRecord() is { } record)
            {
                CommandFiles.WillWrite($"{stem}.smcr", "--report");
                OutputFile.Write($"{stem}.smcr", stream => SavedRecord.Write(record, stream));
            }
        }
        catch (Exception error) when (error is InputException or IOException or OperationCanceledException)
        {
            _warn($"{verdict.Name}: its page or its record could not be kept: {error.Message}");
        }

        return verdict;
    }

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NoPartOfAName();
}
