using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Suites;

/// <summary>Reads a suite, and every file that it names. Each run is planned too, so that nothing is found wrong halfway.</summary>
internal static class SuiteFile
{
    /// <summary>The file of hil-tests/suite that is compiled into the tool.</summary>
    public const string BuiltIn = "acceptance.yaml";

    private const int LongestName = 200;

    private static readonly string[] CaseKeys =
        ["name", "scenario", "robot", "plant", "seed", "seeds", "set", "faults", "commands", "real_time", "expect"];

    /// <param name="path">Null for the built-in suite.</param>
    /// <exception cref="InputException">It is wrong. The message has the line.</exception>
    public static IReadOnlyList<SuiteCase> Load(string? path)
    {
        YamlValue document = path is null ? YamlFile.Parse(Embedded.Text(BuiltIn), BuiltIn) : YamlFile.Read(path);
        YamlValue list = document.Map("cases").Required("cases");
        List<SuiteCase> cases = [];
        HashSet<string> names = [];
        int runs = 0;
        foreach (YamlValue item in list.List())
        {
            YamlMap keys = item.Map(CaseKeys);
            Batch batch = ReadBatch(keys);
            runs += Blaming(item, () => batch.Count);
            SuiteCase read = runs <= Batch.MostRuns ? ReadCase(item, keys, batch) : throw item.Error(Batch.TooMany(runs));
            cases.Add(names.Add(read.Name) ? read : throw item.Error($"an earlier case is also named {InputFile.Quote(read.Name)}"));
        }

        return cases.Count > 0 ? cases : throw list.Error("cases is empty, so the suite would test nothing");
    }

    private static SuiteCase ReadCase(YamlValue item, YamlMap keys, Batch batch)
    {
        string name = (keys["name"] ?? keys.Required("scenario")).Text().ReplaceLineEndings(" ").Trim();
        if (name.Length is 0 or > LongestName)
        {
            throw item.Error($"a case's name must have 1 to {LongestName} characters");
        }

        bool isRealTime = keys["real_time"]?.Flag() ?? false;
        IEnumerable<Trial> trials = Blaming(item, batch.Prepare);
        TrialResult blank = trials.First().Blank(new BoardAccount(isRealTime));
        return new SuiteCase(name, trials, isRealTime, Expectation.ReadAll(keys["expect"], blank));
    }

    private static Batch ReadBatch(YamlMap keys) => new(OpenScenario(keys.Required("scenario")), ReadRobot(keys["robot"]))
    {
        Plant = keys["plant"]?.Choice<PlantKind>() ?? PlantKind.Calibrated,
        FirstSeed = WholeNumber(keys["seed"], int.MinValue) ?? 0,
        Seeds = WholeNumber(keys["seeds"], 1) ?? 1,
        Variations = Variation.ReadAll(keys["set"]),
        Mishaps = [.. (keys["faults"]?.List() ?? []).Select(TimedMishap.Read)],
        Commands = keys["commands"] is { } commands ? Blaming(commands, () => new DriverScript(PathOf(commands))) : null,
    };

    private static YamlValue OpenScenario(YamlValue name)
    {
        bool isBuiltIn = Names.Match(name.Text(), ScenarioFile.EveryBuiltInName) is not null;
        return isBuiltIn || IsMeantAsFile(name)
            ? Blaming(name, () => ScenarioFile.Open(isBuiltIn ? name.Text() : PathOf(name)))
            : throw name.Error($"no such file, and {Names.Unknown("built-in scenario", name.Text(), ScenarioFile.EveryBuiltInName)}");
    }

    // A ready profile's name always means that profile, as a built-in scenario's does.
    private static Settings ReadRobot(YamlValue? name)
    {
        if (name is null)
        {
            return new Settings();
        }

        if (Names.Match(name.Text(), ReadyProfiles.AllNames) is { } ready)
        {
            return ProfileFile.Parse(YamlFile.Parse(ReadyProfiles.TextOf(ready), ready));
        }

        return IsMeantAsFile(name)
            ? Blaming(name, () => ProfileFile.Read(PathOf(name)))
            : throw name.Error($"no such file, and {Names.Unknown("ready profile", name.Text(), ReadyProfiles.AllNames)}");
    }

    private static bool IsMeantAsFile(YamlValue name) => Path.HasExtension(name.Text()) || Path.Exists(PathOf(name));

    // "./" keeps a file beside the suite from being taken for a built-in scenario.
    private static string PathOf(YamlValue name) =>
        Path.Combine(Path.GetDirectoryName(name.Path) is { Length: > 0 } folder ? folder : ".", name.Text());

    private static int? WholeNumber(YamlValue? value, int least) => value?.Number() switch
    {
        null => null,
        var number when number >= least && number <= int.MaxValue && double.IsInteger(number.Value) => (int)number,
        _ => throw value.Expected(least > 0 ? $"a whole number, {least} or more" : "a whole number"),
    };

    // An error in another file, or in none, also gets the line of the suite that led to it.
    private static T Blaming<T>(YamlValue culprit, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (!error.Message.StartsWith($"{culprit.Path}:", StringComparison.Ordinal))
        {
            throw culprit.Error(error.Message);
        }
    }
}
