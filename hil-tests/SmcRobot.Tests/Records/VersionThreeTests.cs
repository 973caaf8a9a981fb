using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Tests.Firmware;
using SmcRobot.Tests.Link;

namespace SmcRobot.Tests.Records;

/// <summary>Version 3's samples. Neither the files in Version3/ nor the bytes here may change.</summary>
public class VersionThreeTests
{
    // Driving with no fault, ready, 1,000 bytes sent and 2.5 m left; 7.8 V, the clock and the counts; both poses; the velocities and h.
    private const string Report = "030040e8030000fa00" + "0c0340420f0064000000ffffffff"
        + "10270000e0b1ffffff7f0000" + "983a0000e0b1ffff0000ff7f" + "c8000cfe6400c8007800";

    private static readonly ReleasedSamples Samples = new("Version3", columns: 0);

    [Fact]
    public void TourOpensWithItsNameMapCommandsAndTraceWhateverTheCore()
    {
        byte[] bytes = File.ReadAllBytes(Samples.RecordPath("tour"));
        RunRecord record = RecordReader.Read(SavedRecordTests.OfAnotherCore(bytes));
        var replay = new Replay(record);

        Assert.Equal((3, RunKind.Live, string.Concat(Enumerable.Repeat("厨房", 50))), (bytes[4], record.Kind, record.ScenarioName));
        Assert.True(record.Mission is { TakesCommands: true, FixMap: { IsStartKnown: true, Faces.Length: > 0 } });
        Assert.Equal([(200, 100), (0, 0)], CommandsIn(record).Distinct());
        Assert.True(replay is { IsIdentical: true, IsTraceStored: true, Trace.Count: 186 });
        Assert.Equal(1.30167, replay.Trace[^1].Control.Odometry.X, tolerance: 1e-5);
    }

    [Fact]
    public void EndOfALongRunOpensWithItsTimesStateAndNewerSettings()
    {
        RunRecord record = RecordReader.ReadFile(Samples.RecordPath("twelve-hours"));

        Assert.True(record is { IsComplete: true, IsDamaged: false, Mission: { Laps: 3, LapEnd: 1, Control.AllowsThinLayer: true } });
        Assert.Equal((27_240_000_000, 47, 266), (record.Blocks[0].Microseconds, record.Blocks[0].State.Length, record.Periods.Count()));
        Assert.Equal((43_200_000_000, 0.125f), (record.Summary.DurationMicroseconds, record.Settings[SettingTable.GyroTiltX]));
    }

    [Theory]
    [InlineData('q', false)]
    [InlineData('Q', true)]
    public void UnknownChunkIsSkippedOnlyIfItsLetterIsSmall(char letter, bool isDamaged)
    {
        byte[] bytes = File.ReadAllBytes(Samples.RecordPath("tour"));

        byte[] extended = [.. bytes[..^Chunk.TotalsBytes], .. Chunk.BytesOf(letter, [1, 2]), .. bytes[^Chunk.TotalsBytes..]];

        Assert.Equal(isDamaged, RecordReader.Read(extended).IsDamaged);
    }

    [Fact]
    public void ReportKeepsItsMeaning()
    {
        BoardReport report = BoardReport.Read(7, new ByteReader(Convert.FromHexString(Report), 0, Report.Length / 2));

        Assert.True(report is { Activity: Activity.Driving, Fault: Fault.None, IsReady: true, SentBytes: 1000, Remaining: 2.5 });
        Assert.Equal(new ReportedBody(7.8, 1_000_000, 100, -1), report.Body);
        Assert.Equal(new ReportedMotion(new(1, -2, 0), new(1.5, -2, Math.PI / 2), 0.2, -0.5, 0.1, 0.2, 0.12), report.Motion);
    }

    [Fact]
    public void BoardObeysTheBytesThatTheDocsGive()
    {
        var rig = new Rig();
        var host = new ReleaseOneHost(rig.Cable);
        byte[] corridor = MissionFormat.Write(Mission.Corridor());

        Assert.Equal(3, host.Ask(1, 1, 3)[0]);
        host.Upload([3, .. corridor[1..], .. new byte[11], (byte)'C', 0, 0]);
        Assert.Equal([1, 0, 0, 0, 0, 0, 0, 0, 0], host.Ask(10, 5, 0, 0, 0, 0, 0, 0, 0, 0));
        rig.Cable.Write(Frames.Of(15, 1, Convert.FromHexString("0501c800000000000000")));
        rig.Board.RunFor(0.25);

        Assert.Equal(0.2f, rig.Board.Application.Robot.Run.Record.Controller.WantedSpeed, tolerance: 1e-6f);
        Assert.Equal([0xC0, 1, 3, 0], rig.Cable.Read(TimeSpan.Zero)[..4]);
    }

    private static IEnumerable<(int Speed, int TurnRate)> CommandsIn(RunRecord record)
    {
        var readings = new Readings();
        foreach (Entry period in record.Periods)
        {
            period.Fill(readings);
            if (readings.HasCommand)
            {
                yield return (readings.CommandedSpeed, readings.CommandedTurnRate);
            }
        }
    }
}
