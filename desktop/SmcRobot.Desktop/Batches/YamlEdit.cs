using System.Globalization;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Batches;

/// <summary>Copies a document with one value changed, so that the file's own reader checks the new value too.</summary>
internal static class YamlEdit
{
    /// <param name="path">Keys, and places in lists counted from 0. A key that is absent is added.</param>
    /// <exception cref="InputException">The path leads nowhere. The error has the line of the new value.</exception>
    public static YamlValue With(this YamlValue whole, ReadOnlySpan<string> path, YamlValue value)
    {
        if (path.IsEmpty)
        {
            return value;
        }

        if (int.TryParse(path[0], NumberStyles.None, CultureInfo.InvariantCulture, out int index))
        {
            YamlValue[] items = [.. whole.Items ?? []];
            items[index < items.Length ? index : throw NoSuchItem(whole, value)] = items[index].With(path[1..], value);
            return whole with { Items = items };
        }

        YamlValue map = AsMap(whole) ?? throw value.Error($"{value.Name} cannot be set, since {whole.Name} has no keys");
        YamlValue inner = map.Find(path[0]) ?? new YamlValue(value.Path, value.Line, path[0]);
        YamlValue changed = inner.With(path[1..], value) with { Path = value.Path };

        // An error in the key is the fault of whoever set the value.
        var key = new YamlValue(value.Path, value.Line, "a key") { Scalar = path[0] };
        return map with { Entries = [.. map.Without(path[0]).Entries!, (key, changed)] };
    }

    public static YamlValue Without(this YamlValue map, params string[] keys) =>
        map with { Entries = map.Entries?.Where(entry => Names.Match(entry.Key.Scalar ?? "", keys) is null).ToArray() };

    /// <summary>The value of a key; null where there is none.</summary>
    public static YamlValue? Find(this YamlValue map, string key) =>
        map.Entries?.FirstOrDefault(entry => Names.Match(entry.Key.Scalar ?? "", [key]) is not null).Value;

    // A place may be written as [x, y], and goal.x must reach into that too.
    private static YamlValue? AsMap(YamlValue value) => value switch
    {
        { Entries: not null } => value,
        { IsEmpty: true } => value with { Entries = [] },
        { Items: [{ Scalar: not null } x, { Scalar: not null } y] } =>
            value with { Items = null, Entries = [(x with { Scalar = "x" }, x), (y with { Scalar = "y" }, y)] },
        _ => null,
    };

    private static InputException NoSuchItem(YamlValue list, YamlValue value) =>
        value.Error($"{value.Name} cannot be set: the items of {list.Name} count from 0, and it has {list.Items?.Count ?? 0}");
}
