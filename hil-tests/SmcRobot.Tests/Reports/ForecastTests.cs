using System.Text.Json;
using SmcRobot.Benchmarks;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests.Reports;

/// <summary>What is said before a run, and what is not called a success after it.</summary>
public sealed class ForecastTests : IDisposable
{
    // At 0.4 m/s this takes 6 s, and at 0.2 m/s it takes 10.
    private const string Hurried = "goal: [2, 0]\ntime_limit: 8";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("track_width: 0.45", true)]
    [InlineData("track_width: 0.28", true)]
    [InlineData("track_width: 0.24", false)]
    [InlineData("track_width: 0.45\nradius: 0.25", false)]
    public void ABodyThatDoesNotReachItsWheelsIsWarnedOf(string robot, bool warns)
    {
        CliRun run = _folder.Sim("goal: [1, 0]", robot);

        Assert.Equal((0, warns), (run.ExitCode, run.Error.Contains("The wheels can hit what the body clears")));
    }

    [Fact]
    public void SimSaysThatTheRealUncalibratedRobotIsTooSlow()
    {
        CliRun Sim(string plant, string robot) => CliRun.Of(
            "sim", _folder.Write("course.yaml", Hurried), "--robot", _folder.Write("robot.yaml", robot), "--plant", plant, "--json");

        CliRun capped = Sim("uncalibrated", "calibrated: false");

        Assert.Equal((0, 0.2), (capped.ExitCode, capped.Json.GetProperty("real_speed_cap_mps").GetDouble()));
        Assert.Matches("cannot fit in time_limit, 8 s: .* at 0.2 m/s.*smc-robot calibrate", capped.Error);
        foreach (CliRun free in new[] { Sim("uncalibrated", "calibrated: true"), Sim("exact", "calibrated: false") })
        {
            Assert.Equal(JsonValueKind.Null, free.Json.GetProperty("real_speed_cap_mps").ValueKind);
            Assert.DoesNotContain("time_limit", free.Error);
        }
    }

    [Fact]
    public void DriveWarnsBeforeTheRobotMoves()
    {
        using var said = new StringWriter();
        using var terminal = new Terminal(TextReader.Null, said, said) { User = new UserSetup(_folder.Root, "virtual") };

        Assert.Equal(0, Tool.Run(["drive", _folder.Write("course.yaml", Hurried), "--on-button"], terminal));

        Assert.Contains("cannot fit in time_limit", said.ToString());
    }

    [Theory]
    [InlineData("goal: [0.08, 0]", 0.1)]
    [InlineData("goal: [5, 0]", 0.9)]
    [InlineData("goal: [0, 2]\nwaypoints: [{x: 2, y: 0, pause: 6}, [2, 2]]", 0.75)]
    [InlineData("goal: [0, 2]\nwaypoints: [{x: 2, y: 0, tolerance: 0.8}, {x: 2, y: 2, tolerance: 0.8}]\nroute: direct", 0.4)]
    public void TheLeastTimeIsNeverMoreThanTheRunTakes(string course, double leastShare)
    {
        var robot = new Settings();
        RunResult run = new Simulator(ScenarioFile.Load(_folder.Write("course.yaml", course)), robot) { Plant = PlantKind.Exact }.Run();
        double decided = run.Trace.First(row => row.Control.Outcome == Core.Outcome.Reached).Time;

        Assert.InRange(Forecast.LeastTime(run.Mission, robot, 0.4) / decided, leastShare, 1);
    }

    [Fact]
    public void AGoalThatIsKnownToBeMissedKeepsItsOutcomeButIsNotCalledASuccess()
    {
        string[] line = ["sim", "corridor", "--plant", "uncalibrated", "--seed", "3"];
        CliRun json = CliRun.Of([.. line, "--json"]);

        Assert.Equal((0, "reached"), (json.ExitCode, json.Json.GetProperty("outcome").GetString()));
        Assert.Matches(@"Outcome +reached, by odometry only: truly 0\.\d+ m from the goal", CliRun.Of(line).Output);
        Assert.Matches("Outcome +reached\n", CliRun.Of("sim", "corridor", "--plant", "exact").Output);
    }
}
