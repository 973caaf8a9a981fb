using SmcRobot.Benchmarks.Manual;
using SmcRobot.Cli;
using SmcRobot.Desktop;

namespace SmcRobot.Tests.Manual;

public sealed class ResultsPageTests : IDisposable
{
    private const string Page =
        "A method.\n```text\n$ benchmark one --seed 2\nold\n```\nAnother.\n```text\n$ benchmark two\nolder\n```\n";

    private readonly TemporaryFolder _folder = new();
    private readonly Terminal _terminal = new(TextReader.Null, TextWriter.Null, TextWriter.Null);

    public void Dispose()
    {
        _terminal.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void EachBlockGetsWhatItsBenchmarkPrints() =>
        Assert.Equal(Page.Replace("older\n", "two\n").Replace("old\n", "one,--seed,2\n"), Renewed(Echo));

    [Fact]
    public void OneSectionIsRenewedAlone() => Assert.Equal(Page.Replace("older\n", "two\n"), Renewed(Echo, "two"));

    [Fact]
    public void AnUnknownSectionIsRefused() =>
        Assert.Contains("'twoo'", Assert.Throws<InputException>(() => Renewed(Echo, "twoo")).Message);

    [Fact]
    public void ABenchmarkThatFailsKeepsItsFigures()
    {
        Assert.Equal(Page, Renewed((_, _) => ExitCode.BadInput));
        Assert.Equal(2, _terminal.Warnings.Count);
    }

    [Fact]
    public void ABenchmarkThatLacksSomeOfItsDataKeepsItsFigures() => Assert.Equal(Page, Renewed((words, terminal) =>
    {
        terminal.Warn("The logs are absent.");
        return Echo(words, terminal);
    }));

    [Fact]
    public void EveryBlockOfTheManualNamesABenchmark()
    {
        string[][] commands = [.. new ResultsPage(Repository.PathOf(ResultsPage.PathInCheckout), Echo).Commands()];

        Assert.NotEmpty(commands);
        Assert.All(commands, words => Assert.Empty(SmcRobot.Benchmarks.Program.Commands(_terminal).Parse(words).Errors));
    }

    private static int Echo(string[] words, Terminal terminal)
    {
        terminal.Line(string.Join(',', words));
        return ExitCode.Success;
    }

    private string Renewed(Func<string[], Terminal, int> benchmark, params string[] names)
    {
        string path = _folder.Write("results.md", Page);
        new ResultsPage(path, benchmark).Renew(names, _terminal);
        return File.ReadAllText(path);
    }
}
