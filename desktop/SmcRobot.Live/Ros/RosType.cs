using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace SmcRobot.Live.Ros;

/// <summary>Marks a record as a ROS message. Its parameters are the message's fields, in their order.</summary>
/// <param name="name">As package/Type.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RosAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>Marks an array whose length is part of its type.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class FixedAttribute(int length) : Attribute
{
    public int Length => length;
}

internal sealed record RosField(string Name, PropertyInfo Property, int? FixedLength)
{
    /// <summary>The field's type, or that of its items.</summary>
    public Type ItemType => Property.PropertyType.GetElementType() ?? Property.PropertyType;
}

/// <summary>A message's name, fields and definition. They all come from its record, so they cannot disagree with what is sent.</summary>
internal sealed class RosType
{
    private static readonly ConcurrentDictionary<Type, RosType> Known = new();
    private static readonly Dictionary<Type, string> Primitives = new()
    {
        [typeof(bool)] = "bool",
        [typeof(sbyte)] = "int8",
        [typeof(byte)] = "uint8",
        [typeof(int)] = "int32",
        [typeof(uint)] = "uint32",
        [typeof(float)] = "float32",
        [typeof(double)] = "float64",
        [typeof(string)] = "string",
    };

    private RosType(Type record)
    {
        Name = record.GetCustomAttribute<RosAttribute>()!.Name;
        Fields =
        [
            .. record.GetConstructors().Single().GetParameters().Select(parameter => new RosField(
                JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!),
                record.GetProperty(parameter.Name!)!,
                parameter.GetCustomAttribute<FixedAttribute>()?.Length)),
        ];
    }

    /// <summary>As package/Type, which both ROS 1 and ROS 2 understand.</summary>
    public string Name { get; }

    /// <summary>As package/msg/Type, by which a viewer knows ROS 2.</summary>
    public string FullName => Name.Replace("/", "/msg/");

    public IReadOnlyList<RosField> Fields { get; }

    /// <summary>The text of its .msg file, followed by that of each type within it.</summary>
    public string Definition =>
        OwnDefinition + string.Concat(Nested.Distinct().Select(type => $"{new string('=', 80)}\nMSG: {type.Name}\n{type.OwnDefinition}"));

    private string OwnDefinition => string.Concat(Fields.Select(each => $"{TypeNameOf(each)} {each.Name}\n"));

    private IEnumerable<RosType> Nested => Fields
        .Where(each => !Primitives.ContainsKey(each.ItemType))
        .Select(each => Of(each.ItemType))
        .SelectMany(type => type.Nested.Prepend(type));

    public static RosType Of(Type record) => Known.GetOrAdd(record, _ => new RosType(record));

    public static RosType Of<T>() => Of(typeof(T));

    private static string TypeNameOf(RosField field)
    {
        string item = Primitives.GetValueOrDefault(field.ItemType) ?? Of(field.ItemType).Name;
        return field.Property.PropertyType.IsArray ? $"{item}[{field.FixedLength}]" : item;
    }
}
