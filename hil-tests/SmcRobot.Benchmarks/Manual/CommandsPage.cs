using System.CommandLine;
using System.Text.Json;
using SmcRobot.Cli;

namespace SmcRobot.Benchmarks.Manual;

/// <summary>The tool's own help, as one page.</summary>
internal static class CommandsPage
{
    private const string Opening = """
        # Commands

        `smc-robot` simulates, flashes, tests and drives a sliding-mode robot. Add `--help` to a command for examples.

        The exit status is 0 for success, 1 if the robot did not arrive or a check failed, and 2 for wrong input. Results go to standard
        output, and warnings and progress to standard error. With `--json`, an error is in the field `error`.
        """;

    private static readonly string[] Titles = ["Option", "Meaning"];

    public static string Of(IEnumerable<Command> topLevel)
    {
        (string Name, Command Command)[] commands = [.. topLevel.SelectMany(command => Runnable(command.Name, command))];

        // What several commands take in the same sense is explained once.
        Entry[] shared =
        [
            .. commands.SelectMany(each => EntriesOf(each.Command)).CountBy(entry => entry)
                .Where(count => count.Value > 1).Select(count => count.Key)
                .DistinctBy(entry => entry.Name),
        ];

        return Markdown.Blocks(
        [
            Opening,
            .. commands.Select(each => Section(each.Name, each.Command, shared)),
            "## Shared options",
            Markdown.Table(Titles, shared.Select(entry => entry.Row)),
        ]);
    }

    private static IEnumerable<(string Name, Command Command)> Runnable(string name, Command command)
    {
        IEnumerable<(string, Command)> inner = command.Subcommands.SelectMany(each => Runnable($"{name} {each.Name}", each));
        return command is CommandGroup ? inner : inner.Prepend((name, command));
    }

    private static string Section(string name, Command command, Entry[] shared)
    {
        Entry[] entries = [.. EntriesOf(command)];
        string taken = string.Join(", ", entries.Intersect(shared).Select(entry => $"`{entry.Name}`"));
        return Markdown.Blocks(
            $"## {name}",
            taken.Length == 0 ? $"{command.Description}" : $"{command.Description} [Takes](#shared-options) {taken}.",
            Markdown.Table(Titles, entries.Except(shared).Select(entry => entry.Row)));
    }

    private static IEnumerable<Entry> EntriesOf(Command command) => command.Arguments
        .Select(argument => new Entry(argument.Name, "", argument.Description + Usual(argument.HasDefaultValue, argument.GetDefaultValue)))
        .Concat(command.Options.Where(option => !option.Hidden).Select(option =>
            new Entry(option.Name, option.HelpName ?? "", option.Description + Usual(option.HasDefaultValue, option.GetDefaultValue))));

    private static string Usual(bool hasDefault, Func<object?> value) => (hasDefault ? value() : null) switch
    {
        null or false or Array => "",
        Enum choice => $" Default: `{JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString())}`.",
        var other => FormattableString.Invariant($" Default: `{other}`."),
    };

    private sealed record Entry(string Name, string Value, string Meaning)
    {
        public string[] Row => [$"`{$"{Name} {Value}".TrimEnd()}`", Meaning];
    }
}
