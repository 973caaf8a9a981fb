using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SmcRobot.Desktop.Files;

/// <summary>Finds where a character of a YAML text value stands in its file, through quotes, escapes and folding.</summary>
internal sealed class ScalarSource(string file, Scalar scalar)
{
    /// <summary>Whether it stands in the file with no quotes and no | or &gt;.</summary>
    public bool IsPlain => scalar.Style == ScalarStyle.Plain;

    /// <summary>The value's lines as they stand in the file, each trimmed and with the place of its first character.</summary>
    public IEnumerable<(string Text, int Line, int Column)> Lines()
    {
        int start = FirstIndex();
        foreach (string line in file[start..Math.Clamp((int)scalar.End.Index, start, file.Length)].Split('\n'))
        {
            if (line.Trim() is { Length: > 0 } text)
            {
                (int number, int column) = PlaceOfIndex(start + line.Length - line.TrimStart().Length);
                yield return (text, number, column);
            }

            start += line.Length + 1;
        }
    }

    /// <summary>Whether only a comma, with no space or quote, lies between this value and the next of a [list].</summary>
    public bool TouchesNext => IsPlain && file.AsSpan((int)scalar.End.Index) is [',', not (' ' or '\t' or '\n' or '"' or '\''), ..];

    /// <summary>The line and column, from 1, of the value's character at this offset, or else of the value's end.</summary>
    public (int Line, int Column) PlaceOf(int offset)
    {
        // Folding changes only white space, so the n-th visible character of the value is the n-th of its source.
        int wanted = scalar.Value.Take(offset).Count(character => !char.IsWhiteSpace(character));
        int at = FirstIndex(), afterVisible = at;
        while (at < scalar.End.Index && at < file.Length)
        {
            (int length, bool isVisible) = Measure(at);
            if (isVisible && wanted == 0)
            {
                return PlaceOfIndex(at);
            }

            at += length;
            if (isVisible)
            {
                wanted--;
                afterVisible = at;
            }
        }

        return PlaceOfIndex(Math.Min(afterVisible, file.Length));
    }

    private int FirstIndex()
    {
        int start = (int)scalar.Start.Index;

        // The start is that of an anchor or a tag, where there is one.
        while (start < scalar.End.Index && file[start] is '&' or '!' or ' ')
        {
            start = file.IndexOfAny([' ', '\n'], start) is >= 0 and int gap ? gap + 1 : file.Length;
        }

        return scalar.Style switch
        {
            ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted => start + 1,
            ScalarStyle.Literal or ScalarStyle.Folded => Math.Max(start, file.IndexOf('\n', start) + 1),
            _ => start,
        };
    }

    // How many characters of the file make the next one of the value.
    private (int Length, bool IsVisible) Measure(int at) => (scalar.Style, file[at]) switch
    {
        (ScalarStyle.SingleQuoted, '\'') => (2, true),
        (ScalarStyle.DoubleQuoted, '\\') => file[at + 1] switch
        {
            'x' => (4, IsVisibleCode(at + 2, 2)),
            'u' => (6, IsVisibleCode(at + 2, 4)),
            'U' => (10, true),
            char letter => (2, !char.IsWhiteSpace(letter) && !"tnvfrNLP_".Contains(letter)),
        },
        (_, char plain) => (1, !char.IsWhiteSpace(plain)),
    };

    private bool IsVisibleCode(int at, int digits) => !char.IsWhiteSpace((char)Convert.ToInt32(file.Substring(at, digits), 16));

    private (int Line, int Column) PlaceOfIndex(int index)
    {
        ReadOnlySpan<char> before = file.AsSpan(0, index);
        return (before.Count('\n') + 1, index - before.LastIndexOf('\n'));
    }
}
