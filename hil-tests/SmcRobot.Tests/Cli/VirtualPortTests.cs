using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using static SmcRobot.Tests.Processes;

namespace SmcRobot.Tests.Cli;

/// <summary>Choosing a port, and rehearsing on the virtual one. Each test has a user's folder of its own.</summary>
public sealed class VirtualPortTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Processes _processes = new();
    private string _preferredPort;
    private string _walksAwayAt;

    public VirtualPortTests() => (_processes.Variables["SMC_STATE"], _processes.Variables["SMC_PORT"]) = (State, "virtual");

    private string State => _folder.PathOf("state");

    private string Profile => _folder.PathOf("robot.yaml");

    private string WalledCourse => _folder.Write(
        "walled.yaml", "start: [5, 1]\ngoal: [6.2, 1]\nroute: direct\nwalls: [{from: [5.6, -3], to: [5.6, 5], hidden: true}]");

    [Fact]
    public void ThePortDefaultsToTheVariableAndThenToTheLastThatWorked()
    {
        CliRun none = Run("status");
        Assert.Equal(2, none.ExitCode);
        Assert.Matches("--port.*this PC has.*--port virtual", none.Error);

        Assert.Equal(0, Run("status", "--port", "virtual").ExitCode);
        Assert.Equal(2, Run("status", "--port", _folder.PathOf("absent")).ExitCode);
        Assert.Contains("Using virtual, the last port that worked.", Run("status").Error);

        _preferredPort = _folder.PathOf("preferred");
        Assert.Matches("(?s)preferred, from SMC_PORT.*no such port; this PC has", Run("status").Error);
        Assert.Equal(0, Run("status", "--port", "virtual").ExitCode);
    }

    [Fact]
    public void TheWholeFirstDayCanBeRehearsedWithNoBoardRunning()
    {
        string half = _folder.Write("half.yaml", "goal: {x: 1.5, y: 0}");
        Assert.Contains("corridor: from (0, 0) to (6, 0), with 2 obstacles", Run("status", "--port", "virtual").Output);

        Assert.Contains("passed, and saved", Run("check", "--robot", Profile).Output);
        Assert.Contains("Motors under load", Run("calibrate", "--robot", Profile, "--unplug", "once").Output);
        Assert.True(ProfileFile.Read(Profile).IsSet(SettingTable.Calibrated));
        Assert.Equal(0, Run("drive", "corridor-small").ExitCode);
        Assert.Equal(0, Run("drive", half, "--on-button").ExitCode);
        Assert.Equal(1.5, Run("status", "--json").Json.GetProperty("button").GetProperty("goal_x").GetDouble());

        JsonElement end = Run("virtual-board", "--press", "--json").Json;
        var place = new Point(end.GetProperty("x_m").GetDouble(), end.GetProperty("y_m").GetDouble());
        Assert.InRange(new Point(1.5, 0).DistanceTo(place), 0, 0.05);
        Assert.Equal(0, Run("download", _folder.PathOf("run.smcr")).ExitCode);
        Assert.Equal(0, Run("replay", _folder.PathOf("run.smcr")).ExitCode);
        Assert.Equal(0, Run("hil", half, "--real-time").ExitCode);
        Assert.Equal(0, Run("stop", "--clear").ExitCode);
    }

    [Theory]
    [InlineData("gyro: mpu6050", "contact")]
    [InlineData("range_sensor: ld19", "blocked")]
    public void TheButtonsRunMeetsTheScenariosHiddenWallAsAPlainDriveDoes(string profile, string outcome)
    {
        Run("settings", "load", _folder.Write("parts.yaml", profile), "--port", "virtual");
        Run("drive", WalledCourse, "--on-button");

        CliRun pressed = Run("virtual-board", "--press", "--json");
        CliRun driven = Run("drive", WalledCourse, "--json");

        Assert.All([pressed, driven], run => Assert.Equal((1, outcome), (run.ExitCode, run.Json.GetProperty("outcome").GetString())));
        Assert.InRange(pressed.Json.GetProperty("x_m").GetDouble(), 0.1, outcome == "blocked" ? 0.5 : 1.3);
    }

    [Fact]
    public void APressWarnsWhenTheButtonsScenarioIsGone()
    {
        string course = WalledCourse;
        Run("drive", course, "--on-button", "--port", "virtual");
        File.Delete(course);

        Assert.Contains("Hidden obstacles are left out", Run("virtual-board", "--press").Error);
    }

    [Fact]
    public async Task ABoardThatIsRunningLaysOutTheCourseToo()
    {
        Process board = _processes.StartTool("virtual-board");
        await Says(board.StandardOutput, "listening on virtual");
        string near = _folder.Write("near.yaml", "goal: [0.1, 0]\nobstacles: [{x: 0.2, y: 0, radius: 0.05, hidden: true}]");
        Run("drive", near, "--on-button", "--port", "virtual");

        Assert.Equal("contact", Run("virtual-board", "--press", "--json").Json.GetProperty("outcome").GetString());
    }

    [Fact]
    public void AResumedCalibrationFindsItsMarksOnTheFloor()
    {
        static string FirstReading(CliRun run) => Regex.Match(run.Error, @"the tape reads \d+, and then \d+ \w+").Value;

        _walksAwayAt = "How far";
        CliRun brokenOff = Run("calibrate", "--robot", Profile, "--unplug", "once", "--port", "virtual");
        _walksAwayAt = null;
        CliRun resumed = Run("calibrate", "--robot", Profile, "--unplug", "once");

        Assert.Equal((1, 0), (brokenOff.ExitCode, resumed.ExitCode));
        Assert.DoesNotContain("is driven", resumed.Error);
        Assert.NotEmpty(FirstReading(resumed));
        Assert.Equal(FirstReading(brokenOff), FirstReading(resumed));
    }

    [Fact]
    public void AProfileOfAnotherRobotRebuildsTheVirtualOne()
    {
        string other = _folder.Write("other.yaml", "counts_per_revolution: 1650\ntop_speed: 0.5\nlink_tx_pin: 17\nheartbeat_pin: none");
        Assert.Equal(0, Run("settings", "load", other, "--port", "virtual").ExitCode);

        CliRun check = Run("check", "--unattended", "--json");

        Assert.Equal(0, check.ExitCode);
        Assert.Equal(0.5, check.Json.GetProperty("left_motor").GetProperty("top_speed").GetDouble(), 0.05);
        Assert.Contains("if the firmware hangs, the motors keep their last duty", check.Error);
    }

    [Fact]
    public async Task CommandsUseTheBoardThatIsRunningAndOutliveIt()
    {
        Process board = _processes.StartTool("virtual-board", "--robot", _folder.Write("wide.yaml", "radius: 0.123"));
        await Says(board.StandardOutput, "listening on virtual");
        double Radius() => Run("settings", "get", "radius", "--port", "virtual", "--json").Json.GetProperty("value").GetDouble();

        Assert.Equal(0.123, Radius());
        Assert.Contains("running already", Run("virtual-board").Error);
        var port = new UserSetup(State, null).VirtualPort;
        using (var robot = port.Open())
        {
            Assert.Contains("the port is busy", Run("status").Error);
            Assert.Equal(0, robot.Do("look").X);
        }

        board.Kill();
        await board.WaitForExitAsync();
        Assert.Equal(0.1, Radius());

        // On Unix a pipe is a file, which a killed board leaves behind.
        Array.ForEach([port.LinkPipe, port.BenchPipe], pipe => File.Delete(Path.Combine(Path.GetTempPath(), $"CoreFxPipe_{pipe}")));
    }

    [SkippableTheory]
    [InlineData("HUP")]
    [InlineData("TERM")]
    [InlineData(null)]
    public async Task AClosedTerminalGivesTheButtonBack(string? signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signals.");
        Run("drive", _folder.Write("half.yaml", "goal: {x: 0.5, y: 0}"), "--on-button", "--port", "virtual");
        Process tool = _processes.StartTool("calibrate", "--robot", Profile);
        await tool.StandardInput.WriteLineAsync();
        await Says(tool.StandardError, "plug the link in");

        if (signal is null)
        {
            tool.StandardInput.Close();
        }
        else
        {
            using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {tool.Id}"]);
        }

        await Says(tool.StandardError, "its own mission again");
        await tool.WaitForExitAsync();
        Assert.Equal(1, tool.ExitCode);
        Assert.Equal(0.5, Run("virtual-board", "--press", "--json").Json.GetProperty("x_m").GetDouble(), 0.06);
    }

    public void Dispose()
    {
        _processes.Dispose();
        _folder.Dispose();
    }

    private CliRun Run(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        using var user = new AttentiveUser(error, _walksAwayAt);
        int exitCode = Tool.Run(arguments, new Terminal(user, output, error) { User = new UserSetup(State, _preferredPort) });
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Answers each question from what the tool has said that they would see.</summary>
    private sealed class AttentiveUser(StringWriter said, string walksAwayAt) : TextReader
    {
        private int _answers;

        public override string ReadLine()
        {
            string text = said.ToString();
            string Seen(string pattern) => Regex.Match(text, pattern, RegexOptions.RightToLeft).Groups[1].Value;
            return ++_answers > 40 ? null : text.Split('\n')[^1] switch
            {
                var question when walksAwayAt != null && question.Contains(walksAwayAt) => null,
                var question when question.Contains("Which wheel") => Seen(@"the (\w+) wheel turns"),
                var question when question.Contains("forward or backward") => Seen(@"wheel turns (\w+)"),
                var question when question.Contains("How far") => Seen(@"tape reads (\d+)"),
                var question when question.Contains("which side") => Seen(@"and then (\d+ \w+)"),
                var question when question.Contains("[yes/no]") => "yes",
                _ => "",
            };
        }
    }
}
