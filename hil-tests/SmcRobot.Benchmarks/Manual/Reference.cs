using SmcRobot.Cli;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Manual;

/// <summary>The files of the manual that are made from the code. A test fails when one of them is stale.</summary>
internal static class Reference
{
    public const string RenewCommand = "dotnet run --project hil-tests/SmcRobot.Benchmarks -- reference";

    private const string Notice = $"<!-- Do not edit. To renew: {RenewCommand} -->\n";
    private const string SchemaFolder = "docs/schemas";

    /// <summary>Each file's path in the checkout, and the text that it should hold.</summary>
    public static IEnumerable<(string Path, string Text)> Files()
    {
        yield return ("docs/commands.md", Notice + CommandsPage.Of(Cli.Program.Commands()));
        yield return ("docs/keys.md", Notice + KeysPage.Of(Schemas.Scenario(), Schemas.Profile()));
        yield return ($"{SchemaFolder}/{Schemas.ProfileName}", Schemas.Profile());
    }

    public static void Renew(Terminal terminal)
    {
        if (!Directory.Exists(SchemaFolder))
        {
            throw new InputException("Run this from the checkout's top folder.");
        }

        foreach ((string path, string text) in Files())
        {
            OutputFile.WriteText(path, text);
            terminal.Line($"Wrote {path}");
        }
    }
}
