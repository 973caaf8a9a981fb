using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Batches;

/// <summary>One run of a batch, before it is made.</summary>
/// <param name="Number">Its place in the batch, from 0.</param>
internal sealed record Trial(Variant Variant, int Seed, int Number)
{
    /// <summary>What sets it apart from the rest of its batch: "margin=0.1, seed 2".</summary>
    public string Label => string.Join(", ", new[] { Variant.Label, Variant.Batch.Seeds > 1 ? $"seed {Seed}" : "" }.Except([""]));

    /// <param name="loop">A board's, or one that records; null for the core in this process.</param>
    /// <param name="keepsTrace">False when only the summary is wanted.</param>
    public TrialResult Run(IControlLoop? loop, bool keepsTrace)
    {
        Simulator simulator = NewSimulator(keepsTrace);
        RunResult run = Variant.Mission is { } mission ? simulator.Run(mission, loop) : simulator.WithoutRoute();
        return new TrialResult(this, run, loop is BoardLoop board ? BoardAccount.Of(board) : null) { Loop = loop };
    }

    /// <summary>A result in which nothing has run, and so which shows only what fields a result has.</summary>
    public TrialResult Blank(BoardAccount? board) => new(this, NewSimulator(keepsTrace: false).WithoutRoute(), board);

    private Simulator NewSimulator(bool keepsTrace) => new(Variant.Scenario, Variant.Robot)
    {
        Plant = Variant.Plant,
        Seed = Seed,
        PlantCommand = Variant.Batch.PlantCommand,
        Mishaps = Variant.Batch.Mishaps,
        Commands = Variant.Batch.Commands,
        KeepsTrace = keepsTrace,
        KeepsFailedRun = true,
    };
}
