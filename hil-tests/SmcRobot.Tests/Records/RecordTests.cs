using SmcRobot.Benchmarks;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Tests.Firmware;
using SmcRobot.Tests.Link;

namespace SmcRobot.Tests.Records;

public class RecordTests
{
    private static readonly byte[] Sample = File.ReadAllBytes(Repository.PathOf("hil-tests/SmcRobot.Tests/Records/version-1.smcr"));

    [Theory]
    [InlineData(SwitchingKind.Saturation, 0.02f, 748)]
    [InlineData(SwitchingKind.Sign, 0.0125f, 50000)]
    [InlineData(SwitchingKind.SuperTwisting, 0.002f, 748)]
    public void ReplayGivesBackTheWholeTrace(SwitchingKind switching, float period, float countsPerRevolution)
    {
        Scenario scenario = ScenarioFile.Load("corridor-offset") with
        {
            Control = new ControlOptions { Switching = switching, Period = period },
        };
        var loop = new RecordingLoop();
        RunResult run = new Simulator(scenario, new Settings { [SettingTable.CountsPerRevolution] = countsPerRevolution }).Run(loop);

        var replay = new Replay(RecordReader.Read(loop.Record));

        Assert.True(replay.IsIdentical);
        Assert.Empty(replay.Warnings());
        Assert.Equal(run.Trace.Select(row => row with { Truth = null }), replay.ToRun(scenario).Trace);
    }

    [Theory]
    [InlineData(0.01f, SwitchingKind.Saturation)]
    [InlineData(0.02f, SwitchingKind.SuperTwisting)]
    public void BoardKeepsTheLastTwoMinutesOfALongRun(float period, SwitchingKind switching)
    {
        var rig = new Rig(calibrated: false);
        var random = new Random(1);
        rig.Board.Ticked += () => rig.Board.Cpu.Pause(random.Next(100) == 0 ? 0.03 * random.NextDouble() : 0);
        Mission mission = Forest.WithEveryDisc(Forest.Of(500, seed: 1));
        mission.Control = new ControlOptions { Period = period, Switching = switching, Gain = 0.1f };

        RunTotals totals = rig.Client.Drive(mission).LastRun;

        Replay replay = rig.ReplayLastRun();
        var trace = replay.ToRun("long").Trace;
        Assert.False(replay.Record.StartsAtBeginning);
        Assert.True(replay.IsIdentical);
        Assert.InRange(trace[^1].Time - trace[0].Time, 120, 160);
        Assert.Equal(totals.DurationMicroseconds / 1e6, trace[^1].Time, tolerance: 0.1);
        Assert.Contains("the record begins at", Assert.Single(replay.Warnings()));
    }

    [Fact]
    public void VersionOneSampleStillOpensWhole()
    {
        RunRecord record = RecordReader.Read(Sample);

        Assert.True(
            record is { IsComplete: true, IsDamaged: false, StartsAtBeginning: true, Kind: RunKind.Button, Fingerprint: 0x01020304 });
        Assert.Equal((0.11f, 1.5f, 0.25f), (record.Settings[SettingTable.Radius], record.Mission.GoalX, record.Mission.Discs[2]));
        Assert.Equal([(100, -100), (101, -98), (104, -95), (1000, 2000), (1897, 4094)], record.Counts());
        Assert.Equal(
            [
                (EntryKind.Period, 20_000), (EntryKind.Period, 20_300), (EntryKind.Period, 54_321),
                (EntryKind.Slowed, 40_000), (EntryKind.Period, 39_900), (EntryKind.Checksum, -7),
            ],
            record.Blocks.Single().Entries.Select(entry => (entry.Kind, entry.Value)));
        RunTotals totals = record.Summary;
        Assert.Equal(
            (Outcome.Fault, Fault.CountJump, 40_000, 5, 4),
            (totals.Outcome, totals.Fault, totals.PeriodMicroseconds, totals.Overruns, totals.TimedPeriods));
        Assert.Equal(
            (134_521, 25_000, 34_321), (totals.DurationMicroseconds, totals.WorstWorkMicroseconds, totals.WorstJitterMicroseconds));
    }

    [Fact]
    public void RecordOfAnotherCoreIsNamedAsThat()
    {
        var replay = new Replay(RecordReader.Read(Sample));

        Assert.False(replay.HasSameCore || replay.IsIdentical);
        Assert.Contains("a different version of the control core", replay.Warnings().First());
    }

    [Fact]
    public void CutOffRecordReplaysAsFarAsItGoes()
    {
        byte[] whole = RecordOf("corridor-small");
        var fullTrace = new Replay(RecordReader.Read(whole)).ToRun("whole").Trace;
        int rows = 0;
        for (int length = 0; length < whole.Length; length++)
        {
            if (RecordReader.TryRead(whole[..length], out string problem) is not { } record)
            {
                Assert.True(rows == 0 && (length < 4 || problem.Contains("cut off")));
                continue;
            }

            var replay = new Replay(record);
            var trace = replay.ToRun("cut").Trace;
            Assert.InRange(trace.Count, rows, rows + 1);
            Assert.Equal(fullTrace.Take(rows = trace.Count), trace);
            Assert.Contains(replay.Warnings(), warning => warning.Contains("cut off"));
            Assert.True(replay.IsIdentical || rows <= 25);
        }

        Assert.Equal(fullTrace.Count, rows);
    }

    [Fact]
    public void NoChangedByteGoesUnnoticed()
    {
        byte[] whole = RecordOf("corridor-small");
        for (int at = 0; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= (byte)(1 << (at % 8));

            RunRecord record = RecordReader.TryRead(changed, out _);

            Assert.False(record is not null && new Replay(record).IsIdentical, $"Byte {at} of {whole.Length} was changed.");
        }
    }

    [Fact]
    public void DifferentInputIsFoundAtTheNextChecksum()
    {
        RunRecord record = RecordReader.Read(RecordOf("corridor-small"));

        // The left count of the 59th period, after a first one in full and two checksums.
        record.Blocks[0].Packed[13 + (57 * 3) + (2 * 5)]++;

        Assert.Equal(1.48, new Replay(record).DivergesAt);
    }

    [Fact]
    public void ReaderSurvivesAMillionBadInputs()
    {
        var random = new Random(2);
        int opened = 0;
        for (int input = 0; input < 1_000_000; input++)
        {
            byte[] bytes = input % 8 == 0
                ? [.. Sample[..(input % 64)], .. Frames.Noise(random.Next(300), random)]
                : Frames.Damaged(Sample, random);
            long before = GC.GetAllocatedBytesForCurrentThread();

            RunRecord record = RecordReader.TryRead(input % 4 == 1 ? WithCrcsMended(bytes) : bytes, out _);

            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 100_000);
            opened += record is null ? 0 : 1;
            if (record is not null && input % 10 == 1)
            {
                Assert.True(Record.Exception(() => new Replay(record).Warnings().ToList()) is null or InputException);
            }
        }

        Assert.InRange(opened, 100_000, 900_000);
    }

    private static byte[] RecordOf(string scenario)
    {
        var loop = new RecordingLoop();
        new Simulator(ScenarioFile.Load(scenario), new Settings()).Run(loop);
        return loop.Record;
    }

    // Lets the damage past the CRCs, to the parsers behind them.
    private static byte[] WithCrcsMended(byte[] bytes)
    {
        int at = 5;
        while (at + 3 <= bytes.Length)
        {
            int length = 3 + BitConverter.ToUInt16(bytes, at + 1);
            if (at + length + 4 > bytes.Length)
            {
                break;
            }

            new ByteWriter(bytes, at + length).WriteInt32((int)Crc32.Compute(bytes, at, length));
            at += length + 4;
        }

        return bytes;
    }
}
