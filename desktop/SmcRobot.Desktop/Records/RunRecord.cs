using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records;

/// <summary>A run's record, as far as it could be read.</summary>
public sealed class RunRecord
{
    internal RunRecord(RecordSetup setup) => Setup = setup;

    /// <summary>The <see cref="CoreVersion.Fingerprint"/> of the core that made it.</summary>
    public int Fingerprint => Setup.Fingerprint;

    public RunKind Kind => Setup.Kind;

    public Settings Settings => Setup.Settings;

    public Mission Mission => Setup.Mission;

    /// <summary>Null unless the record is complete.</summary>
    public RunTotals? Summary { get; internal set; }

    /// <summary>True when reading stopped at wrong bytes, rather than at the end of the file.</summary>
    public bool IsDamaged { get; internal set; }

    public bool IsComplete => Summary is not null;

    /// <summary>False when the run outlasted the board's memory, which keeps its end.</summary>
    public bool StartsAtBeginning => Blocks is [] or [{ Microseconds: 0 }, ..];

    /// <summary>Null when the mission had none, as in release 1.</summary>
    public string? ScenarioName => MissionName.Of(Mission);

    internal RecordSetup Setup { get; }

    internal LateStart? LateStart { get; init; }

    internal List<Block> Blocks { get; } = [];

    internal List<ArraySegment<byte>> TracePieces { get; } = [];

    /// <summary>The lidar's whole stream, less what was lost. Only a tour over Wi-Fi has it.</summary>
    internal List<LidarPiece> LidarPieces { get; } = [];

    /// <summary>The totals come after the trace, so only a complete record has all of it.</summary>
    internal bool HasTrace => IsComplete && TracePieces.Any(piece => piece.Count > 0);

    internal IEnumerable<Entry> Entries => Blocks.SelectMany(block => block.Entries);

    internal IEnumerable<Entry> Periods => Entries.Where(entry => entry.Kind == EntryKind.Period);

    /// <summary>The encoders' totals where the record starts, and then in each period.</summary>
    public IEnumerable<(int Left, int Right)> Counts() =>
        Blocks.Take(1).Select(block => (block.LeftCount, block.RightCount))
            .Concat(Periods.Select(entry => (entry.LeftCount, entry.RightCount)));

    /// <summary>What the sensors said in each period.</summary>
    internal IEnumerable<Measurement> Measurements()
    {
        (int left, int right) = Counts().FirstOrDefault();
        var measurer = new Measurer(Settings, left, right);
        var readings = new Readings();
        foreach (Entry period in Periods)
        {
            period.Fill(readings);
            yield return measurer.Next(readings);
        }
    }

    /// <summary>The trace that was saved with the record; null when there is none that can be read.</summary>
    internal TraceRow[]? ReadTrace() => HasTrace ? StoredTrace.Read([.. TracePieces.SelectMany(piece => piece)], Periods.Count()) : null;
}
