using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Runtime;

/// <summary>Builds against the real packages and runs on nanoFramework's own interpreter, where `nanoclr` is installed.</summary>
public sealed class Interpreter : IDisposable
{
    private readonly Toolbox _tools = Toolbox.OfThisMachine();
    private readonly TemporaryFolder _folder = new();
    private readonly Lazy<byte[]> _image;
    private readonly Lazy<string> _testImage;
    private readonly Lazy<string[]> _transcripts;
    private readonly Lazy<string[]> _rewrittenTranscripts;

    public Interpreter()
    {
        _image = new(() => BuildImage());
        _testImage = new(() => Build("TestImage"));
        _transcripts = new(() => RunCrossRuntime(isRewritten: false));
        _rewrittenTranscripts = new(() => RunCrossRuntime(isRewritten: true));
    }

    /// <summary>The firmware's image for the reference robot.</summary>
    public byte[] Image => _image.Value;

    public byte[] BuildImage(params string[] options) =>
        File.ReadAllBytes(Path.Combine(Build("Image", options), "SmcRobot.Firmware.bin"));

    /// <summary>What nanoFramework's test launcher prints.</summary>
    public string[] RunDeviceTests() => Run(PeFiles(_testImage.Value, "*"));

    /// <summary>The lines of one transcript that SmcRobot.CrossRuntime prints there. Rewriting its code must not change them.</summary>
    public string[] Transcript(string name)
    {
        string[] LinesIn(string[] output)
        {
            string[] lines = [.. output.Where(line => line.StartsWith(name + " ", StringComparison.Ordinal))];
            Assert.True(lines.Length > 0, string.Join('\n', output.TakeLast(30)));
            return lines;
        }

        Assert.Equal(LinesIn(_transcripts.Value), LinesIn(_rewrittenTranscripts.Value));
        return LinesIn(_transcripts.Value);
    }

    /// <summary>Builds a project of firmware/, and gives its output folder.</summary>
    public string Build(string project, params string[] options)
    {
        Skip.If(_tools.Find("nanoclr") is null, "nanoclr is not on the PATH: dotnet tool install -g nanoclr --allow-roll-forward");
        string artifacts = _folder.PathOf("artifacts");
        Succeed(new ToolCall(
            "dotnet",
            ["build", Repository.PathOf($"firmware/{project}"), "--artifacts-path", artifacts, "-nodeReuse:false", .. options]));
        return Path.Combine(artifacts, "bin", project, "debug");
    }

    public void Dispose() => _folder.Dispose();

    private static string[] PeFiles(string folder, string name) => Directory.GetFiles(folder, name + ".pe");

    private string[] RunCrossRuntime(bool isRewritten)
    {
        string libraries = _testImage.Value;
        string folder = Directory.CreateDirectory(_folder.PathOf(isRewritten ? "rewritten" : "plain")).FullName;
        if (isRewritten)
        {
            File.WriteAllLines(_folder.PathOf("assemblies.txt"), Directory.GetFiles(NanoAssemblies.Folder));
            Assert.Equal(0, Rewriter.Program.Main([folder, _folder.PathOf("assemblies.txt")]));
        }
        else
        {
            Array.ForEach(NanoAssemblies.Files(), file => File.Copy(file, Path.Combine(folder, Path.GetFileName(file))));
        }

        Build("TestImage", $"-p:ConvertFolder={folder}");
        return Run([.. PeFiles(libraries, "mscorlib"), .. PeFiles(libraries, "System.Math"), .. PeFiles(folder, "*")]);
    }

    private string[] Run(string[] assemblies) =>
        Succeed(new ToolCall("nanoclr", ["run", "--assemblies", .. assemblies])).Split('\n', StringSplitOptions.TrimEntries);

    private string Succeed(ToolCall call)
    {
        // Only a hang takes this long.
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(8));
        ToolResult result = _tools.Run(call, cancel: limit.Token);
        Assert.True(result.Succeeded, $"{call}\n{result.Output}");
        return result.Output;
    }
}
