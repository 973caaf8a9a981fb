using System.Globalization;
using System.Text.RegularExpressions;

namespace SmcRobot.Paper.Expressions;

/// <summary>Reads a formula one number, name or symbol at a time.</summary>
internal sealed partial class Tokens
{
    private readonly string _text;
    private Match _match;

    public Tokens(string text) => (_text, _match) = (text, Pattern().Match(text));

    /// <summary>The current token in lower case, with look-alikes pasted from documents made plain. Empty at the end.</summary>
    public string Text => _match.Value switch
    {
        "**" => "^",
        "==" => "=",
        "\u2264" or "=<" => "<=",
        "\u2265" or "=>" => ">=",
        "\u2212" or "\u2013" => "-",
        "\u00d7" or "\u00b7" => "*",
        "\u03c0" => "pi",
        string other => other.ToLowerInvariant(),
    };

    /// <summary>The current token as it was typed.</summary>
    public string Typed => _match.Value;

    public int Offset => _match.Index;

    public bool IsNumber => _match.Groups["number"].Success;

    public bool IsName => _match.Groups["name"].Success;

    /// <summary>The current token, safe to put in a message.</summary>
    public string Quoted => _match.Value switch
    {
        "" => "the end",
        [char only] when only is < ' ' or > '~' => string.Create(CultureInfo.InvariantCulture, $"character U+{(int)only:X4}"),
        { Length: > 20 } text => $"'{text[..20]}...'",
        string text => $"'{text}'",
    };

    /// <summary>Whether this token could be the decimals of a number with a comma: the 5 of "1,5", but not of "x1,5".</summary>
    public bool FollowsDecimalComma => IsNumber && _text[..Offset] is [.. var before, ','] && IsSplitNumber(before, Typed);

    /// <summary>Whether two texts, joined by a comma, would have a number with a decimal comma there.</summary>
    public static bool IsSplitNumber(string before, string after) => WholeNumberAtEnd().IsMatch(before) && after is [>= '0' and <= '9', ..];

    public static bool IsOneName(string text) => new Tokens(text) is { IsName: true } tokens && tokens.Typed == text;

    public void Next() => _match = _match.Length > 0 ? _match.NextMatch() : _match;

    /// <summary>Moves on if the current token is this symbol.</summary>
    public bool Take(string symbol)
    {
        bool found = Text == symbol;
        if (found)
        {
            Next();
        }

        return found;
    }

    [GeneratedRegex(
        @"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)|(?<name>[A-Za-z_][A-Za-z_0-9]*|\u03c0)|\*\*|[=<>]=|=[<>]|\S|\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    [GeneratedRegex(@"(?<![\w.])[0-9]+\z", RegexOptions.RightToLeft)]
    private static partial Regex WholeNumberAtEnd();
}
