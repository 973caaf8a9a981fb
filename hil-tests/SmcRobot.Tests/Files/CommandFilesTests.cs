using System.Diagnostics;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Tests.Files;

public sealed class CommandFilesTests : IDisposable
{
    private const string Scenario = "goal: {x: 0.3, y: 0}\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("here/course.yaml")]
    [InlineData("hard")]
    [InlineData("deep/up")]
    public void NoOtherNameOfAnInputIsWrittenOver(string output)
    {
        string scenario = _folder.Write("course.yaml", Scenario);
        Unix("ln", "course.yaml", "hard");
        Directory.CreateDirectory(_folder.PathOf("a/b"));
        Directory.CreateSymbolicLink(_folder.PathOf("here"), ".");
        Directory.CreateSymbolicLink(_folder.PathOf("deep"), "a/b");
        File.CreateSymbolicLink(_folder.PathOf("a/b/up"), "../../course.yaml");

        CliRun run = CliRun.Of("sim", scenario, "--trace", _folder.PathOf(output));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--trace would overwrite a file that this command also uses", run.Error);
        Assert.Equal(Scenario, File.ReadAllText(scenario));
        Assert.Equal(FileNode.RealPath(scenario), FileNode.RealPath(_folder.PathOf("deep/up")));
    }

    [Fact]
    public void ThePlantsScriptIsAnInput()
    {
        string script = _folder.Write("plant.py", "");

        CliRun run = CliRun.Of("sim", "corridor", "--plant-command", $"python '{script}'", "--trace", script);

        Assert.Contains("would overwrite", run.Error);
    }

    [SkippableFact]
    public void TwoNewFilesClashThroughALinkedFolder()
    {
        Unix("ln", "-s", ".", "here");

        CliRun run = CliRun.Of("sim", "corridor", "--trace", _folder.PathOf("new"), "--mcap", _folder.PathOf("here/new"));

        Assert.Contains("--mcap would overwrite", run.Error);
    }

    [Fact]
    public void LetterCaseCountsWhereTheDiskSaysSo()
    {
        _folder.Write("old", "");
        bool ignoresCase = File.Exists(_folder.PathOf("OLD"));

        Assert.Equal(ignoresCase, OutputFile.AreSame(_folder.PathOf("old"), _folder.PathOf("OLD")));
        Assert.Equal(ignoresCase, OutputFile.AreSame(_folder.PathOf("new"), _folder.PathOf("NEW")));
        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [SkippableFact]
    public async Task ANamedPipeIsWrittenToAndStays()
    {
        Unix("mkfifo", "pipe");
        string pipe = _folder.PathOf("pipe");
        Task<byte[]> reading = Task.Run(() => InputFile.ReadBytes(pipe, InputFile.Megabyte));

        CliRun run = CliRun.Of("sim", _folder.Write("course.yaml", Scenario), "--trace", pipe);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal("t_s,"u8.ToArray(), (await reading.WaitAsync(TimeSpan.FromMinutes(1)))[..4]);
        Assert.Equal(NodeKind.Pipe, FileNode.Of(pipe)?.Kind);
    }

    [SkippableFact]
    public void AFileThatFailsDoesNotCostTheOthers()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux has a device that is always full.");
        string report = _folder.PathOf("run.html");

        CliRun run = CliRun.Of("sim", "corridor", "--record", "/dev/full", "--trace", "/dev/null", "--report", report);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("/dev/full: cannot be written", run.Error);
        Assert.True(File.Exists(report));
        Assert.False(OutputFile.AreSame("/dev/null", "/dev/null"));
    }

    [SkippableFact]
    public void ALoopOfLinksIsNamed()
    {
        Unix("ln", "-s", "loop", "loop");

        Assert.Contains("form a loop", CliRun.Of("sim", "corridor", "--trace", _folder.PathOf("loop/run.csv")).Error);
    }

    private void Unix(string program, params string[] arguments)
    {
        Skip.If(OperatingSystem.IsWindows(), "Links and named pipes are made otherwise on Windows.");
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = _folder.Root });
        process.WaitForExit();
    }
}
