using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace SmcRobot.Cli;

/// <summary>How results are spelt as JSON: snake_case names, kebab-case choices, and null for what is not finite.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new FiniteOrNull<double>(),
            new FiniteOrNull<float>(),
        },
    };

    private static readonly JsonSerializerOptions OnOneLine = new(Options) { WriteIndented = false };

    public static string ToLine(object item) => JsonSerializer.Serialize(item, OnOneLine);

    public static JsonObject ToObject(object result) => JsonSerializer.SerializeToNode(result, Options)!.AsObject();

    public static string ToText(JsonObject result) => result.ToJsonString(Options);

    private sealed class FiniteOrNull<T> : JsonConverter<T>
        where T : IFloatingPoint<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            T.CreateChecked(reader.GetDouble());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteRawValue(T.IsFinite(value) ? JsonSerializer.Serialize(value) : "null");
    }
}
