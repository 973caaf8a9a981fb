using System.Globalization;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Batches;

/// <summary>A result's value, spelt as its JSON has it.</summary>
internal static class FieldText
{
    /// <summary>Empty for null. The items of a list each have a line.</summary>
    public static string Of(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        Enum choice => Names.Of(choice),
        IEnumerable<string> lines => string.Join('\n', lines),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    /// <summary>Null for what is no number. A float32 goes by its shortest spelling, so that a period of 0.02 s is 0.02.</summary>
    public static double? NumberOf(object? value) => value is int or long or float or double ? Numbers.Parse(Of(value)) : null;
}
