using System.Text;
using System.Text.RegularExpressions;

namespace SmcRobot.Desktop.Link;

/// <summary>Shortens a board's account of an exception to one line.</summary>
internal static partial class ExceptionText
{
    private const int MostCalls = 3;

    /// <summary>The type and message, and the innermost calls of our own code; null for no bytes.</summary>
    public static string? Of(byte[] bytes)
    {
        string[] lines = Encoding.ASCII.GetString(bytes).Split('\n', 2, StringSplitOptions.TrimEntries);
        string[] calls = [.. OwnCall().Matches(lines is [_, var trace] ? trace : "").Select(NameOf).Distinct().Take(MostCalls)];
        return bytes is [] ? null : lines[0] + (calls is [] ? "" : $", in {string.Join(", called by ", calls)}");
    }

    private static string NameOf(Match call) => $"{call.Groups["type"]}.{call.Groups["method"]}";

    // nanoFramework writes Type::Method, and .NET writes Type.Method(.
    [GeneratedRegex(@"SmcRobot\.(?:Firmware|Core)(?:\.\w+)*?\.(?<type>\w+)(?:::\.?(?<method>\w+)|\.\.?(?<method>\w+)\()")]
    private static partial Regex OwnCall();
}
