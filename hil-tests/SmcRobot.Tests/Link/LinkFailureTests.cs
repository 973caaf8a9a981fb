using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Link;

/// <summary>What goes wrong while the motors run. Time is simulated, so each limit is checked exactly.</summary>
public class LinkFailureTests
{
    [Theory]
    [InlineData(0.01f)]
    [InlineData(0.02f)]
    [InlineData(0.06f)]
    public void PulledCableStopsTheMotorsAndIsNamed(float period)
    {
        var rig = new Rig();
        var lastDriven = rig.WatchMotors();
        double pulledAt = rig.Board.Seconds + 3;
        rig.After(3, () => rig.Cable.IsPlugged = false);

        var error = Assert.Throws<LinkException>(
            () => rig.Client.Drive(new Mission { GoalX = 5, Control = new ControlOptions { Period = period } }));

        Assert.Contains("the link is lost", error.Message);
        Assert.InRange(lastDriven().Value - pulledAt, 0.1, 0.301);
        Assert.InRange(rig.Board.Seconds - pulledAt, 0, 5);
        rig.Cable.IsPlugged = true;
        Assert.Equal(Fault.LinkLost, rig.Client.ReadStatus().Fault);
    }

    [Fact]
    public void AnotherHostDoesNotKeepAKilledOnesRunGoing()
    {
        var rig = new Rig();
        rig.Client.Start(Core.Recording.RunKind.Drive, null, MissionFormat.Write(Mission.Corridor()), 0, 0, default);
        double killedAt = rig.Board.Seconds;
        var lastDriven = rig.WatchMotors();

        BoardStatus status = new RobotClient(new VirtualChannel(rig.Board)).WaitUntilIdle();

        Assert.Equal(Fault.LinkLost, status.Fault);
        Assert.InRange(lastDriven().Value - killedAt, 0.1, 0.301);
    }

    [Fact]
    public void HostThatCannotHearTheBoardDoesNotKeepItGoing()
    {
        var rig = new Rig();
        var lastDriven = rig.WatchMotors();
        double deafAt = rig.Board.Seconds + 3;
        using var client = new RobotClient(new Filter(rig.Cable, bytes => rig.Board.Seconds < deafAt ? bytes : []));

        Assert.Throws<LinkException>(() => client.Drive(Mission.Corridor()));

        Assert.InRange(lastDriven().Value - deafAt, 0.1, 0.32);
    }

    [Fact]
    public void MotorTestStopsWithItsHost()
    {
        var rig = new Rig();
        rig.Client.TestMotors(0.5f, 0.5f);

        Assert.False(rig.MotorsAreOff);
        Assert.True(rig.Board.RunUntil(() => rig.MotorsAreOff, 0.3));
    }

    [Fact]
    public void InterruptStopsTheRobotAndKeepsItsRecord()
    {
        var rig = new Rig();
        using var interrupt = new CancellationTokenSource();
        var lastDriven = rig.WatchMotors();
        double interruptedAt = rig.Board.Seconds + 3;
        rig.After(3, interrupt.Cancel);

        BoardStatus status = rig.Client.Drive(Mission.Corridor(), stop: interrupt.Token);

        Assert.Equal((Outcome.Stopped, Fault.None), (status.LastRun.Outcome, status.Fault));
        Assert.InRange(lastDriven().Value - interruptedAt, 0, 0.06);
        Assert.True(rig.ReplayLastRun().IsIdentical);
    }

    [Fact]
    public void BoardThatResetsAtAnyMomentIsNamedAndNeverDrivesOff()
    {
        for (double resetAfter = 0.01; resetAfter < 0.5; resetAfter += 0.01)
        {
            var rig = new Rig();
            double start = rig.Board.Seconds;
            Func<double?> lastDriven = null;
            rig.After(resetAfter, () =>
            {
                rig.Board.Reset();
                lastDriven = rig.WatchMotors();
            });

            var error = Assert.Throws<LinkException>(() => rig.Client.Drive(Mission.Corridor()));

            Assert.Contains("the board has reset", error.Message);
            Assert.InRange(rig.Board.Seconds - start, 0, 5);
            rig.Board.RunFor(5);
            Assert.Null(lastDriven());
        }
    }

    [Fact]
    public void HostOfAnotherVersionStopsTheRobotAndMayDoNoMore()
    {
        var rig = new Rig();
        rig.SetOff();
        rig.Board.RunFor(1);

        int version = rig.Client.Exchange.Ask(Request.Hello, request => request.WriteByte(Protocol.NewestVersion + 1)).ReadByte();

        Assert.Equal(Protocol.NewestVersion, version);
        Assert.True(rig.MotorsAreOff);
        Assert.Equal(Refusal.NoSession, Assert.Throws<LinkException>(() => rig.Client.TestMotors(0.5f, 0)).Refusal);
    }

    [Theory]
    [InlineData("another version", "speaks protocol version 9, and this tool versions 1 to 3")]
    [InlineData("silence", "no answer from a board")]
    [InlineData("text", "not the port for flashing")]
    [InlineData("echo", "only echoes")]
    public void WrongThingOnThePortIsNamed(string answer, string message)
    {
        var rig = new Rig();
        byte[] bytes = answer switch
        {
            "another version" => Frames.Of(0x81, 1, 9),
            "text" => "rst:0x1 (POWERON_RESET)\r\n"u8.ToArray(),
            "echo" => Frames.Of(Request.Hello, 1, Protocol.Version),
            _ => [],
        };
        double start = rig.Board.Seconds;

        Assert.Contains(message, Assert.Throws<LinkException>(() => new RobotClient(new Filter(rig.Cable, _ => bytes))).Message);
        Assert.InRange(rig.Board.Seconds - start, 0, 5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BareBoardInTheLoopKeepsItsOutputsOffAndTakesItsBatteryFromThePc(bool realTime)
    {
        var rig = new Rig();
        rig.Robot.BatteryVolts = 0;
        rig.Board.Ticked += () => rig.Robot.Left.ExtraCounts += 1000;
        bool wasEnabled = false;
        rig.Board.Ticked += () => wasEnabled |= rig.Robot.DriverIsEnabled || !rig.MotorsAreOff;
        var simulator = new Simulator(ScenarioFile.Load("corridor-small"), new Settings());
        BoardLoop Loop() => realTime ? new RealTimeLoop(rig.Client) : new LockstepLoop(rig.Client);

        BoardLoop flat = Loop();
        flat.BatteryVolts = 6;
        Assert.Equal(Fault.LowBattery, simulator.Run(flat).Fault);
        Assert.Equal(RunOutcome.Reached, simulator.Run(Loop()).Outcome);

        Assert.False(wasEnabled);
        Assert.Equal(Fault.None, rig.Client.ReadStatus().Fault);
    }

    [Theory]
    [InlineData(100, 20_000, 0)]
    [InlineData(1700, 40_000, 5)]
    public void RealTimePlantFollowsTheBoardsClock(int callMicroseconds, int period, int leastOverruns)
    {
        var rig = new Rig();
        rig.After(2, () => rig.Board.Cpu.CallMicroseconds = callMicroseconds);
        var loop = new RealTimeLoop(rig.Client);

        RunResult run = new Simulator(ScenarioFile.Load("corridor-offset"), new Settings()).Run(loop);

        Assert.Equal((RunOutcome.Reached, period), (run.Outcome, loop.Totals.PeriodMicroseconds));
        Assert.InRange(loop.Totals.Overruns, leastOverruns, 3 * leastOverruns);
        Assert.Equal(loop.Totals.DurationMicroseconds / 1e6, run.Time, tolerance: 0.15);

        // The board cannot take its readings while it falls back.
        Assert.Equal((0, leastOverruns > 0 ? 1 : 0), (loop.Disagreements, loop.LateReadings));
        Assert.True(new Replay(RecordReader.Read(loop.FetchRecord())).IsIdentical);
    }

    private sealed class Filter(IChannel line, Func<byte[], byte[]> heard) : IChannel
    {
        public string Name => line.Name;

        public TimeSpan Now => line.Now;

        public void Write(ReadOnlySpan<byte> bytes) => line.Write(bytes);

        public byte[] Read(TimeSpan timeout) => heard(line.Read(timeout));

        public void Dispose() => line.Dispose();
    }
}
