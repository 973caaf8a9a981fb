using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Records;
using SmcRobot.Tests.Records;

namespace SmcRobot.Tests.Recording;

public class LongRecordTests
{
    private static readonly Mission Driven = new() { TakesCommands = true };

    [Fact]
    public void TimesDoNotWrapInTwelveHours()
    {
        const int Second = 1_000_000;
        const int Seconds = 12 * 3600;
        var run = new RecordedRun(new Settings(), Driven, RunKind.Drive, Keeping.TheEnd, 0, 0);
        for (int second = 0; second < Seconds; second++)
        {
            run.Step(0, 0, Second);
            run.Totals.AddPeriod(Second, Second, work: 0);
        }

        run.End(Fault.None);
        var replay = new Replay(RecordReader.Read(SavedRecord.Of(BoardRecord.BytesOf(run))));

        Assert.True(replay is { IsIdentical: true, Record: { StartsAtBeginning: false, HasTrace: true } });
        Assert.Equal(Seconds, replay.Trace[^1].Time, tolerance: 0.1);
        Assert.Equal((long)Seconds * Second, replay.Record.Summary.DurationMicroseconds);
    }

    [Fact]
    public void StateOfAnyLengthComesBack()
    {
        var first = new RecordBlock(stateLength: 1000) { Time = 5, Period = 20_000 };
        first.State[^1] = 7;
        byte[] setup = new RecordSetup(0, RunKind.Button, new Settings(), new Mission()).ToParts(RecordFormat.Version, first).Join();
        byte[] block = first.ToParts().Join();

        RunRecord record = RecordReader.Read([.. RecordFormat.Preamble(1), .. Chunk.BytesOf('S', setup), .. Chunk.BytesOf('B', block)]);

        Assert.Equal(first.State, record.Blocks.Single().State);
    }

    [Fact]
    public void SpoolKeepsALongRunOutOfMemory()
    {
        const int Periods = 300_000;
        using var spool = new RecordSpool(new RecordSetup(0, RunKind.Live, new Settings(), Driven), 0, 0);
        var readings = new Readings();

        for (int period = 1; period <= Periods; period++)
        {
            readings.Begin(period, -period, 20_000);
            readings.SetCommand(0.1f, 0);
            spool.Add(readings);
        }

        Assert.True(spool.IsInAFile);
        RunRecord record = RecordReader.Read(spool.ToBytes(RunTotals.Read(new ByteReader([], 0, 0))));
        Assert.True(record.IsComplete);
        Assert.True(record.Counts().SequenceEqual(Enumerable.Range(0, Periods + 1).Select(count => (count, -count))));
    }
}
