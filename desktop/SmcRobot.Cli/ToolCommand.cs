using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Cli;

/// <summary>A command of the tool. It parses, calls and prints; what it throws, <see cref="Tool"/> reports.</summary>
internal abstract class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Whole command lines, shown in its help.</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    public int Execute(ParseResult parsed, Terminal terminal) => CommandFiles.Guarding(() =>
    {
        CheckOutputs(parsed);
        int exitCode = Run(parsed, terminal);
        return terminal.HasUnsavedFile ? ExitCode.BadInput : exitCode;
    });

    /// <returns>One of <see cref="ExitCode"/>.</returns>
    protected abstract int Run(ParseResult parsed, Terminal terminal);

    protected static void Show(IEnumerable<Fact> facts, Terminal terminal)
    {
        terminal.Facts(facts.Where(fact => fact.Text is not null).Select(fact => (fact.Label, fact.Text!)));
        terminal.Json(facts.Append(new Fact("warnings", terminal.Warnings)).ToDictionary(fact => fact.Key, fact => fact.Value));
    }

    // A run on the floor cannot be had again, so its files are checked before the robot moves.
    private void CheckOutputs(ParseResult parsed)
    {
        foreach (OutputOption output in Options.OfType<OutputOption>())
        {
            if (parsed.GetValue(output) is not { } path)
            {
                continue;
            }

            if (output.UpdatesProfile)
            {
                OutputFile.Check(path);
            }
            else
            {
                CommandFiles.WillWrite(path, output.Name);
            }
        }
    }
}
