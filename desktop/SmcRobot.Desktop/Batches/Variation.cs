using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Batches;

/// <summary>A key, and the values that it takes in turn. The key is a profile's, "plant", or a path into a scenario.</summary>
internal sealed record Variation(string Key, IReadOnlyList<YamlValue> Values)
{
    public const string PlantKey = "plant";

    private static readonly string[] KnownKeys = [.. ProfileFile.Keys, .. ScenarioFile.Keys, PlantKey];

    // Only to suggest, so that "period" leads to "control.period".
    private static readonly string[] NestedKeys = ["control.switching", "control.period", "control.gain", "control.boundary_layer"];

    public bool IsOfProfile => ProfileFile.Keys.Contains(Key);

    /// <summary>From the command line: KEY=A,B. The values are YAML, so one may be a list in brackets.</summary>
    public static Variation Parse(string text)
    {
        if (text.Split('=', 2) is not [var key, var values])
        {
            throw new InputException($"--set is {InputFile.Quote(text)}, but must be KEY=A,B, such as control.period=0.02,0.04");
        }

        return Of(new YamlValue("--set", 0, "a key") { Scalar = key }, Typed(YamlFile.Parse($"[{values}]", $"--set {key}")));
    }

    /// <summary>From a suite: each key with one value, or a list of them.</summary>
    public static Variation[] ReadAll(YamlValue? set) => set is null or { IsEmpty: true }
        ? []
        : Distinct((set.Entries ?? throw set.Expected("keys and values")).Select(entry => Of(entry.Key, entry.Value)));

    /// <exception cref="InputException">A key is repeated.</exception>
    public static Variation[] Distinct(IEnumerable<Variation> variations)
    {
        Variation[] all = [.. variations];
        Variation? repeated = all.LastOrDefault(each => all.Count(other => Names.Match(each.Key, [other.Key]) is not null) > 1);
        return repeated is null ? all : throw repeated.Values[0].Error($"the key {InputFile.Quote(repeated.Key)} is set twice");
    }

    /// <summary>A value as results show it: a number where it is one, and otherwise text.</summary>
    public static object Shown(YamlValue value) => Numbers.Parse(value.Scalar ?? "") ?? (object)TextOf(value);

    private static Variation Of(YamlValue key, YamlValue values)
    {
        string[] path = key.Text().Replace('[', '.').Replace("]", "").Split('.', StringSplitOptions.TrimEntries);
        string? head = Names.Match(path[0], KnownKeys);
        if (head is null || (path.Length > 1 && !ScenarioFile.Keys.Contains(head)) || path.Length > YamlFile.MaximumDepth)
        {
            throw key.Error(Names.Match($"control.{key.Text()}", NestedKeys) is { } nested
                ? $"unknown key {InputFile.Quote(key.Text())}; did you mean '{nested}'?"
                : Names.Unknown("key", key.Text(), [.. NestedKeys, .. KnownKeys]));
        }

        string name = string.Join('.', [head, .. path[1..]]);
        IReadOnlyList<YamlValue> each = values.IsList || values.IsEmpty ? values.List() : [values];
        return each.Count > 0
            ? new Variation(name, [.. each.Select(value => value with { Name = name })])
            : throw key.Error($"{InputFile.Quote(name)} is set to no value");
    }

    // Line 0 marks a value that no file holds.
    private static YamlValue Typed(YamlValue value) => value with
    {
        Path = "--set",
        Line = 0,
        Source = null,
        Items = value.Items?.Select(Typed).ToArray(),
        Entries = value.Entries?.Select(entry => (Typed(entry.Key), Typed(entry.Value))).ToArray(),
    };

    private static string TextOf(YamlValue value) => value switch
    {
        { Items: { } items } => $"[{string.Join(", ", items.Select(TextOf))}]",
        { Entries: { } entries } => $"{{{string.Join(", ", entries.Select(entry => $"{TextOf(entry.Key)}: {TextOf(entry.Value)}"))}}}",
        _ => value.Scalar ?? "null",
    };
}
