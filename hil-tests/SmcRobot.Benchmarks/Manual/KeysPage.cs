using System.Text.Json.Nodes;

namespace SmcRobot.Benchmarks.Manual;

/// <summary>The JSON schemas as one page, with a row for each key that has a description.</summary>
internal static class KeysPage
{
    private const string Opening = """
        # Keys

        [scenarios.md](scenarios.md) and [files.md](files.md) have examples, and the [schemas](schemas) give each key's range.
        """;

    public static string Of(params IEnumerable<string> schemas) =>
        Markdown.Blocks(schemas.Select(schema => Section(JsonNode.Parse(schema)!)).Prepend(Opening));

    private static string Section(JsonNode schema) => Markdown.Blocks(
        $"## {schema["title"]}",
        $"{schema["description"]}",
        Markdown.Table(["Key", "Meaning"], RowsWithin(schema, "")));

    private static IEnumerable<string[]> RowsWithin(JsonNode node, string prefix)
    {
        foreach ((string name, JsonNode? child) in node["properties"]?.AsObject() ?? [])
        {
            JsonNode key = Resolve(child!);
            if (key["description"] is not null)
            {
                yield return [$"`{prefix}{name}`", Meaning(key)];
            }

            foreach (string[] row in RowsWithin(key, $"{prefix}{name}."))
            {
                yield return row;
            }
        }

        // A key may have several forms, and a list's keys are those of its items.
        IEnumerable<JsonNode> forms = (node["anyOf"]?.AsArray() ?? []).Append(node["items"]).OfType<JsonNode>();
        foreach (string[] row in forms.SelectMany(form => RowsWithin(Resolve(form), prefix)))
        {
            yield return row;
        }
    }

    private static string Meaning(JsonNode key) =>
        key["default"] is { } usual ? $"{key["description"]} Default: `{usual}`." : $"{key["description"]}";

    /// <summary>Follows a reference such as "#/definitions/point".</summary>
    private static JsonNode Resolve(JsonNode node) =>
        node["$ref"] is { } reference ? $"{reference}".Split('/').Skip(1).Aggregate(node.Root, (parent, name) => parent[name]!) : node;
}
