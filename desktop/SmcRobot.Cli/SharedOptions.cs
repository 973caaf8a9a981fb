using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Cli;

/// <summary>The options that several commands take, so that each is spelt and explained once.</summary>
internal static class SharedOptions
{
    public const string JsonName = "--json";

    public static Argument<string> Scenario() => new("SCENARIO")
    {
        Description = $"A YAML file, or a built-in name: {string.Join(", ", ScenarioFile.EveryBuiltInName)}.",
    };

    public static Option<bool> Json() => new(JsonName)
    {
        Description = "Print one JSON object and nothing else.",
        Arity = ArgumentArity.Zero,
    };

    public static Option<string?> Robot() => new("--robot")
    {
        Description = "A robot profile. Keys that it leaves out are the reference robot's.",
        HelpName = "FILE",
    };

    public static OutputOption UpdatedProfile() => new("--robot", "The profile to save in, keeping its other keys and comments.")
    {
        DefaultValueFactory = _ => "robot.yaml",
        UpdatesProfile = true,
    };

    public static Option<string?> Port(string description) => new("--port") { Description = description, HelpName = "PORT" };

    public static OutputOption Report() => new("--report", "Write a page that opens offline in any browser.")
    {
        HelpName = "FILE.html",
    };
}

/// <summary>Names a file to write. <see cref="ToolCommand"/> checks that it can be, before the command runs.</summary>
internal sealed class OutputOption : Option<string?>
{
    public OutputOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = "FILE";
    }

    /// <summary>Whether it reads the file and edits it. A file that is no profile is then refused, so no other input is at risk.</summary>
    public bool UpdatesProfile { get; init; }
}

/// <summary>One of an enum's values, spelt as in files: any letter case, words joined by hyphens.</summary>
internal sealed class ChoiceOption<T> : Option<T>
    where T : struct, Enum
{
    public ChoiceOption(string name, string description, T usual)
        : base(name)
    {
        Description = description;
        HelpName = string.Join('|', Names.AllOf<T>());
        DefaultValueFactory = _ => usual;
        CustomParser = result =>
        {
            string word = result.Tokens[0].Value;
            T? choice = Names.Match<T>(word);
            if (choice is null)
            {
                result.AddError(Names.Unknown(name.TrimStart('-'), word, Names.AllOf<T>()));
            }

            return choice ?? usual;
        };
    }
}
