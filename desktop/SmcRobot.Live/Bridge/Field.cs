using System.Text.Json;
using System.Text.RegularExpressions;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>A part of a client's JSON, which knows its own name for errors. As in ROS, what is missing is zero or empty.</summary>
internal readonly partial record struct Field(JsonElement Value, string Path)
{
    private const int LongestQuote = 60;

    public bool IsGiven => Value.ValueKind != JsonValueKind.Undefined;

    public Field this[string key]
    {
        get
        {
            JsonElement part = default;
            if (IsGiven)
            {
                Of(JsonValueKind.Object, "an object").TryGetProperty(key, out part);
            }

            return new Field(part, Path == "" ? key : $"{Path}.{key}");
        }
    }

    /// <exception cref="InputException">It is not one JSON object.</exception>
    public static Field Parse(string text)
    {
        try
        {
            // Python writes NaN bare, which is not JSON. As a string, it gets an error that names its field.
            var whole = new Field(JsonElement.Parse(StringOrBareNumber().Replace(text, Quoted)), "");
            return whole.Value.ValueKind == JsonValueKind.Object ? whole : throw new InputException("a message must be one JSON object");
        }
        catch (JsonException error)
        {
            throw new InputException($"not JSON, from line {error.LineNumber + 1}, byte {error.BytePositionInLine}", error);
        }

        static string Quoted(Match match) => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"";
    }

    /// <summary>As much of a client's text as an error should repeat.</summary>
    public static string Shortened(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;

    public double Number()
    {
        double number = IsGiven ? Of(JsonValueKind.Number, "a number").GetDouble() : 0;
        return double.IsFinite(number) ? number : throw Not("finite");
    }

    public string Text() => IsGiven && Value.ValueKind != JsonValueKind.Null ? Of(JsonValueKind.String, "a string").GetString()! : "";

    /// <summary>A topic's or a service's name, which clients write with or without its first slash.</summary>
    public string RosName() => '/' + Text().TrimStart('/');

    /// <summary>A type's name as package/Type, which clients write with or without "msg".</summary>
    public string TypeName() => Text().Replace("/msg/", "/");

    /// <summary>Refuses a field that this type does not have, since a misspelt one would silently read as zero.</summary>
    public Field As<T>()
    {
        RosType type = RosType.Of<T>();
        string[] known = [.. type.Fields.Select(each => each.Name)];
        IEnumerable<string> given = IsGiven ? Of(JsonValueKind.Object, $"a {type.Name}").EnumerateObject().Select(each => each.Name) : [];
        return given.Except(known).FirstOrDefault() is { } stray
            ? throw new InputException($"{Path} must be a {type.Name}: {Names.Unknown("field", Shortened(stray), known)}")
            : this;
    }

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
        """)]
    private static partial Regex StringOrBareNumber();

    private JsonElement Of(JsonValueKind kind, string wanted) => Value.ValueKind == kind ? Value : throw Not(wanted);

    private InputException Not(string wanted) => new($"{Path} must be {wanted}, but is " + (Value.ValueKind == JsonValueKind.Null
        ? "null, which is also how JavaScript writes NaN"
        : Shortened(Value.GetRawText())));
}
