using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;
using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>A scenario and a robot, run for every combination of some values and seeds. A sweep is one, and so is a suite's case.</summary>
/// <param name="Scenario">As its file has it, since a variation may change any key.</param>
internal sealed record Batch(YamlValue Scenario, Settings Robot)
{
    public const int MostRuns = 100_000;

    // So few variants are kept from being checked until they run. More are made twice, so that memory does not grow.
    private const int MostKept = 16;

    public PlantKind Plant { get; init; } = PlantKind.Calibrated;

    public PlantCommand? PlantCommand { get; init; }

    public int FirstSeed { get; init; }

    public int Seeds { get; init; } = 1;

    public IReadOnlyList<Variation> Variations { get; init; } = [];

    public IReadOnlyList<TimedMishap> Mishaps { get; init; } = [];

    /// <summary>A driver's, in place of the scenario's goal.</summary>
    public DriverScript? Commands { get; init; }

    /// <exception cref="InputException">There are too many.</exception>
    public int Count
    {
        get
        {
            double count = Variations.Aggregate((double)Seeds, (product, variation) => product * variation.Values.Count);
            return count <= MostRuns ? (int)count : throw new InputException(TooMany(count));
        }
    }

    public static string TooMany(double count) => Invariant($"that makes {count:N0} runs, more than the limit of {MostRuns:N0}");

    /// <summary>Reads and plans every combination, and then gives the runs. The seed changes fastest, and then the last key.</summary>
    /// <exception cref="InputException">One of them could not run. It is thrown before any run is given.</exception>
    public IEnumerable<Trial> Prepare()
    {
        if ((long)FirstSeed + Seeds - 1 > int.MaxValue)
        {
            throw new InputException(Invariant($"the last seed would be beyond the limit of {int.MaxValue}"));
        }

        IEnumerable<int> combinations = Enumerable.Range(0, Count / Seeds);
        List<Variant> kept = [];
        foreach (Variant variant in InOrder.Map(combinations, Checked, Environment.ProcessorCount))
        {
            if (kept.Count < MostKept)
            {
                kept.Add(variant);
            }
        }

        return combinations
            .Select(combination => kept.ElementAtOrDefault(combination) ?? new Variant(this, ValuesOf(combination)))
            .SelectMany((variant, combination) => Enumerable.Range(0, Seeds)
                .Select(seed => new Trial(variant, FirstSeed + seed, Number: (combination * Seeds) + seed)));
    }

    private Variant Checked(int combination)
    {
        YamlValue[] values = ValuesOf(combination);
        try
        {
            var variant = new Variant(this, values);
            _ = variant.Mission;
            return variant;
        }
        catch (InputException error) when (Count > Seeds)
        {
            throw new InputException($"{error.Message} (with {Variant.LabelOf(Variations, values)})", error);
        }
    }

    private YamlValue[] ValuesOf(int combination)
    {
        var values = new YamlValue[Variations.Count];
        for (int i = values.Length - 1; i >= 0; i--)
        {
            (combination, int choice) = Math.DivRem(combination, Variations[i].Values.Count);
            values[i] = Variations[i].Values[choice];
        }

        return values;
    }
}
