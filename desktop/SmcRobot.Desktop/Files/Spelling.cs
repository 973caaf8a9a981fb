using System.Text.RegularExpressions;

namespace SmcRobot.Desktop.Files;

/// <summary>
/// Tells a slip of the fingers from another name. It goes word by word, since whole names that differ by a letter or two
/// often mean different things: lidar_z and lidar_x, min_speed and max_speed, wheel_radius and radius.
/// </summary>
internal static partial class Spelling
{
    private const int LongestName = 64;
    private const int ShortestWithSlip = 3;
    private const int ShortestWithTwoSlips = 8;

    private static readonly string[] Units = "m mm cm inch inches s ms us sec seconds rad grad deg degrees mps hz khz v volts".Split(' ');

    // Words that are one slip away from one of ours, and that nobody types by accident.
    private static readonly string[] RealWords = ["speed", "step", "stop", "lamp", "log", "pid", "pan"];

    /// <summary>The words of a name in lower case, however they are joined.</summary>
    public static string[] WordsOf(string name) =>
        [.. Word().Matches(name.Length > LongestName ? name[..LongestName] : name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The words of a name, less a unit at its end: "track_width_mm" gives track and width.</summary>
    public static string[] WordsWithoutUnit(string name) =>
        WordsOf(name) is [_, .., var last] words && Units.Contains(last) ? words[..^1] : WordsOf(name);

    /// <summary>How many slips turn the known words into the typed ones; null when the typed ones say something else.</summary>
    public static int? Slips(string[] typed, string[] known)
    {
        if (typed.Length == known.Length)
        {
            int?[] slips = [.. typed.Zip(known, SlipsInWord)];
            return slips.Contains(null) ? null : slips.Sum();
        }

        // The words were run together or split elsewhere. One slip must not add or drop a word such as the x of lidar_x.
        int edits = Edits(string.Concat(typed), string.Concat(known));
        bool hasShortWord = typed.Concat(known).Any(word => word.Length == 1);
        return edits == 0 || (edits == 1 && !hasShortWord) ? edits : null;
    }

    private static int? SlipsInWord(string typed, string known)
    {
        int edits = Edits(typed, known);
        int allowed = Math.Max(typed.Length, known.Length) switch
        {
            < ShortestWithSlip => 0,
            < ShortestWithTwoSlips => 1,
            _ => 2,
        };

        // Another first letter makes another word, unless the true one was only dropped or came late.
        bool beginsAlike = typed[0] == known[0] || (edits == 1 && known.Length > 1 && typed[0] == known[1]);
        return edits == 0 || (edits <= allowed && beginsAlike && !RealWords.Contains(typed)) ? edits : null;
    }

    // The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                    cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\d]+|[\p{Lu}\d]+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
