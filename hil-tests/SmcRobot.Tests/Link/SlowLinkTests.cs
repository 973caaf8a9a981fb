using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Tests.Calibration;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Link;

/// <summary>A link with 60 ms of delay each way, and a serial driver that times out.</summary>
public sealed class SlowLinkTests
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(60);

    [Theory]
    [InlineData(0.02f, int.MaxValue)]
    [InlineData(0.06f, int.MaxValue)]
    [InlineData(0.02f, 2000)]
    public void DriveArrivesAndItsRecordComesBack(float period, int bytesPerError)
    {
        var rig = new Rig();
        using var client = new RobotClient(new NoisyChannel(new DelayedChannel(rig.Cable, Delay), bytesPerError, seed: 1));

        BoardStatus status = client.Drive(new Mission { GoalX = 3, Control = new ControlOptions { Period = period } });

        Assert.Equal((Outcome.Reached, Fault.None), (status.LastRun.Outcome, status.Fault));
        Assert.True(new Replay(RecordReader.Read(client.DownloadNewRecord())).IsIdentical);
    }

    [Fact]
    public void CheckPassesAndMeasuresAsWell()
    {
        using var shop = new Workshop(through: cable => new DelayedChannel(cable, Delay));

        CheckResult result = shop.Check();

        Assert.Null(result.Problem);
        Assert.Equal(shop.Plant.Left.Lag, result.LeftMotor.Value.Lag, 0.1 * shop.Plant.Left.Lag);
    }

    [Fact]
    public void RequestsAreNotRepeatedOnceTheDelayIsKnown()
    {
        using var client = new RobotClient(new DelayedChannel(new Rig().Cable, Delay));
        int whileGreeting = client.Exchange.Retries;

        client.SaveSettings(client.ReadSettings());

        Assert.InRange(whileGreeting, 2, 20);
        Assert.Equal(whileGreeting, client.Exchange.Retries);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void DeadLinkStopsTheRobotWheneverItDies(int milliseconds)
    {
        for (double after = 3; after < 3.2; after += 0.01)
        {
            var rig = new Rig();
            using var client = new RobotClient(new DelayedChannel(rig.Cable, TimeSpan.FromMilliseconds(milliseconds)));
            var lastDriven = rig.WatchMotors();
            double diesAt = rig.Board.Seconds + after;
            rig.After(after, () => rig.Cable.IsPlugged = false);

            Assert.Contains("the link is lost", Assert.Throws<LinkException>(() => client.Drive(Mission.Corridor())).Message);

            Assert.InRange(lastDriven().Value - diesAt, 0.05, 0.301);
        }
    }

    [Fact]
    public void ProgressIsReportedAtLeastTenTimesASecond()
    {
        var rig = new Rig();
        int reports = 0;

        BoardStatus status = rig.Client.Drive(new Mission { GoalX = 2 }, _ => reports++);

        Assert.InRange(reports / (status.LastRun.DurationMicroseconds / 1e6), 10, 13);
    }

    [Fact]
    public void ReadsThatTimeOutDoNotEndTheLine()
    {
        using var line = new StreamChannel("COM5", new HesitantStream([1, 2, 3]), Stream.Null);

        Assert.Equal([1, 2, 3], line.Read(TimeSpan.FromMinutes(1)));
    }

    private sealed class HesitantStream(byte[] bytes) : MemoryStream(bytes)
    {
        private int _reads;

        public override int Read(Span<byte> buffer) => ++_reads < 5 ? throw new TimeoutException() : base.Read(buffer);
    }
}
