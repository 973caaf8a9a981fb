using System.Text.RegularExpressions;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>
/// Finds where YAML joins two constraints, or splits one, and still leaves valid formulas: a dash that is indented too far
/// becomes a minus sign, and a decimal comma in a [list] begins a new item.
/// </summary>
internal static partial class ConstraintLayout
{
    /// <summary>Refuses what is surely a slip, and returns a warning for each thing that may be meant.</summary>
    /// <exception cref="InputException">The list would not be read as it was meant.</exception>
    public static IEnumerable<string> Check(YamlValue section)
    {
        if (section.IsList)
        {
            IReadOnlyList<YamlValue> items = section.List();
            return [.. items.SelectMany(CheckLines), .. items.Zip(items.Skip(1), CheckComma).OfType<string>()];
        }

        if (JoinedLines().IsMatch(section.Text().Trim()))
        {
            throw section.Error("subject_to is not a list; begin each constraint's line with a dash and a space");
        }

        bool mayLackSpace = section.Source is { IsPlain: true } source
            && source.Lines().First() is (['-', ..], int line, _) && line > section.Line;
        string[] doubts = mayLackSpace ? [section.Error("the dash is read as a minus sign; in a list, a space follows it").Message] : [];
        return [.. doubts, .. CheckLines(section)];
    }

    private static IEnumerable<string> CheckLines(YamlValue item)
    {
        (string Text, int Line, int Column)[] lines = [.. item.Source?.Lines() ?? []];
        for (int k = 1; k < lines.Length; k++)
        {
            (string text, int line, int column) = lines[k];
            string before = string.Join(' ', lines[..k].Select(each => each.Text));
            if (!EndsWithOperand().IsMatch(before) || !BeginsAfresh().IsMatch(text))
            {
                continue;
            }

            bool hasDash = text.StartsWith('-') && item.Source!.IsPlain;
            bool isOneSpaceOut = hasDash && text.StartsWith("- ", StringComparison.Ordinal) && column == lines[0].Column - 1;
            string joined = $"this line is read as more of the constraint on line {lines[0].Line}";
            if (isOneSpaceOut || (Compares(before) && Compares(text)))
            {
                string cause = hasDash ? "it has an extra space before its dash, or none after it" : "it has no dash of its own";
                throw InputFile.Error(item.Path, line, $"{joined}, since {cause}; begin each constraint with '- ', in the same column");
            }

            if (hasDash)
            {
                yield return InputFile.Error(
                    item.Path, line, $"{joined}, and its dash as a minus sign; if that is meant, put the minus on the line before").Message;
            }
        }
    }

    private static string? CheckComma(YamlValue first, YamlValue second)
    {
        if (first is not { Scalar: { } before, Source.TouchesNext: true } || second.Scalar is not { } after
            || !Tokens.IsSplitNumber(before, after))
        {
            return null;
        }

        InputException error = second.Error($"the comma in {InputFile.Quote($"{before},{after}")} begins a new constraint; "
            + "decimals are written with a point, and a space follows the comma between two constraints");
        bool areAlike = Compares(before) == Compares(after) && before.Any(char.IsLetter) && after.Any(char.IsLetter);
        return areAlike ? error.Message : throw error;
    }

    private static bool Compares(string text) => text.AsSpan().ContainsAny("=<>\u2264\u2265");

    // Lines under | or with no space after their dashes make one text.
    [GeneratedRegex(@"\n|^-\S.* -\S")]
    private static partial Regex JoinedLines();

    [GeneratedRegex(@"[\w.)]\z", RegexOptions.RightToLeft)]
    private static partial Regex EndsWithOperand();

    [GeneratedRegex(@"^[-\u2212\u2013\w.(]")]
    private static partial Regex BeginsAfresh();
}
