using System.Diagnostics;
using System.Globalization;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Simulation;

public sealed class OutsidePlantTests : IDisposable
{
    private static readonly Settings Robot = new();
    private static readonly Scenario Corridor = ScenarioFile.Load("corridor-small", Robot);

    private readonly TemporaryFolder _folder = new();

    private string IdFile => _folder.PathOf("it's ids; $HOME");

    [Fact]
    public void TheSamePlantGivesTheSameRunFromOutsideThoughItWrapsItsHeading()
    {
        Scenario turnsPastHalf = Corridor with { Start = new Pose(0, 0.1, 4) };
        RunResult inside = new Simulator(turnsPastHalf, Robot) { Plant = PlantKind.Exact }.Run();

        RunResult outside = new Simulator(turnsPastHalf, Robot) { PlantCommand = ScriptedPlant.Command("sound") }.Run();

        Assert.Equal(RunOutcome.Reached, outside.Outcome);
        Assert.Equal(inside.Trace.Select(row => row.Control), outside.Trace.Select(row => row.Control));
        Assert.Equal(inside.Trace[^1].Truth.Value.Heading, outside.Trace[^1].Truth.Value.Heading, 1e-9);
    }

    [Theory]
    [InlineData("exits", "exited with code 7")]
    [InlineData("babbles", "Its answer: Loading the world...")]
    [InlineData("never-ends-its-line", "without ending an answer")]
    public void ABadProgramIsNamedAndEndedWithItsChild(string how, string cause)
    {
        CliRun run = CliRun.Of("sim", "corridor", "--json", "--plant-command", ScriptedPlant.Command(how, IdFile).ToString());

        Assert.Equal(1, run.ExitCode);
        string error = run.Json.GetProperty("error").GetString();
        Assert.StartsWith("at line 4, the plant", error);
        Assert.Contains(cause, error);
        Assert.EndsWith("the model's last words", error);
        AssertEnded(withChild: how != "exits" || OperatingSystem.IsLinux());
    }

    [Fact]
    public void TheRunSoFarIsKeptWhenThePlantFails()
    {
        (string trace, string record, string report) = (_folder.PathOf("a.csv"), _folder.PathOf("a.smcr"), _folder.PathOf("a.html"));
        string plant = ScriptedPlant.Command("exits").ToString();

        CliRun run = CliRun.Of("sim", "corridor", "--plant-command", plant, "--trace", trace, "--record", record, "--report", report);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("exited with code 7", run.Error);
        Assert.Equal(1 + 3, File.ReadAllLines(trace).Length);
        Assert.Contains("the plant exited with code 7", File.ReadAllText(report));
        Assert.Equal(0, CliRun.Of("replay", record).ExitCode);
    }

    [Fact]
    public void APlantThatStartsElsewhereIsNamedAndOdometryIsNotBlamed()
    {
        string scenario = _folder.Write("a.yaml", "start: {x: 0, y: 0.9}\ngoal: {x: 1, y: 0.9}");

        CliRun run = CliRun.Of("sim", scenario, "--plant-command", ScriptedPlant.Command("misplaced").ToString());

        Assert.Contains("first answer is at x 0 m, y 0 m, heading 0 rad, but the scenario's start is x 0 m, y 0.9 m", run.Error);
        Assert.DoesNotContain("drifts", run.Error);
    }

    [Fact]
    public void AProgramThatHangsIsGivenUp()
    {
        CliRun run = CliRun.Of("sim", "corridor", "--plant-timeout", "0.2", "--plant-command", ScriptedPlant.Command("child").ToString());

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("gave no answer in 0.2 s", run.Error);
    }

    [Fact]
    public void StoppingEndsAHungProgramAndItsChild()
    {
        using var stop = new CancellationTokenSource();
        PlantCommand hangs = ScriptedPlant.Command("hangs", IdFile) with { Stop = stop.Token };
        using (var plant = new OutsidePlant(hangs, Robot, Corridor.Start))
        {
            plant.Advance(20_000);
            plant.Advance(20_000);
            stop.CancelAfter(100);
            Assert.Throws<OperationCanceledException>(() => plant.Advance(20_000));
        }

        AssertEnded(withChild: true);
    }

    [Fact]
    public void ABoardInTheLoopIsStoppedWhenThePlantFails()
    {
        Board board = BoardHost.Build(Robot, PlantKind.Exact, seed: 0);
        using var client = new RobotClient(new VirtualChannel(board));
        var simulator = new Simulator(Corridor, Robot) { PlantCommand = ScriptedPlant.Command("exits") };

        Assert.Throws<PlantException>(() => simulator.Run(new LockstepLoop(client)));

        Assert.Equal(Core.Outcome.Stopped, client.ReadStatus().LastRun.Outcome);
    }

    [Theory]
    [InlineData("no-such-program-here", "no-such-program-here")]
    [InlineData("./no-such-program-here", "no-such-program-here")]
    [InlineData(" ", "names no program")]
    [InlineData("python 'plant.py", "does not close")]
    public void ACommandThatCannotStartIsBadInput(string command, string cause)
    {
        CliRun run = CliRun.Of("sim", "corridor", "--plant-command", command);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void OnlyQuotesAndSpacesAreSpecial()
    {
        PlantCommand command = PlantCommand.Parse(""" "C:\My Models\run.exe"  --name='a "b"' "it's" '' $HOME;ls *.py """);

        Assert.Equal([@"C:\My Models\run.exe", "--name=a \"b\"", "it's", "", "$HOME;ls", "*.py"], command.Words);
        Assert.Equal(command.Words, PlantCommand.Parse(command.ToString()).Words);
    }

    [Theory]
    [InlineData("\"x_m\": 1", "\"x_m\": NaN", "NaN or Infinity")]
    [InlineData("\"x_m\": 1", "\"x_m\": 1e300", "x_m that is far too large")]
    [InlineData("\"x_m\": 1", "\"x_m\": \"1\"", "x_m that is not a number")]
    [InlineData("\"x_m\": 1", "\"x\": 1", "left x_m out")]
    [InlineData("\"left_count\": 3", "\"left_count\": 3.5", "left_count that is not whole")]
    [InlineData("}", ", \"yaw_rate_rad_s\": []}", "yaw_rate_rad_s that is not a number")]
    [InlineData("}", "}\n{}", "one JSON object on one line")]
    public void NonsenseIsNamed(string sound, string bad, string cause)
    {
        const string Answer = """{"left_count": 3, "right_count": 4294967297.0, "x_m": 1, "y_m": 2, "heading_rad": 0.5}""";
        Assert.Equal(new PlantState(3, 1, new Pose(1, 2, 0.5)), PlantLines.ReadAnswer(Answer));

        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => PlantLines.ReadAnswer(Answer.Replace(sound, bad))).Message);
    }

    public void Dispose() => _folder.Dispose();

    private void AssertEnded(bool withChild)
    {
        foreach (string id in File.ReadAllText(IdFile).Split(' ').Take(withChild ? 2 : 1))
        {
            Assert.True(SpinWait.SpinUntil(() => HasEnded(int.Parse(id, CultureInfo.InvariantCulture)), TimeSpan.FromSeconds(20)));
        }
    }

    // An orphan that has died stays listed, with no memory, until the system reaps it.
    private static bool HasEnded(int id)
    {
        try
        {
            using Process process = Process.GetProcessById(id);
            return process.WorkingSet64 == 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return true;
        }
    }
}
