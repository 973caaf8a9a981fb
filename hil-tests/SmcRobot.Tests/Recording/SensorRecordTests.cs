using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Tests.Records;

namespace SmcRobot.Tests.Recording;

public class SensorRecordTests
{
    private static readonly Settings Fitted = new() { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1 };

    [Fact]
    public void ReadingsHaveTheBytesThatTheDocsGive()
    {
        var readings = new Readings();
        readings.SetTurnRate(-2);
        readings.AddHit(0xABCDEF);
        var bytes = new byte[SensorFormat.MostBytes];

        int length = SensorFormat.Write(readings, bytes, 0);

        Assert.Equal("81FEFFEFCDAB", Convert.ToHexString(bytes[..length]));
        Assert.Equal((length, 0), (SensorFormat.LengthOf(0x81), SensorFormat.LengthOf(Readings.MostHits + 1)));
    }

    [Fact]
    public void AnyReadingsComeBackFromTheRecord()
    {
        var random = new Random(1);
        var run = new RecordedRun(Fitted, new Mission { GoalX = 1, TimeLimit = 30 }, RunKind.Drive, Keeping.Everything, 0, 0);
        List<string> given = [];
        for (int period = 0; period < 2000; period++)
        {
            Readings readings = NoisyReadings(random, random.Next(Readings.MostHits + 1), random.Next(3) == 0 ? 54_321 : 20_000);
            readings.SetTurnRate(new[] { Readings.NoTurnRate, short.MinValue, short.MaxValue, readings.TurnRate }[period % 4]);
            if (period % 3 == 0)
            {
                readings.SetCommand(random.NextSingle() - 0.5f, 80 * (random.NextSingle() - 0.5f));
            }

            run.Step(readings);
            given.Add(TextOf(readings));
        }

        run.End(Fault.None);
        RunRecord record = RecordReader.Read(BoardRecord.BytesOf(run));

        Assert.True(new Replay(record).IsIdentical);
        Assert.Equal(given, record.Periods.Select(entry =>
        {
            var readings = new Readings();
            readings.Begin(entry.LeftCount, entry.RightCount, entry.Value);
            SensorFormat.Read(entry.Sensors, readings);
            return TextOf(readings);
        }));
    }

    [Fact]
    public void BoardKeepsFortyFiveSecondsOfBothSensors()
    {
        var random = new Random(1);
        var run = new RecordedRun(Fitted, new Mission { GoalX = 1 }, RunKind.Drive, Keeping.TheEnd, 0, 0);

        // The record is shortest just as a new block takes the place of the oldest.
        bool beganBlock = false;
        for (int period = 0; period < 4000 || !beganBlock; period++)
        {
            beganBlock = run.Step(NoisyReadings(random, hits: 5, elapsed: 20_000));
        }

        run.End(Fault.None);
        byte[] bytes = BoardRecord.BytesOf(run);

        Assert.InRange(RecordReader.Read(bytes).Periods.Count() * 0.02, 45, 50);
        Assert.InRange(bytes.Length, 0, 64_000);
    }

    [Fact]
    public void EncodersAloneTakeNoRoomForSensors()
    {
        var run = new RecordedRun(new Settings(), new Mission { GoalX = 1 }, RunKind.Drive, Keeping.TheEnd, 0, 0);

        run.Step(0, 0, 20_000);
        int afterFirst = run.Recorder.End;
        run.Step(0, 0, 20_000);

        Assert.Equal(3, run.Recorder.End - afterFirst);
    }

    [Theory]
    [InlineData(0, RecordFormat.Version)]
    [InlineData(1, RecordFormat.SensingVersion)]
    public void SimulatedRunReplaysAndOnlySensorsNeedTheNewVersion(int fitted, int version)
    {
        var settings = new Settings { [SettingTable.Gyro] = fitted, [SettingTable.RangeSensor] = fitted };
        var simulator = new Simulator(ScenarioFile.Load("corridor-small"), settings);
        var loop = new RecordingLoop();

        RunResult run = simulator.Run(loop);

        var replay = new Replay(RecordReader.Read(loop.Record));
        Assert.Equal(version, loop.Record[4]);
        Assert.True(replay.IsIdentical);
        Assert.Equal(simulator.Run().Trace, run.Trace);
        Assert.Equal(run.Trace.Select(row => row with { Truth = null }), replay.Trace);
    }

    private static Readings NoisyReadings(Random random, int hits, int elapsed)
    {
        var readings = new Readings();
        readings.Begin(0, 0, elapsed);
        readings.SetTurnRate(random.Next(-300, 300));
        for (int hit = 0; hit < hits; hit++)
        {
            readings.AddHit(random.Next(1 << 24));
        }

        return readings;
    }

    private static string TextOf(Readings readings) =>
        $"{readings.ElapsedMicroseconds} {readings.TurnRate} {string.Join(' ', readings.Hits[..readings.HitCount])}"
        + (readings.HasCommand ? $" {readings.CommandedSpeed} {readings.CommandedTurnRate}" : "");
}
