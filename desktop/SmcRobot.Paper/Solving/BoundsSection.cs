using SmcRobot.Desktop.Files;
using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>Reads a problem's bounds: a pair [lower, upper] under each variable's name, or a list with a pair for every variable.</summary>
internal static class BoundsSection
{
    /// <summary>A missing bound is infinite.</summary>
    public static (double[] Lower, double[] Upper) Read(YamlValue? section, VariableNames variables)
    {
        double[] lower = [.. variables.All.Select(_ => double.NegativeInfinity)];
        double[] upper = [.. variables.All.Select(_ => double.PositiveInfinity)];
        foreach ((int variable, YamlValue pair) in section is { IsEmpty: false } ? Pairs(section, variables) : [])
        {
            string name = variables.All[variable];
            if (pair.IsEmpty)
            {
                continue;
            }

            if (pair.Items is not [YamlValue low, YamlValue high])
            {
                string hint = pair.Items?.Count > 2 ? "; decimals are written with a point" : ", or [0, null] for no upper bound";
                throw pair.Error($"the bounds of {name} must be a pair [lower, upper], such as [0, 2.5]{hint}");
            }

            lower[variable] = Limit(low with { Name = $"the lower bound of {name}" }, double.NegativeInfinity);
            upper[variable] = Limit(high with { Name = $"the upper bound of {name}" }, double.PositiveInfinity);
            if (lower[variable] > upper[variable])
            {
                throw pair.Error($"the lower bound of {name} is above its upper bound; the pair is [lower, upper]");
            }
        }

        return (lower, upper);
    }

    private static Dictionary<int, YamlValue> Pairs(YamlValue section, VariableNames variables)
    {
        if (section.Entries is null)
        {
            return section.Items is { } items && items.All(item => item.Scalar is null)
                && (items.Count == 0 || items.Count == variables.All.Count)
                ? items.Index().ToDictionary()
                : throw section.Error($"bounds must name its variables, as in {{{variables.All[0]}: [0, null]}}, or list a pair for each");
        }

        Dictionary<int, YamlValue> pairs = [];
        foreach ((YamlValue key, YamlValue pair) in section.Entries)
        {
            int variable = variables.Find(key.Text())
                ?? throw key.Error($"there is no variable {InputFile.Quote(key.Text())}: start gives values for {variables.Listed}");
            if (!pairs.TryAdd(variable, pair))
            {
                throw key.Error($"the bounds of {variables.All[variable]} are given twice");
            }
        }

        return pairs;
    }

    // YAML, JSON and Python each have their own words for no bound.
    private static double Limit(YamlValue value, double none)
    {
        string word = value.IsEmpty ? "none" : value.Text().Trim().ToLowerInvariant();
        bool isInfinite = word.TrimStart('+', '-') is "inf" or ".inf" or "infinity";
        if (word == "none" || (isInfinite && word.StartsWith('-') == none < 0))
        {
            return none;
        }

        try
        {
            return Numbers.Parse(word) ?? ExpressionParser.Parse(word, VariableNames.Numbered(0)).Evaluate([], []);
        }
        catch (ExpressionException)
        {
            throw value.Error($"{value.Name} is {InputFile.Quote(value.Text())}, but must be a number, a constant such as pi/2, or null");
        }
    }
}
