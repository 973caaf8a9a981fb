using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace SmcRobot.Live.Ros;

/// <summary>How messages are written as JSON, which has no NaN.</summary>
internal static class RosJson
{
    /// <summary>As ROS 2's rosbridge writes to its clients, with null for a number that is unknown.</summary>
    public static JsonSerializerOptions ForClients { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new NullForUnknown<float>((writer, value) => writer.WriteNumberValue(value)),
            new NullForUnknown<double>((writer, value) => writer.WriteNumberValue(value)),
        },
    };

    /// <summary>As a rosbridge_server of either ROS reads it. That drops a message with a null, so an unknown number is left out.</summary>
    public static JsonSerializerOptions ForServer { get; } = new(ForClients)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { SuitServer } },
    };

    private static void SuitServer(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties)
        {
            property.ShouldSerialize = (_, value) => value is not (null or float.NaN or double.NaN);
            if (type.Type == typeof(Stamp))
            {
                property.Name = property.Name == "sec" ? "secs" : "nsecs";
            }
        }
    }

    private sealed class NullForUnknown<T>(Action<Utf8JsonWriter, T> writeNumber) : JsonConverter<T>
        where T : IFloatingPointIeee754<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (T.IsFinite(value))
            {
                writeNumber(writer, value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
