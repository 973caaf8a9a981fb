using System.Text.Json;

namespace SmcRobot.Desktop.Files;

/// <summary>Matches the keys, columns and choices that users type against those that exist.</summary>
public static class Names
{
    private const int MostListed = 12;

    /// <summary>A choice as users write it: "super-twisting".</summary>
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string[] AllOf<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Of(value))];

    /// <summary>The choice that the word names, or null.</summary>
    public static T? Match<T>(string word)
        where T : struct, Enum =>
        Match(word, Enum.GetNames<T>()) is { } name ? Enum.Parse<T>(name) : null;

    /// <summary>The known name that differs only in letter case or in how its words are joined, or null.</summary>
    public static string? Match(string word, IEnumerable<string> known)
    {
        string plain = Plain(word);
        return known.FirstOrDefault(name => name == word || Plain(name) == plain);
    }

    /// <summary>Says that a word is unknown, and what was probably meant or else what is allowed.</summary>
    /// <param name="kind">What the word should have been: "key", "plant".</param>
    public static string Unknown(string kind, string word, IReadOnlyCollection<string> known) => Unknown(kind, word, known, null);

    /// <param name="value">The number that was given with the word, if any.</param>
    internal static string Unknown(string kind, string word, IReadOnlyCollection<string> known, double? value) =>
        $"unknown {kind} {InputFile.Quote(word)}; {OtherNames.Advice(word, known, value) ?? Advice(word, known)}";

    /// <summary>The known name that a slip of the fingers would explain, or null. Units at the ends of both are passed over.</summary>
    internal static string? Nearest(string word, IEnumerable<string> known) => Nearest(word, known, Spelling.WordsWithoutUnit);

    private static string? Nearest(string word, IEnumerable<string> known, Func<string, string[]> wordsOf)
    {
        string[] typed = wordsOf(word);
        return known
            .Select(name => (Name: name, Slips: Spelling.Slips(typed, wordsOf(name))))
            .Where(other => other.Slips is not null)
            .OrderBy(other => other.Slips)
            .Select(other => other.Name)
            .FirstOrDefault();
    }

    private static string Advice(string word, IReadOnlyCollection<string> known)
    {
        if (Nearest(word, known, Spelling.WordsOf) is { } misspelt)
        {
            return $"did you mean '{misspelt}'?";
        }

        if (Nearest(word, known) is { } inOtherUnit)
        {
            return $"did you mean '{inOtherUnit}'? Values are in metres, seconds and radians";
        }

        // A long list is cut, so it begins with the names that share the most words.
        string[] typed = Spelling.WordsOf(word);
        IEnumerable<string> listed = known.Count <= MostListed
            ? known
            : known.OrderByDescending(name => Spelling.WordsOf(name).Intersect(typed).Count()).Take(MostListed).Append("...");
        return $"expected {string.Join(", ", listed)}";
    }

    private static string Plain(string name) =>
        name.Trim().Replace("_", "").Replace("-", "").Replace(" ", "").ToLowerInvariant();
}
