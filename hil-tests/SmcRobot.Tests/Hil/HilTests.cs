using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Suites;
using SmcRobot.Tests.Link;

namespace SmcRobot.Tests.Hil;

/// <summary>These run on a real board too, so none moves a motor or changes a setting. They do replace the last run's record.</summary>
public sealed class HilTests : IDisposable
{
    private readonly BoardUnderTest _board = new(BoardUnderTest.RealPort);

    [SkippableFact]
    public void TheBuiltInSuitePasses()
    {
        // The virtual board runs in simulated time here, so that the PC is never late for it.
        bool isVirtual = BoardUnderTest.RealPort is null;
        using var robot = new RobotClient(isVirtual ? new VirtualChannel(Suites.SuiteTests.NewBoard()) : _board.Open());

        Verdict[] verdicts = [.. new SuiteRun(robot, null, default).VerdictsOf(SuiteFile.Load(null))];

        string Listed(params VerdictKind[] kinds) => string.Join(
            '\n', verdicts.Where(each => kinds.Contains(each.Kind)).Select(each => $"{each.Name}: {string.Join("; ", each.Reasons)}"));
        Assert.True(Listed(VerdictKind.Failed, VerdictKind.Error) is "", Listed(VerdictKind.Failed, VerdictKind.Error));
        Skip.If(!isVirtual && Listed(VerdictKind.Skipped) is not "", Listed(VerdictKind.Skipped));
        Assert.All(verdicts, verdict => Assert.Equal(VerdictKind.Passed, verdict.Kind));
        Assert.InRange(verdicts.Sum(verdict => verdict.Seconds), 1, isVirtual ? 300 : double.MaxValue);
    }

    [Fact]
    public void LockstepIsTheSimulatorBitForBitWithBootTextAndOneByteInAThousandDamaged()
    {
        var line = new NoisyChannel(_board.Open(), oneIn: 1000, seed: 1);
        using var robot = new RobotClient(line);

        AssertSameAsSimulator(robot, "corridor-offset");

        Assert.True(line.DamagedBytes >= 10 && robot.Exchange.Retries >= 5);
    }

    [Fact]
    public void SoItIsThroughPipes()
    {
        using var piped = new BoardUnderTest(realPort: null, usePipes: true);
        using var robot = new RobotClient(piped.Open());

        AssertSameAsSimulator(robot, "corridor-small");
    }

    [Fact]
    public void KilledHostLeavesTheBoardReadyForTheNext()
    {
        using (var killed = new RobotClient(_board.Open()))
        {
            var loop = new LockstepLoop(killed);
            loop.Start(new Settings(), Mission.Corridor(), 0, 0);
            Assert.False(loop.Compute(0, 0, 20_000).IsFinished);
        }

        using var next = new RobotClient(_board.Open());

        Assert.Equal((Outcome.Fault, Fault.LinkLost), next.WaitUntilIdle().LastRun is var run ? (run.Outcome, run.Fault) : default);
        AssertSameAsSimulator(next, "corridor-small");
    }

    [Fact]
    public void HostOfAnotherVersionIsToldOursAndRefused()
    {
        using var robot = new RobotClient(_board.Open());

        Assert.Equal(Protocol.NewestVersion, robot.Exchange.Ask(Request.Hello, request => request.WriteByte(200)).ReadByte());
        Assert.Equal(Refusal.NoSession, Assert.Throws<LinkException>(robot.ReadStatus).Refusal);
    }

    [Fact]
    public void ARealTimeRunWithSensorsReplays()
    {
        // The board's time is simulated, because a busy PC would answer so late that the lidar's data would be too old to use.
        using var robot = new RobotClient(new VirtualChannel(BoardHost.Build(new Settings(), Plant.PlantKind.Calibrated, seed: 0)));
        var loop = new RealTimeLoop(robot);
        var settings = new Settings { [SettingTable.Gyro] = 1, [SettingTable.RangeSensor] = 1 };

        RunResult run = new Simulator(ScenarioFile.Load("corridor-small"), settings).Run(loop);

        Assert.Equal((RunOutcome.Reached, 0), (run.Outcome, loop.Disagreements));
        Assert.True(new Replay(RecordReader.Read(loop.FetchRecord())).IsIdentical);
    }

    [SkippableFact]
    public void BusyPortIsNamed()
    {
        using var holder = new RobotClient(_board.Open());

        CliRun run = _board.Run("status");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("the port is busy", run.Error);
        Assert.Equal(Activity.Idle, holder.WaitUntilIdle().Activity);
    }

    [SkippableFact]
    public void CommandLineGivesSimsTraceAndARecordThatReplays()
    {
        using var folder = new TemporaryFolder();
        string[] run = [folder.Write("turn.yaml", "goal: {x: 0.5, y: 0.3}"), "--plant", "uncalibrated", "--seed", "4", "--json"];
        CliRun.Of(["sim", .. run, "--trace", folder.PathOf("sim.csv")]);

        CliRun hil = _board.Run(["hil", .. run, "--trace", folder.PathOf("hil.csv"), "--record", folder.PathOf("hil.smcr")]);

        Assert.Equal((0, "reached"), (hil.ExitCode, hil.Json.GetProperty("outcome").GetString()));
        Assert.Equal(File.ReadAllText(folder.PathOf("sim.csv")), File.ReadAllText(folder.PathOf("hil.csv")));
        Assert.Equal(0, _board.Run("download", folder.PathOf("again.smcr")).ExitCode);
        Assert.Equal(File.ReadAllBytes(folder.PathOf("hil.smcr")), File.ReadAllBytes(folder.PathOf("again.smcr")));
        Assert.True(CliRun.Of("replay", folder.PathOf("hil.smcr"), "--json").Json.GetProperty("identical").GetBoolean());
    }

    public void Dispose() => _board.Dispose();

    private static void AssertSameAsSimulator(RobotClient robot, string name)
    {
        var simulator = new Simulator(ScenarioFile.Load(name), new Settings()) { Seed = 7 };
        var loop = new LockstepLoop(robot);

        RunResult run = simulator.Run(loop);

        Assert.Equal(RunOutcome.Reached, run.Outcome);
        Assert.Equal(simulator.Run().Trace, run.Trace);
        Assert.True(new Replay(RecordReader.Read(loop.FetchRecord())).IsIdentical);
    }
}
