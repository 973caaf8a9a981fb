using SmcRobot.Desktop.Files;

namespace SmcRobot.Tests.Simulation;

public sealed class DriverScriptTests : IDisposable
{
    private const string Header = "t_s,speed_mps,turn_rad_s\n";

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void EachRowHoldsUntilTheNextAndTheLastEndsTheRun()
    {
        string trace = _folder.PathOf("trace.csv");

        CliRun run = Sim("start: {x: 1, y: 2}", "1,0.2,0\n4,0,0.5\n7,0,0\n", "--trace", trace, "--record", _folder.PathOf("run.smcr"));

        Assert.Equal((0, "stopped"), (run.ExitCode, run.Json.GetProperty("outcome").GetString()));
        Assert.Equal((7, ""), (run.Json.GetProperty("time_s").GetDouble(), run.Json.GetProperty("goal_error_m").ToString()));
        Dictionary<double, CsvRow> at = CsvFile.Read(trace, "t_s", "x_m", "heading_rad").ToDictionary(row => row[0]);
        Assert.Equal(1, at[1][1]);
        Assert.Equal(0.4, at[4][1] - at[2][1], 0.02);
        Assert.Equal(1.0, at[7][2] - at[5][2], 0.05);
        Assert.True(CliRun.Of("replay", _folder.PathOf("run.smcr"), "--json").Json.GetProperty("identical").GetBoolean());
    }

    [Fact]
    public void ABoardInTheLoopGivesSimsTraceAndTheLawGuardsTheCommands()
    {
        using var board = new Hil.BoardUnderTest(realPort: null);
        const string Walled = "goal: [0.6, 0]\nwalls: [{from: [0.6, -2], to: [0.6, 2]}]";
        CliRun sim = Sim(Walled, "0,0.4,0\n3,0,0\n", "--trace", _folder.PathOf("sim.csv"));
        if (board.Port is not null)
        {
            string[] files = [_folder.PathOf("course.yaml"), "--commands", _folder.PathOf("commands.csv")];
            Assert.Equal(0, board.Run(["hil", .. files, "--trace", _folder.PathOf("hil.csv")]).ExitCode);
            Assert.Equal(File.ReadAllText(_folder.PathOf("sim.csv")), File.ReadAllText(_folder.PathOf("hil.csv")));
        }

        Assert.InRange(sim.Json.GetProperty("min_clearance_m").GetDouble(), 0.08, 0.2);
    }

    [Theory]
    [InlineData("0,0.2,0\n2,0,0\n2,0,0\n", ":4: t_s is 2, but must be later than the row before")]
    [InlineData("-1,0.2,0\n2,0,0\n", ":2: t_s is -1, but must be from 0")]
    [InlineData("1700000000,0.2,0\n", "seconds since the start of the run")]
    [InlineData("0,0.2,0\n", "the last row ends the run")]
    [InlineData("0,NaN,0\n1,0,0\n", ":2: speed_mps is 'NaN'")]
    public void AWrongFileIsRefusedWithItsLine(string rows, string cause)
    {
        CliRun run = Sim("", rows);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void ACommandInAnotherUnitIsWarnedOf() => Assert.Contains(":2: this command is far beyond", Sim("", "0,0,45\n0.1,0,0\n").Error);

    public void Dispose() => _folder.Dispose();

    private CliRun Sim(string scenario, string rows, params string[] options) => CliRun.Of(
        ["sim", _folder.Write("course.yaml", scenario), "--commands", _folder.Write("commands.csv", Header + rows), "--json", .. options]);
}
