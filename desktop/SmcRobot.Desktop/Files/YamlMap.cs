namespace SmcRobot.Desktop.Files;

/// <summary>Keys and their values, checked against the keys that are allowed there.</summary>
public sealed class YamlMap
{
    /// <summary>Tells an editor where a JSON file's schema is, and means nothing here.</summary>
    internal const string SchemaKey = "$schema";

    private const string MergeKey = "<<";

    private readonly YamlValue _whole;
    private readonly Dictionary<string, YamlValue> _values = [];

    internal YamlMap(YamlValue whole, string[] allowed)
    {
        _whole = whole;
        var entries = whole.Entries ?? [];
        foreach ((YamlValue key, YamlValue value) in entries.Where(entry => entry.Key.Scalar is not (MergeKey or SchemaKey)))
        {
            string name = Names.Match(key.Text(), allowed) ?? throw key.Error(WhyUnknown(key.Text(), value, allowed));
            if (!_values.TryAdd(name, value with { Name = name, Line = key.Line }))
            {
                throw key.Error($"the key '{name}' is repeated; it is also on line {_values[name].Line}");
            }
        }

        foreach ((_, YamlValue merged) in entries.Where(entry => entry.Key.Scalar == MergeKey))
        {
            foreach ((string name, YamlValue value) in merged.Map(allowed)._values)
            {
                _values.TryAdd(name, value);
            }
        }
    }

    /// <summary>The key's value, or null where the key is absent.</summary>
    public YamlValue? this[string key] => _values.GetValueOrDefault(key);

    public YamlValue Required(string key) => this[key] ?? throw _whole.Error($"{_whole.Name} needs the key '{key}'");

    // Between braces "x: 1,5" reads as x: 1 and a key 5, and "x:1" as one key.
    private static string WhyUnknown(string key, YamlValue value, string[] allowed)
    {
        if (value.IsEmpty && Numbers.Parse(key) is not null)
        {
            return $"a stray {InputFile.Quote(key)} follows a comma; write numbers with a decimal point";
        }

        return value.IsEmpty && key.Contains(':')
            ? $"{InputFile.Quote(key)} needs a space after its colon"
            : Names.Unknown("key", key, allowed, Numbers.Parse(value.Scalar ?? ""));
    }
}
