using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using static System.FormattableString;

namespace SmcRobot.Desktop.Batches;

/// <summary>One run of a batch, once it is made, and all that is said of it.</summary>
/// <param name="Board">Null unless a board was in the loop.</param>
internal sealed record TrialResult(Trial Trial, RunResult Run, BoardAccount? Board)
{
    public IControlLoop? Loop { get; init; }

    /// <summary>Where the run came from, with all that is needed to repeat it.</summary>
    public string Source
    {
        get
        {
            string kind = Names.Of(Trial.Variant.Plant);
            string core = Board is null ? "simulated" : $"board in the loop, {(Board.IsRealTime ? "real time" : "lockstep")}";
            string plant = Batch.PlantCommand is { } command ? $"outside plant ({command}), {kind} sensors" : $"{kind} plant";
            string faults = string.Concat(Batch.Mishaps.Select(mishap => Invariant($", {mishap.Mishap.Word} at {mishap.At} s")));
            return Invariant($"{core}, {plant}, seed {Trial.Seed}{faults}");
        }
    }

    /// <summary>What is known besides any run's summary.</summary>
    public IReadOnlyList<Fact> Extras => [SpeedCap, .. Board?.Facts ?? []];

    /// <summary>What the run showed to be wrong, besides the warnings of any run's summary.</summary>
    public IReadOnlyList<string> ExtraWarnings =>
        [.. Board?.WarningsOf(Run.Mission?.Control ?? Run.Scenario.Control) ?? [], .. UnreachedMishaps];

    public IReadOnlyList<string> Warnings => field ??= [.. Trial.Variant.Warnings, .. ExtraWarnings, .. RunSummary.WarningsOf(Run)];

    /// <summary>The fields of its JSON, as a single run gives them.</summary>
    public IReadOnlyList<Fact> Fields => field ??= [.. RunSummary.FactsOf(Run, Source), .. Extras, new("warnings", Warnings)];

    /// <summary>Its row among the others of its batch: the values and seed that made it, and then its fields.</summary>
    public IReadOnlyList<Fact> Row => [.. Trial.Variant.Facts, new("seed", Trial.Seed), .. Fields];

    private Batch Batch => Trial.Variant.Batch;

    private IEnumerable<string> UnreachedMishaps => Batch.Mishaps
        .Where(mishap => Run.Trace.Count > 0 && mishap.At > Run.Time)
        .Select(mishap => Invariant($"{mishap.Mishap.Word} at {mishap.At} s never happened, since the run ended at {Run.Time:0.00} s."));

    // A simulated robot never keeps to the speed of an uncalibrated one, so this says where the real one would.
    private Fact SpeedCap
    {
        get
        {
            const string Key = "real_speed_cap_mps";
            bool isUncalibrated = Trial.Variant.Plant == PlantKind.Uncalibrated;
            string text = Invariant($"capped at {Protocol.UncalibratedSpeed} m/s until calibrated, unlike this run");
            return isUncalibrated && Run.Mission is { } mission && Forecast.IsCapped(mission, Run.Settings)
                ? new Fact(Key, Protocol.UncalibratedSpeed, "A real robot's speed", text)
                : new Fact(Key, null);
        }
    }

    /// <summary>Null when there is none. Fetch a board's before its next run.</summary>
    public byte[]? FetchRecord() => Loop switch
    {
        RecordingLoop recording => recording.Record,
        BoardLoop board => board.FetchRecord(),
        _ => null,
    };
}
