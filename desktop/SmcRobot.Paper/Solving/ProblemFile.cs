using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Paper.Expressions;

namespace SmcRobot.Paper.Solving;

/// <summary>Reads a problem from YAML or JSON.</summary>
public static class ProblemFile
{
    internal const int MaxVariables = 100;
    internal const int MaxConstraints = 100;

    /// <exception cref="InputException">The file is not a problem; the message gives the place and the cause.</exception>
    public static UserProblem Read(string path) => Read(YamlFile.Read(path));

    internal static UserProblem Read(YamlValue document)
    {
        // Collections of test problems record each one's optimum. It is allowed, and never read.
        YamlMap keys = document.Map("name", "minimize", "maximize", "subject_to", "bounds", "start", "optimum");
        YamlValue? maximize = keys["maximize"];
        if (maximize is not null && keys["minimize"] is not null)
        {
            throw maximize.Error("a problem has either minimize or maximize, but this one has both");
        }

        YamlValue objective = maximize ?? keys.Required("minimize");
        (VariableNames variables, double[] start) = ReadStart(keys.Required("start"));
        IReadOnlyList<YamlValue> constraints = Items(keys["subject_to"], MaxConstraints);
        string[] doubts = keys["subject_to"] is { IsEmpty: false } section ? [.. ConstraintLayout.Check(section)] : [];
        Expression formula = Parse(objective, text => ExpressionParser.Parse(text, variables));
        Row[] rows = [.. constraints.SelectMany((item, index) =>
            Parse(item, text => ExpressionParser.ParseConstraint(text, variables)).Select(comparison => Row.Of(comparison, index)))];
        (double[] lower, double[] upper) = BoundsSection.Read(keys["bounds"], variables);
        return new UserProblem(maximize is null ? formula : formula.Negated(), rows, start, lower, upper)
        {
            Name = keys["name"] is { IsEmpty: false } name ? name.Text() : null,
            Variables = variables,
            Maximizes = maximize is not null,
            Warnings = [.. doubts, .. UnusedVariables(keys.Required("start"), variables, [formula, .. rows.Select(row => row.Formula)])],
        };
    }

    // In a list of first values, each decimal comma makes one variable too many.
    private static string[] UnusedVariables(YamlValue start, VariableNames variables, Expression[] formulas)
    {
        int[] used = [.. formulas.SelectMany(formula => formula.Variables)];
        string[] unused = [.. variables.All.Where((_, index) => !used.Contains(index))];
        string hint = start.Items?.Any(item => item.Source?.TouchesNext == true) == true ? "; decimals are written with a point" : "";
        return unused.Length == 0 ? [] : [start.Error($"no formula uses {new VariableNames(unused).Listed}{hint}").Message];
    }

    private static (VariableNames Variables, double[] Values) ReadStart(YamlValue start)
    {
        YamlValue list =
            start.Entries is null ? start : start with { Entries = null, Items = [.. start.Entries.Select(entry => entry.Value)] };
        IReadOnlyList<YamlValue> items = Items(list, MaxVariables);
        if (items.Count == 0)
        {
            throw start.Error("start needs a number for each variable, such as [1, 0] or {r: 1, h: 2}");
        }

        VariableNames variables = start.Entries is null
            ? VariableNames.Numbered(items.Count)
            : new VariableNames(ReadNames(start.Entries.Select(entry => entry.Key)));
        return (variables, [.. items.Select(item => item.Number())]);
    }

    private static List<string> ReadNames(IEnumerable<YamlValue> keys)
    {
        List<string> names = [];
        foreach (YamlValue key in keys)
        {
            string name = key.Text(), quoted = InputFile.Quote(name);
            if (!Tokens.IsOneName(name))
            {
                throw key.Error(
                    $"{quoted} cannot name a variable: use the letters a to z, digits and _, with a letter first, as in {{r1: 0.5}}");
            }

            if (Operations.Functions.ContainsKey(name.ToLowerInvariant()))
            {
                throw key.Error($"{quoted} is a function, so it cannot name a variable");
            }

            if (names.Contains(name))
            {
                throw key.Error($"the variable {quoted} is repeated");
            }

            names.Add(name);
        }

        return names;
    }

    // A single value stands for a list of one.
    private static IReadOnlyList<YamlValue> Items(YamlValue? value, int limit)
    {
        if (value is null || value.IsEmpty)
        {
            return [];
        }

        IReadOnlyList<YamlValue> items = value.IsList ? value.List() : [value];
        return items.Count <= limit ? items : throw value.Error($"{value.Name} has more than the limit of {limit} items");
    }

    private static T Parse<T>(YamlValue value, Func<string, T> parse)
    {
        try
        {
            return parse(value.Text());
        }
        catch (ExpressionException error)
        {
            throw value.ErrorAt(error.Offset, error.Message);
        }
    }
}
