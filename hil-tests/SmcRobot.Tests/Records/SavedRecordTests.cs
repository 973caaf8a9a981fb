using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Records;

public class SavedRecordTests
{
    private static readonly byte[] Raw = RecordOf(new Scenario { Goal = new Point(0.2, 0) }, new Settings());

    [Fact]
    public void LaterCoreShowsTheTraceAndTheNameThatWereSaved()
    {
        using var folder = new TemporaryFolder();
        CliRun.Of("sim", "corridor-small", "--record", folder.PathOf("run.smcr"));
        string older = folder.Write("older.smcr", OfAnotherCore(File.ReadAllBytes(folder.PathOf("run.smcr"))));

        var computed = CliRun.Of("replay", folder.PathOf("run.smcr"), "--json", "--trace", folder.PathOf("computed.csv"));
        var stored = CliRun.Of("replay", older, "--json", "--trace", folder.PathOf("stored.csv"));

        Assert.Equal((0, "corridor-small", true, true, false), FactsOf(computed));
        Assert.Equal((0, "corridor-small", true, false, true), FactsOf(stored));
        Assert.Contains("checked and saved with the record", stored.Error);
        Assert.Equal(File.ReadAllText(folder.PathOf("computed.csv")), File.ReadAllText(folder.PathOf("stored.csv")));
    }

    // It fails when a value is added to ControlSample without a column in TraceColumn.
    [Fact]
    public void StoredTraceHoldsEveryValueOfASample()
    {
        var settings = new Settings { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1 };
        byte[] raw = RecordOf(ScenarioFile.Load("corridor-small"), settings);

        var replay = new Replay(RecordReader.Read(OfAnotherCore(SavedRecord.Of(raw))));

        Assert.True(replay.IsTraceStored);
        Assert.Equal(new Replay(RecordReader.Read(raw)).Trace, replay.Trace);
    }

    [Fact]
    public void RecordThatBeginsInMidRunNeedsNoCore()
    {
        byte[] raw = File.ReadAllBytes(Repository.PathOf("hil-tests/SmcRobot.Tests/Records/Release1/mid-run.smcr"));

        RunRecord saved = RecordReader.Read(OfAnotherCore(SavedRecord.Of(raw)));

        Assert.Equal(new Replay(RecordReader.Read(raw)).Trace, new Replay(saved).Trace);
        Assert.Throws<InputException>(() => new Replay(RecordReader.Read(OfAnotherCore(raw))));
    }

    [Fact]
    public void TraceTooLongForOneChunkComesBackWhole()
    {
        Scenario scenario = ScenarioFile.Load("corridor-offset") with { Control = new ControlOptions { Period = 0.004f } };
        byte[] raw = RecordOf(scenario, new Settings());

        RunRecord saved = RecordReader.Read(SavedRecord.Of(raw));

        Assert.True(saved.TracePieces.Count > 1);
        Assert.Equal(new Replay(saved).Trace.Select(row => row with { Measured = null }), saved.ReadTrace());
    }

    [Theory]
    [InlineData("Küche, <b>\"2\"\n", 1, 1)]
    [InlineData("ü", 200, 200)]
    public void NameGoesToTheBoardAndComesBackInTheRecordOfAButtonRun(string text, int times, int timesKept)
    {
        var rig = new Rig();
        string name = string.Concat(Enumerable.Repeat(text, times));

        rig.DriveByButton(new Scenario { Name = name, Goal = new Point(0.2, 0), Obstacles = [new(3, 3, 1)] });

        Assert.Equal(string.Concat(Enumerable.Repeat(text, timesKept)), rig.ReplayLastRun().Record.ScenarioName);
    }

    [Fact]
    public void ColumnsThatAreUnknownOrAbsentDoNoHarm()
    {
        TraceRow[] trace = [new(0.5, null, default(ControlSample) with { LeftDuty = 0.25f })];
        TraceColumn[] columns = [new("from_a_later_release", _ => 7), TraceColumn.All.Single(column => column.Name == "t_s")];

        Assert.Equal([new TraceRow(0.5, null, default)], StoredTrace.Read(Stored(trace, columns), rows: 1));
    }

    [Fact]
    public void RecordThatDoesNotReplayGetsNoTrace() =>
        Assert.All([Raw[..^1], Raw[..3], SavedRecord.Of(Raw)], record => Assert.Same(record, SavedRecord.Of(record)));

    [Fact]
    public void ReplayThatDiffersSaysSoAndShowsWhatTheRobotDid()
    {
        RunRecord record = RecordReader.Read(SavedRecord.Of(Raw));
        record.Blocks[0].Packed[1]++;

        var replay = new Replay(record);

        Assert.True(replay is { IsIdentical: false, IsTraceStored: true });
        Assert.Equal(new Replay(RecordReader.Read(Raw)).Trace.Select(row => row.Control), replay.Trace.Select(row => row.Control));
    }

    [Fact]
    public void DamagedOrCutOffTraceIsNeverShown()
    {
        byte[] saved = SavedRecord.Of(Raw);
        for (int at = Raw.Length - Chunk.TotalsBytes; at < saved.Length; at++)
        {
            byte[] changed = [.. saved];
            changed[at] ^= (byte)(1 << (at % 8));

            Assert.True(RecordReader.Read(changed) is { IsDamaged: true, HasTrace: false });
            Assert.True(RecordReader.Read(saved[..at]) is { IsComplete: false, HasTrace: false });
        }
    }

    [Fact]
    public void TraceReaderSurvivesBadBytes()
    {
        IReadOnlyList<TraceRow> trace = new Replay(RecordReader.Read(Raw)).Trace;
        byte[] whole = Stored(trace);
        var random = new Random(1);

        int refused = Enumerable.Range(0, 3000).Count(_ => StoredTrace.Read(Link.Frames.Damaged(whole, random), trace.Count) is null);

        Assert.InRange(refused, 1000, 3000);
        Assert.Null(StoredTrace.Read(whole, trace.Count + 1));
    }

    /// <summary>The same record, as a later release will see it.</summary>
    internal static byte[] OfAnotherCore(byte[] record)
    {
        Chunk setup = Chunk.At(record, RecordFormat.PreambleBytes);
        byte[] changed = Chunk.BytesOf(setup.Kind, [1, 2, 3, 4, .. setup.Body[4..]]);
        return [.. record[..RecordFormat.PreambleBytes], .. changed, .. record[setup.End..]];
    }

    private static byte[] Stored(IReadOnlyList<TraceRow> trace, TraceColumn[] columns = null)
    {
        using var bytes = new MemoryStream();
        StoredTrace.Write(trace, bytes, columns);
        return bytes.ToArray();
    }

    private static (int, string, bool, bool, bool) FactsOf(CliRun replay) => (
        replay.ExitCode,
        replay.Json.GetProperty("scenario").GetString(),
        replay.Json.GetProperty("identical").GetBoolean(),
        replay.Json.GetProperty("same_core").GetBoolean(),
        replay.Json.GetProperty("trace_stored").GetBoolean());

    private static byte[] RecordOf(Scenario scenario, Settings settings)
    {
        var loop = new RecordingLoop();
        new Simulator(scenario, settings).Run(loop);
        return loop.Record;
    }
}
