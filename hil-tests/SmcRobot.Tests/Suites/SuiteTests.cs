using System.Text.Json;
using System.Xml.Linq;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Suites;
using SmcRobot.Plant;
using SmcRobot.Tests.Link;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Suites;

public sealed class SuiteTests : IDisposable
{
    private const string Timed = "{name: timed, scenario: short.yaml, real_time: true}";

    private readonly TemporaryFolder _folder = new();

    public SuiteTests() => _folder.Write("short.yaml", "goal: [0.5, 0]");

    internal static Board NewBoard() => BoardHost.Build(new Settings(), PlantKind.Calibrated, seed: 0);

    [Fact]
    public void AFailureGivesBothValuesAndKeepsItsPageAndRecord()
    {
        _folder.Write("slow.yaml", "max_speed: 0.2");
        string suite = Suite(
            "{name: arrives, scenario: short.yaml, robot: slow.yaml, seeds: 2}",
            "{name: \"../<too> quick\\a\", scenario: short.yaml, expect: {time_s: {max: 0.25}, fault: none, warnings: []}}",
            "{name: stalls, scenario: short.yaml, faults: [{at: 0.3, do: stall}]}");

        CliRun run = Test(suite, "--json", "--junit", _folder.PathOf("junit.xml"), "--report", _folder.PathOf("kept"));

        JsonElement[] cases = [.. run.Json.GetProperty("cases").EnumerateArray()];
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["passed", "passed", "failed", "failed"], cases.Select(each => each.GetProperty("verdict").GetString()));
        XElement junit = XDocument.Load(_folder.PathOf("junit.xml")).Root.Element("testsuite");
        Assert.Equal(("4", "2"), (junit.Attribute("tests").Value, junit.Attribute("failures").Value));
        JsonElement time = cases[2].GetProperty("run").GetProperty("time_s");
        Assert.Equal(
            [$"time_s: expected at most 0.25, measured {time}", "outcome: expected reached, measured fault"],
            junit.Descendants("failure").Select(failure => failure.Value));
        Assert.Equal(
            ["1-too-quick.html", "1-too-quick.smcr", "2-stalls.html", "2-stalls.smcr"],
            Directory.GetFiles(_folder.PathOf("kept")).Select(Path.GetFileName).Order());
        Assert.Equal(0, CliRun.Of("replay", Path.Combine(_folder.PathOf("kept"), "2-stalls.smcr")).ExitCode);
    }

    [Theory]
    [InlineData("{name: b}", "needs the key 'scenario'")]
    [InlineData("{name: a, scenario: corridor}", "an earlier case is also named 'a'")]
    [InlineData("{scenario: coridor}", "did you mean 'corridor'?")]
    [InlineData("{scenario: absent.yaml}", "absent.yaml")]
    [InlineData("{scenario: corridor, robot: sensin}", "did you mean 'sensing'?")]
    [InlineData("{scenario: corridor, seeds: 1.5}", "a whole number")]
    [InlineData("{scenario: corridor, seeds: 100000}", "more than the limit of 100,000")]
    [InlineData("{scenario: corridor, set: {control.period: [0.02, 20]}}", "period is 20")]
    [InlineData("{scenario: corridor, set: {goal: [[3, 1]]}}", "obstacle")]
    [InlineData("{scenario: corridor, faults: [{at: 1, do: unplug-lidar}]}", "has no lidar")]
    [InlineData("{scenario: corridor, expect: {time: 3}}", "did you mean 'time_s'?")]
    [InlineData("{scenario: corridor, expect: {outcome: reachd}}", "did you mean 'reached'?")]
    [InlineData("{scenario: corridor, expect: {fault: lidar-silnt}}", "did you mean 'lidar-silent'?")]
    [InlineData("{scenario: corridor, expect: {time_s: {min: 3, max: 2}}}", "a min above its max")]
    [InlineData("{scenario: corridor, expect: {time_s: {}}}", "needs a value, or min or max")]
    [InlineData("{scenario: corridor, expect: {overruns: 0}}", "real_time: true")]
    public void AWrongSuiteIsRefusedWithItsLineBeforeThePortIsOpened(string wrong, string cause)
    {
        string suite = Suite("{name: a, scenario: short.yaml}", wrong);

        CliRun run = Test(suite);

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith($"error: {suite}:3: ", run.Error);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void ABoardThatIsLostLeavesTheResultsSoFar()
    {
        Board board = NewBoard();
        var cable = new VirtualChannel(board);
        using var robot = new RobotClient(cable);
        var run = new SuiteRun(robot, null, default);
        board.Ticked += () => cable.IsPlugged &= board.Activity != Activity.RealTime;

        Verdict[] verdicts = [.. run.VerdictsOf(SuiteFile.Load(Suite("{scenario: short.yaml}", Timed, "{scenario: corridor, seeds: 2}")))];

        Assert.Equal([VerdictKind.Passed, VerdictKind.Error, VerdictKind.Skipped, VerdictKind.Skipped], verdicts.Select(each => each.Kind));
        Assert.Contains("the link is lost", run.Failure);
    }

    [Fact]
    public void OneOverrunFailsACase()
    {
        Board board = NewBoard();
        int ticks = 0;
        board.Ticked += () => board.Cpu.Pause(board.Activity == Activity.RealTime && ++ticks == 50 ? 0.03 : 0);

        Verdict verdict = Judge(new VirtualChannel(board), Timed);

        Assert.Equal(VerdictKind.Failed, verdict.Kind);
        Assert.Equal(["overruns: expected at most 0, measured 1"], verdict.Reasons);
    }

    [Fact]
    public void LateReadingsSkipACaseAndAreNamed()
    {
        Verdict verdict = Judge(new DelayedChannel(new VirtualChannel(NewBoard()), TimeSpan.FromMilliseconds(15)), Timed);

        Assert.Equal(VerdictKind.Skipped, verdict.Kind);
        Assert.Contains("readings came late", verdict.Reasons[0]);
        Assert.Contains(verdict.Reasons[0], verdict.Warnings);
    }

    public void Dispose() => _folder.Dispose();

    private string Suite(params string[] cases) => _folder.Write("suite.yaml", $"cases:\n  - {string.Join("\n  - ", cases)}\n");

    private Verdict Judge(IChannel channel, string suiteCase)
    {
        using var robot = new RobotClient(channel);
        return new SuiteRun(robot, null, default).VerdictsOf(SuiteFile.Load(Suite(suiteCase))).Single();
    }

    // With a virtual robot of its own, so that tests can run side by side.
    private CliRun Test(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(TextReader.Null, output, error) { User = new UserSetup(_folder.PathOf("state"), "virtual") };
        return new CliRun(Tool.Run(["test", .. arguments], terminal), output.ToString(), error.ToString());
    }
}
