using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SmcRobot.Desktop.Reports.Mcap;

/// <summary>
/// The messages that Foxglove's viewer draws. It goes by the names of these types and of their fields, so none may change.
/// Each schema is made from its type, and holds only the parts that we use.
/// </summary>
internal static class Foxglove
{
    private static readonly JsonSerializerOptions Spelling = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public enum LogLevel
    {
        Info = 2,
        Warning = 3,
        Error = 4,
    }

    public enum LineType
    {
        /// <summary>Each two points are a line of their own.</summary>
        Pairs = 2,
    }

    public static McapTopic TopicOf<T>(string name) => new(name, $"foxglove.{typeof(T).Name}", SchemaOf(typeof(T)).ToJsonString());

    public static byte[] JsonOf(object message) => JsonSerializer.SerializeToUtf8Bytes(message, Spelling);

    public static JsonObject ObjectSchema(IEnumerable<(string Name, Type Type)> fields) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)SchemaOf(field.Type)))),
    };

    // The viewer follows no $ref, which .NET's own exporter writes for a type that is used twice.
    private static JsonObject SchemaOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => new() { ["type"] = "boolean" },
        TypeCode.Int32 => new() { ["type"] = "integer" },
        TypeCode.Double => new() { ["type"] = "number" },
        TypeCode.String => new() { ["type"] = "string" },
        _ when type == typeof(byte[]) => new() { ["type"] = "string", ["contentEncoding"] = "base64" },
        _ when type.IsArray => new() { ["type"] = "array", ["items"] = SchemaOf(type.GetElementType()!) },
        _ => ObjectSchema(type.GetProperties().Select(field => (NameOf(field), field.PropertyType))),
    };

    private static string NameOf(PropertyInfo field) => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name);

    public readonly record struct Time(int Sec, int Nsec);

    public readonly record struct Vector(double X, double Y, double Z);

    public readonly record struct Quaternion(double X, double Y, double Z, double W);

    public readonly record struct Color(double R, double G, double B, double A);

    public sealed record Pose(Vector Position, Quaternion Orientation)
    {
        public static Pose Of(double x, double y, double heading = 0, double height = 0) =>
            new(new Vector(x, y, height), new Quaternion(0, 0, Math.Sin(heading / 2), Math.Cos(heading / 2)));
    }

    public sealed record FrameTransform(Time Timestamp, string ParentFrameId, string ChildFrameId, Vector Translation, Quaternion Rotation);

    public sealed record PoseInFrame(Time Timestamp, string FrameId, Pose Pose);

    public sealed record PosesInFrame(Time Timestamp, string FrameId, Pose[] Poses);

    public sealed record LaserScan(
        Time Timestamp, string FrameId, Pose Pose, double StartAngle, double EndAngle, double[] Ranges, double[] Intensities);

    public sealed record Grid(
        Time Timestamp, string FrameId, Pose Pose, int ColumnCount, Size CellSize, int RowStride, int CellStride,
        Field[] Fields, byte[] Data);

    public readonly record struct Size(double X, double Y);

    /// <param name="Type">1 is an unsigned byte.</param>
    public sealed record Field(string Name, int Offset = 0, int Type = 1);

    public sealed record Log(Time Timestamp, LogLevel Level, string Message, string Name, string File = "", int Line = 0);

    public sealed record SceneUpdate(Unused[] Deletions, Entity[] Entities);

    public sealed record Entity(Time Timestamp, string FrameId, string Id, Cylinder[] Cylinders, Line[] Lines)
    {
        /// <summary>Zero keeps it for ever.</summary>
        public Time Lifetime { get; }

        /// <summary>It moves with its frame.</summary>
        public bool FrameLocked { get; } = true;

        public Unused[] Metadata { get; } = [];

        public Unused[] Arrows { get; } = [];

        public Unused[] Cubes { get; } = [];

        public Unused[] Spheres { get; } = [];

        public Unused[] Triangles { get; } = [];

        public Unused[] Texts { get; } = [];

        public Unused[] Models { get; } = [];
    }

    public sealed record Cylinder(Pose Pose, Vector Size, Color Color, double BottomScale = 1, double TopScale = 1);

    public sealed record Line(
        LineType Type, Pose Pose, double Thickness, bool ScaleInvariant, Vector[] Points, Color Color, Color[] Colors, int[] Indices);

    /// <summary>The item of a list that the viewer requires, and that we always leave empty.</summary>
    public sealed record Unused;
}
