using System.Text.Json;
using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Tests.Batches;

public sealed class SweepTests : IDisposable
{
    private const string Course = "goal: [1, 0]\nobstacles: [{x: 0.5, y: 0.5, radius: 0.1}]\nroute: direct\n";

    private readonly TemporaryFolder _folder = new();

    private string Scenario => _folder.Write("course.yaml", Course);

    [Fact]
    public void EachCombinationIsTheSingleRunThatItNames()
    {
        CliRun sweep = CliRun.Of(
            "sim", Scenario, "--set", "control.period=0.02,0.04", "--set", "max_speed=0.2,0.3", "--seed", "5", "--seeds", "2", "--json");
        string profile = _folder.Write("slow.yaml", "max_speed: 0.2");
        CliRun single = CliRun.Of(
            "sim", _folder.Write("course.yaml", Course + "control: {period: 0.04}"), "--robot", profile, "--seed", "6", "--json");

        JsonElement[] runs = [.. sweep.Json.GetProperty("runs").EnumerateArray()];
        Assert.Equal((0, 8, 8), (sweep.ExitCode, runs.Length, sweep.Json.GetProperty("succeeded").GetInt32()));
        JsonElement same = runs[5];
        Assert.Equal([0.04, 0.2, 6], same.EnumerateObject().Take(3).Select(field => field.Value.GetDouble()));
        Assert.All(single.Json.EnumerateObject(), each => Assert.True(JsonElement.DeepEquals(each.Value, same.GetProperty(each.Name))));
    }

    [Fact]
    public void TheTableHasARowARunAndTheFieldsOfTheJson()
    {
        string table = _folder.PathOf("runs.csv");

        CliRun sweep = CliRun.Of("sim", Scenario, "--set", "goal.x=0.6,1.2", "--set", "name='=1+1, \"x\"'", "--table", table);

        string[] lines = File.ReadAllLines(table);
        IEnumerable<string> fields = CliRun.Of("sim", Scenario, "--json").Json.EnumerateObject().Select(field => field.Name);
        Assert.Equal(["goal.x", "name", "seed", .. fields], lines[0].Split(','));
        Assert.StartsWith("0.6,\"'=1+1, \"\"x\"\"\",0,", lines[1]);
        Assert.True(CsvFile.Read(table, "time_s") is [var near, var far] && near[0] + 1 < far[0]);
        Assert.Matches(@"All +2 reached", sweep.Output);
    }

    [Fact]
    public void ASingleRunPrintsWhatItDoesWithoutASweep() => Assert.Equal(
        CliRun.Of("sim", _folder.Write("course.yaml", Course + "margin: 0.2")),
        CliRun.Of("sim", Scenario, "--set", "margin=0.2", "--seeds", "1", "--table", _folder.PathOf("one.csv")));

    [Fact]
    public void OneRunThatFailsFailsTheSweep()
    {
        CliRun sweep = CliRun.Of("sim", Scenario, "--set", "time_limit=1,20", "--set", "obstacles[0].radius=0.05", "--json");

        Assert.Equal(1, sweep.ExitCode);
        Assert.Equal(1, sweep.Json.GetProperty("outcomes").GetProperty("timeout").GetInt32());
    }

    [Theory]
    [InlineData("--set margin", "must be KEY=A,B")]
    [InlineData("--set margin=", "is set to no value")]
    [InlineData("--set period=0.02", "did you mean 'control.period'?")]
    [InlineData("--set control.perod=0.02", "did you mean 'period'?")]
    [InlineData("--set control.period=0.02,20", "period is 20, but must be from 0.002 to 0.1 s")]
    [InlineData("--set obstacles.0.y=0.5,0", "(with obstacles.0.y=0)", "--set obstacles.0.x=1")]
    [InlineData("--set obstacles.1.y=1", "count from 0, and it has 1")]
    [InlineData("--set route.x=1", "route has no keys")]
    [InlineData("--set margin=0.1 --set Margin=0.2", "is set twice")]
    [InlineData("--set margin=0.1,0.2 --seeds 50001", "100,002 runs, more than the limit of 100,000")]
    [InlineData("--seeds 0", "must be 1 or more")]
    [InlineData("--seeds 2 --seed 2147483647", "the last seed")]
    [InlineData("--seeds 2 --trace t.csv", "each hold one run")]
    public void AWrongSweepIsRefusedBeforeAnythingRuns(string options, string cause, string more = "")
    {
        string table = _folder.PathOf("runs.csv");
        string[] words = $"{options} {more}".Replace("t.csv", _folder.PathOf("t.csv")).Split(' ', StringSplitOptions.RemoveEmptyEntries);

        CliRun run = CliRun.Of(["sim", Scenario, .. words, "--table", table]);

        Assert.Equal((2, false), (run.ExitCode, File.Exists(table)));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void WorkOnAllCoresKeepsItsOrderAndNeverRunsFarAhead()
    {
        int taken = 0;

        IEnumerable<int> results = InOrder.Map(Enumerable.Range(0, 500).Select(item => taken = item), item => item, workers: 3);

        Assert.Equal(Enumerable.Range(0, 500), results.Where(item => taken - item <= 12));
    }

    public void Dispose() => _folder.Dispose();
}
