using System.Text;
using System.Text.Unicode;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Desktop.Planning;

/// <summary>A scenario's name as a mission carries it to the board, and from there into the run's record.</summary>
internal static class MissionName
{
    /// <summary>A name that is too long is cut after its last whole character that fits.</summary>
    public static byte[] BytesOf(string name)
    {
        var bytes = new byte[MissionSections.LongestName];
        Utf8.FromUtf16(name, bytes, out _, out int written);
        return bytes[..written];
    }

    public static string? Of(Mission mission) => mission.Name is [] ? null : Encoding.UTF8.GetString(mission.Name);
}
