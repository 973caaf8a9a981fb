using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Link;

/// <summary>Reports, commands and the PC's copy of the record, on the link's own level. Time is simulated.</summary>
public class FollowingTests
{
    private static Settings Sensing => new() { [SettingTable.Calibrated] = 1, [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1 };

    [Theory]
    [InlineData(0, int.MaxValue)]
    [InlineData(60, 1500)]
    public void PcKeepsAllOfARunWhoseStartTheBoardLoses(int delayMilliseconds, int bytesPerError)
    {
        Settings slow = Sensing;
        slow[SettingTable.MaxSpeed] = 0.1f;
        var rig = new Rig(slow);
        var line = new DelayedChannel(rig.Cable, TimeSpan.FromMilliseconds(delayMilliseconds));
        using var client = new RobotClient(new NoisyChannel(line, bytesPerError, seed: 1));

        DriveResult drive = new HostedDrive(client, new Mission { GoalX = 7 }, default).Run(null);

        var whole = new Replay(RecordReader.Read(drive.Record));
        Assert.Equal(Outcome.Reached, drive.Status.LastRun.Outcome);
        Assert.True(whole is { IsIdentical: true, Record: { StartsAtBeginning: true, IsComplete: true } });
        rig.Client.Reconnect();
        Replay end = rig.ReplayLastRun();
        Assert.True(end is { IsIdentical: true, Record.StartsAtBeginning: false });
        Assert.Equal(end.Trace.Select(row => row.Control), whole.Trace.TakeLast(end.Trace.Count).Select(row => row.Control));
    }

    [Fact]
    public void CopyHasTheSpeedCapThePeriodAndTheFallBackThatTheBoardUsed()
    {
        var rig = new Rig(calibrated: false);
        rig.After(2, () => rig.Board.Cpu.CallMicroseconds = 2500);
        rig.After(3, () => rig.Board.Cpu.CallMicroseconds = 100);

        DriveResult drive = new HostedDrive(rig.Client, new Mission { GoalX = 1, Control = new() { Period = 0.015f } }, default).Run(null);

        Assert.Equal(40_000, drive.Status.LastRun.PeriodMicroseconds);
        Assert.Equal(rig.Client.DownloadNewRecord(), drive.Record);
    }

    [Theory]
    [InlineData(0.02f)]
    [InlineData(0.03f)]
    [InlineData(0.04f)]
    public void ReportsComeTenTimesASecondAtRestAndInARunAndTheEntriesKeepUp(float period)
    {
        var rig = new Rig(Sensing);
        using var follower = new Follower(rig.Client, wantsDetail: true);
        List<double> times = [];
        follower.Reported += _ => times.Add(rig.Board.Seconds);
        Attend(rig, follower, 4);
        Assert.InRange(LongestGap(times), 0, 0.1);

        FollowedRun run = follower.Start(RunKind.Live, Sensing, new Mission { GoalX = 9, Control = new() { Period = period } }, default);
        double heard = 0;
        run.Stepped += readings => heard += readings.ElapsedMicroseconds / 1e6;
        times.Clear();
        Attend(rig, follower, 10);

        Assert.InRange(LongestGap(times), 0, 0.1);
        Assert.InRange(heard, 9.8, 10.1);
    }

    [Fact]
    public void EachCommandGoesOnRecordOnceThoughItIsSentAgain()
    {
        var rig = new Rig();
        using var follower = new Follower(rig.Client, wantsDetail: true);
        FollowedRun run = follower.Start(RunKind.Live, rig.Client.ReadSettings(), new Mission { TakesCommands = true, GoalX = 5 }, default);
        List<(int, int)> commands = [];
        run.Stepped += readings => commands.AddRange(readings.HasCommand ? [(readings.CommandedSpeed, readings.CommandedTurnRate)] : []);

        follower.Command(0.25, -1);
        Attend(rig, follower, 0.2);
        follower.Command(-0.1, 0.5);
        Attend(rig, follower, 0.2);
        long written = rig.Board.Flash.BytesWritten;
        rig.Client.Stop();

        Assert.True(follower.TryToComplete(run));
        Assert.Equal([(250, -1000), (-100, 500)], commands);
        Assert.True(new Replay(RecordReader.Read(run.ToBytes(rig.Client.WaitUntilIdle().LastRun))).IsIdentical);
        Assert.Equal(written, rig.Board.Flash.BytesWritten);
    }

    [Fact]
    public void AnotherHostThatFollowsDoesNotKeepAKilledOnesRunGoing()
    {
        var rig = new Rig();
        new Follower(rig.Client, wantsDetail: false).Start(RunKind.Drive, new Settings(), Mission.Corridor(), default);
        double killedAt = rig.Board.Seconds;
        var lastDriven = rig.WatchMotors();
        using var other = new RobotClient(new VirtualChannel(rig.Board));

        Attend(rig, new Follower(other, wantsDetail: true), 2);

        Assert.Equal(Fault.LinkLost, other.ReadStatus().Fault);
        Assert.InRange(lastDriven().Value - killedAt, 0.1, 0.301);
    }

    [Fact]
    public void BoardFallsSilentOnceNobodyFollowsIt()
    {
        var rig = new Rig();
        Attend(rig, new Follower(rig.Client, wantsDetail: true), 0.5);

        rig.Client.Exchange.Pause(TimeSpan.FromSeconds(3.1));

        Assert.Empty(rig.Cable.Read(TimeSpan.FromSeconds(1)));
    }

    [Fact]
    public void SlowDisplayDoesNotHoldUpTheLink()
    {
        var rig = new Rig();
        using var arrived = new ManualResetEventSlim();
        rig.Board.Ticked += () =>
        {
            if (rig.Robot.Plant.X > 0.9)
            {
                arrived.Set();
            }
        };

        DriveResult drive = HostedDrive.RunBeside(rig.Client, new Mission { GoalX = 1 }, _ => Assert.True(arrived.Wait(60_000)));

        Assert.Equal(Outcome.Reached, drive.Status.LastRun.Outcome);
    }

    [Fact]
    public void PiecesInAnyOrderGiveTheStreamBack()
    {
        var random = new Random(1);
        byte[] whole = Frames.Noise(20_000, random);
        var stream = new Reassembly();
        List<byte> taken = [];
        void Deliver(int at) => taken.AddRange(random.Next(3) == 0 ? [] : stream.Add(at, whole[at..Math.Min(at + 70, whole.Length)]));

        for (int at = 0; at < whole.Length; at += 70)
        {
            Deliver(at);
        }

        stream.Expect(whole.Length);
        for (TimeSpan now = default; !stream.HasAllThatWasSent && now.TotalMinutes < 1; now += TimeSpan.FromMilliseconds(40))
        {
            if (stream.TakeNextToAskFor(now) is { } missed)
            {
                Deliver(missed);
            }
        }

        Assert.Equal(whole, taken);
    }

    [Fact]
    public void NothingIsGivenOutBeyondAGapThatTheBoardCannotFill()
    {
        var stream = new Reassembly();
        stream.Add(0, [1, 2]);
        stream.Add(4, [5]);

        stream.Add(2, []);

        Assert.True(stream.IsBroken);
        Assert.Empty(stream.Add(5, [6]));
    }

    private static double LongestGap(List<double> times) => times.Zip(times.Skip(1), (before, after) => after - before).Max();

    private static void Attend(Rig rig, Follower follower, double seconds)
    {
        for (double end = rig.Board.Seconds + seconds; rig.Board.Seconds < end;)
        {
            Assert.True(follower.Attend());
        }
    }
}
