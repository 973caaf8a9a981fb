using System.CommandLine;
using System.CommandLine.Help;
using SmcRobot.Desktop;

namespace SmcRobot.Cli;

/// <summary>Parses a command line, runs its command, and turns every way of failing into a message and an exit code.</summary>
internal static class Tool
{
    public const string Name = "smc-robot";

    public static int Run(string[] arguments, Terminal terminal)
    {
        // Read from the raw words, so that a line that does not parse still gets its error as JSON.
        terminal.WantsJson = arguments.Contains(SharedOptions.JsonName);
        using (terminal)
        {
            try
            {
                return Dispatch(Parse(arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments), terminal);
            }
            catch (InputException error)
            {
                terminal.Fail(error.Message);
                return ExitCode.BadInput;
            }
            catch (OutOfMemoryException)
            {
                string costly = string.Join(" and ", arguments.Intersect(["--trace", "--mcap", "--report", "--record"]));
                terminal.Fail(costly.Length == 0 ? "out of memory" : $"out of memory. A long run needs less without {costly}");
                return ExitCode.Failed;
            }
            catch (Exception error)
            {
                bool expected = error is IOException or TimeoutException or OperationCanceledException;
                terminal.Fail(expected ? error.Message : $"{Name} has a bug; please report this: {error}");
                return ExitCode.Failed;
            }
        }
    }

    public static ParseResult Parse(string[] arguments)
    {
        var root = new CommandGroup(Name, "Simulate, flash, test and drive a sliding-mode robot.", Program.Commands())
        {
            new HelpOption(),
            new VersionOption(),
        };

        // A file's name may begin with '@', which would otherwise name a file of further arguments.
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static int Dispatch(ParseResult parsed, Terminal terminal)
    {
        var command = (ToolCommand)parsed.CommandResult.Command;
        if (Usage.Problem(parsed) is { } problem)
        {
            throw new InputException($"{problem}\nFor example: {command.Examples[0]}\nAdd --help for more.");
        }

        if (parsed.Action == command.Action)
        {
            return command.Execute(parsed, terminal);
        }

        using var text = new StringWriter();
        parsed.Invoke(new InvocationConfiguration { Output = text });
        terminal.WantsJson = false;
        terminal.Line(text.ToString().TrimEnd());
        if (parsed.Action is HelpAction)
        {
            terminal.Line($"\nExamples:\n  {string.Join("\n  ", command.Examples)}");
        }

        return ExitCode.Success;
    }
}
