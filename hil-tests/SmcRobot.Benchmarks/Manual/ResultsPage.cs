using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using SmcRobot.Cli;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Benchmarks.Manual;

/// <summary>
/// Renews the figures of the results page. A text block whose first line is "$ benchmark fleet --robots 20" holds what that
/// benchmark prints, so a new section needs no code here.
/// </summary>
/// <param name="benchmark">Runs a benchmark's command line, and returns one of <see cref="ExitCode"/>.</param>
internal sealed partial class ResultsPage(string path, Func<string[], Terminal, int> benchmark)
{
    public const string PathInCheckout = "docs/results.md";

    /// <summary>The command line of each block.</summary>
    public IEnumerable<string[]> Commands() =>
        Block().Matches(Read()).Select(block => block.Groups["command"].Value).Distinct().Select(WordsOf);

    /// <param name="names">The benchmarks whose blocks to renew. With none, all are renewed.</param>
    public void Renew(string[] names, Terminal terminal)
    {
        string[][] commands = [.. Commands()];
        string[] known = [.. commands.Select(words => words[0]).Distinct()];
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(Names.Unknown("section", unknown, known));
        }

        foreach (string[] words in commands.Where(words => names.Length == 0 || names.Contains(words[0])))
        {
            RenewOne(words, terminal);
        }
    }

    private static string[] WordsOf(string command) => [.. CommandLineParser.SplitCommandLine(command)];

    [GeneratedRegex(@"^(?<opening>```text\n\$ benchmark (?<command>\S.*)\n)(?s:.*?)^```$", RegexOptions.Multiline)]
    private static partial Regex Block();

    private void RenewOne(string[] words, Terminal terminal)
    {
        string title = string.Join(' ', words);
        terminal.Note($"Measuring {title}");
        using var figures = new StringWriter { NewLine = "\n" };
        using var remarks = new StringWriter();
        using var capture = new Terminal(TextReader.Null, figures, remarks);

        // A benchmark fails or warns when its data or tools are absent, and the old figures are then better than none.
        if (benchmark(words, capture) != ExitCode.Success || capture.Warnings.Count > 0)
        {
            terminal.Warn($"Kept the old figures of {title}. {remarks}".TrimEnd());
            return;
        }

        // The page is read again, since it may have been edited during a long benchmark.
        OutputFile.WriteText(path, Block().Replace(Read(), block =>
            WordsOf(block.Groups["command"].Value).SequenceEqual(words) ? $"{block.Groups["opening"]}{figures}```" : block.Value));
        terminal.Line($"Renewed {title}");
    }

    private string Read() => File.Exists(path)
        ? File.ReadAllText(path).ReplaceLineEndings("\n")
        : throw new InputException($"{path} is not here. Run this from the checkout's top folder.");
}
