using SmcRobot.Cli;
using SmcRobot.Cli.Commands;
using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Flashing;

/// <summary>A PC with `dotnet build`, nanoff and one board. It can start no real program.</summary>
internal sealed class MockTools : IToolbox
{
    private readonly List<string> _log = [];

    public MockTools() => Nanoff = new MockNanoff(Board, _log);

    public MockBoard Board { get; } = new();

    public MockNanoff Nanoff { get; }

    public List<string> Installed { get; } = ["dotnet", "nanoff"];

    public byte[] Image { get; set; } = SampleImage.Bytes;

    public UserSetup User { get; set; } = UserSetup.OfEnvironment();

    /// <summary>What the user types.</summary>
    public string Typed { get; set; } = "";

    public string BuildError { get; set; }

    public string BuildOutput { get; set; } = "Build succeeded.";

    public string[] BuildArguments { get; private set; }

    /// <summary>A word for each step that was taken.</summary>
    public string Log => string.Join(' ', _log);

    public string Find(string tool) => Installed.Contains(tool) ? tool : null;

    public ToolResult Run(ToolCall call, CancellationToken cancel = default) =>
        call.Tool == "nanoff" ? Nanoff.Run(call) : Build(call.Arguments);

    public bool TryReset(string port)
    {
        bool opens = port == Board.Port && Board.PortOpens;
        if (opens)
        {
            Board.Reset();
        }

        return opens;
    }

    /// <summary>Runs `smc-robot flash` on this PC, and gives all that it printed. A failure throws.</summary>
    public string Flash(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var terminal = new Terminal(new StringReader(Typed), output, output) { User = User };
        var command = new FlashCommand(this);
        Assert.Equal(0, command.Execute(command.Parse(arguments), terminal));
        return output.ToString();
    }

    private ToolResult Build(string[] arguments)
    {
        _log.Add("build");
        BuildArguments = arguments;
        if (BuildError is not null)
        {
            return new(1, BuildError);
        }

        string artifacts = arguments[Array.IndexOf(arguments, "--artifacts-path") + 1];
        DirectoryInfo folder = Directory.CreateDirectory(Path.Combine(artifacts, "bin", "Image", "release"));
        File.WriteAllBytes(Path.Combine(folder.FullName, "SmcRobot.Firmware.bin"), Image);
        return new(0, BuildOutput);
    }
}
