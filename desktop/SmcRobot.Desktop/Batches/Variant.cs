using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;

namespace SmcRobot.Desktop.Batches;

/// <summary>One combination of a batch's values: the scenario, robot and mission that all its seeds share.</summary>
internal sealed class Variant
{
    private readonly List<string> _fileWarnings = [];
    private readonly Lazy<Mission?> _mission;
    private readonly Lazy<string[]> _warnings;

    /// <param name="values">One for each of the batch's variations.</param>
    /// <exception cref="InputException">A value is wrong, or clashes with the files.</exception>
    public Variant(Batch batch, YamlValue[] values)
    {
        Batch = batch;
        Label = LabelOf(batch.Variations, values);
        Facts = [.. batch.Variations.Zip(values, (variation, value) => new Fact(variation.Key, Variation.Shown(value)))];
        Plant = batch.Plant;
        YamlValue scenario = batch.Scenario;
        YamlValue? profile = null;
        foreach ((Variation variation, YamlValue value) in batch.Variations.Zip(values))
        {
            if (variation.Key == Variation.PlantKey)
            {
                Plant = value.Choice<PlantKind>();
            }
            else if (variation.IsOfProfile)
            {
                profile = (profile ?? new YamlValue(value.Path, value.Line, "set")).With([variation.Key], value);
            }
            else
            {
                scenario = scenario.With(variation.Key.Split('.'), value);
            }
        }

        Robot = profile is null ? batch.Robot : ProfileFile.Parse(profile, batch.Robot);
        Scenario = ScenarioFile.Read(batch.Commands is null ? scenario : WithoutGoal(scenario), Robot, _fileWarnings.Add, true);
        foreach (TimedMishap mishap in batch.Mishaps)
        {
            mishap.RequirePossible(Robot, hasOutsidePlant: batch.PlantCommand is not null);
        }

        _mission = new Lazy<Mission?>(Plan);
        _warnings = new Lazy<string[]>(() => [.. _fileWarnings, .. Forecasts()]);
    }

    public Batch Batch { get; }

    /// <summary>The values that set it apart, in words: "margin=0.1, control.switching=sign".</summary>
    public string Label { get; }

    /// <summary>Its values, under their keys.</summary>
    public IReadOnlyList<Fact> Facts { get; }

    public Scenario Scenario { get; }

    public Settings Robot { get; }

    public PlantKind Plant { get; }

    /// <summary>Null when no route exists. It is planned when first asked for, which may be on another core.</summary>
    public Mission? Mission => _mission.Value;

    /// <summary>What is seen to be wrong before anything moves.</summary>
    public IReadOnlyList<string> Warnings => _warnings.Value;

    public static string LabelOf(IEnumerable<Variation> variations, YamlValue[] values) =>
        string.Join(", ", variations.Zip(values, (variation, value) => (variation, value))
            .Where(each => each.variation.Values.Count > 1)
            .Select(each => $"{each.variation.Key}={FieldText.Of(Variation.Shown(each.value))}"));

    // A driver's run needs no goal, and one that the file has must not be checked or planned for. The start stands in for it.
    private static YamlValue WithoutGoal(YamlValue scenario)
    {
        YamlValue start = scenario.Find("start") ?? new YamlValue(scenario.Path, scenario.Line, "start");
        YamlValue zero = new(start.Path, start.Line, start.Name) { Scalar = "0" };
        YamlValue place = start.IsList ? start : zero with { Scalar = null, Items = [start.Find("x") ?? zero, start.Find("y") ?? zero] };
        return scenario.IsList || scenario.Scalar is not null ? scenario : scenario.Without("waypoints", "laps").With(["goal"], place);
    }

    private Mission? Plan() => Batch.Commands is null ? MissionBuilder.Build(Scenario, Robot) : MissionBuilder.ForDriver(Scenario, Robot);

    private IEnumerable<string> Forecasts()
    {
        if (Mission is not { } mission)
        {
            return [];
        }

        string? drift = Plant == PlantKind.Exact ? null : ExpectedDrift.Warning(mission, Robot, Plant == PlantKind.Calibrated);
        return
        [
            .. Batch.Commands?.WarningsFor(Robot) ?? [],
            .. Forecast.WarningsOf(mission, Robot, mayBeCapped: Plant == PlantKind.Uncalibrated),
            .. new[] { drift }.OfType<string>(),
        ];
    }
}
