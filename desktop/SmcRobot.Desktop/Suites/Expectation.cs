using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Suites;

/// <summary>What one field of a run's JSON must be: a value, or within limits. A list, such as warnings, goes by its length.</summary>
internal abstract record Expectation(string Field)
{
    private const string Null = "null";

    // A blank result has a value of each field's own type, except in these, where it has null.
    private static readonly Dictionary<string, object> Samples = new() { ["fault"] = Fault.None, ["timing_leaves_out"] = "" };

    /// <summary>What a case expects when it does not say.</summary>
    public static Expectation Success(RunResult run) => new Equal("outcome", run.HasGoal ? "reached" : "stopped");

    /// <summary>What every run in real time expects, unless its case says otherwise.</summary>
    public static Expectation NoOverruns { get; } = new Within("overruns", null, new Limit(0));

    /// <param name="blank">Shows the fields that the case's runs will have.</param>
    public static Expectation[] ReadAll(YamlValue? expect, TrialResult blank)
    {
        var samples = blank.Fields.ToDictionary(each => each.Key, each => each.Value ?? Samples.GetValueOrDefault(each.Key));
        IEnumerable<string> untimed = new BoardAccount(IsRealTime: true).Facts.Select(each => each.Key).Except(samples.Keys);
        if (untimed.Select(field => expect?.Find(field)).FirstOrDefault(value => value is not null) is { } timed)
        {
            throw timed.Error($"{timed.Name} is measured only in a case with `real_time: true`");
        }

        YamlMap? fields = expect?.Map([.. samples.Keys]);
        return [.. samples.Keys.Where(field => fields?[field] is not null).Select(field => Read(fields![field]!, samples))];
    }

    /// <summary>The expected and the measured value in words, or null when the run is as expected.</summary>
    public string? FailureIn(IReadOnlyList<Fact> fields) =>
        Holds(fields) ? null : $"{Field}: expected {Describe(fields)}, measured {Spelt(Measured(fields, Field))}";

    protected abstract bool Holds(IReadOnlyList<Fact> fields);

    protected abstract string Describe(IReadOnlyList<Fact> fields);

    private static object? Measured(IReadOnlyList<Fact> fields, string key) => Countable(fields.First(field => field.Key == key).Value);

    private static object? Countable(object? value) => value is IReadOnlyCollection<string> list ? list.Count : value;

    private static string Spelt(object? value) => value switch
    {
        null => Null,
        double or float => Invariant($"{value:G7}"),
        _ => FieldText.Of(value),
    };

    private static bool IsNumeric(object? sample) => sample is null || FieldText.NumberOf(Countable(sample)) is not null;

    private static Expectation Read(YamlValue value, Dictionary<string, object?> samples) => samples[value.Name] switch
    {
        _ when value.IsEmpty => new Equal(value.Name, Null),
        IReadOnlyCollection<string> when value.Items is [] => new Within(value.Name, null, new Limit(0)),
        var sample when IsNumeric(sample) => ReadNumeric(value, [.. samples.Keys.Where(field => IsNumeric(samples[field]))]),
        bool => new Equal(value.Name, FieldText.Of(value.Flag())),
        Fault => new Equal(value.Name, value.Choice<Fault>() is not Fault.None and var fault ? Names.Of(fault) : Null),
        Enum choice => new Equal(value.Name, ReadChoice(value, [.. Enum.GetValues(choice.GetType()).Cast<Enum>().Select(Names.Of)])),
        _ => new Equal(value.Name, value.Text()),
    };

    private static string ReadChoice(YamlValue value, string[] choices) =>
        Names.Match(value.Text(), choices) ?? throw value.Error(Names.Unknown(value.Name, value.Text(), choices));

    private static Within ReadNumeric(YamlValue value, string[] numericFields)
    {
        Limit? ReadLimit(YamlValue? limit) => limit is null ? null
            : Names.Match(limit.Scalar ?? "", numericFields) is { } field ? new Limit(0, field) : new Limit(limit.Number());

        if (value.Entries is null)
        {
            return new Within(value.Name, ReadLimit(value), ReadLimit(value));
        }

        YamlMap limits = value.Map("min", "max");
        return new Within(value.Name, ReadLimit(limits["min"]), ReadLimit(limits["max"])) switch
        {
            { Min: null, Max: null } => throw value.Error($"{value.Name} needs a value, or min or max"),
            { Min: { Field: null } min, Max: { Field: null } max } when min.Number > max.Number =>
                throw value.Error($"{value.Name} has a min above its max, which no run could meet"),
            var within => within,
        };
    }

    /// <summary>A number, or another field of the same run.</summary>
    private sealed record Limit(double Number, string? Field = null)
    {
        public double? In(IReadOnlyList<Fact> fields) => Field is null ? Number : FieldText.NumberOf(Measured(fields, Field));

        public string Describe(IReadOnlyList<Fact> fields) => Field is null ? Spelt(Number) : $"{Field} ({Spelt(In(fields))})";
    }

    private sealed record Equal(string Field, string Text) : Expectation(Field)
    {
        protected override bool Holds(IReadOnlyList<Fact> fields) => Spelt(Measured(fields, Field)) == Text;

        protected override string Describe(IReadOnlyList<Fact> fields) => Text;
    }

    private sealed record Within(string Field, Limit? Min, Limit? Max) : Expectation(Field)
    {
        // The robot computes in float32, so 0.009 may come out as 0.009000001. This is a share of the value.
        private const double Rounding = 5e-7;

        protected override bool Holds(IReadOnlyList<Fact> fields) =>
            FieldText.NumberOf(Measured(fields, Field)) is { } measured
            && (Min is null || measured + (Rounding * Math.Abs(measured)) >= Min.In(fields))
            && (Max is null || measured - (Rounding * Math.Abs(measured)) <= Max.In(fields));

        protected override string Describe(IReadOnlyList<Fact> fields) => (Min, Max) switch
        {
            (null, _) => $"at most {Max!.Describe(fields)}",
            (_, null) => $"at least {Min.Describe(fields)}",
            _ when Min == Max => Min.Describe(fields),
            _ => $"from {Min.Describe(fields)} to {Max.Describe(fields)}",
        };
    }
}
