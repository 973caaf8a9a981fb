using System.Security.Cryptography;
using System.Text;
using SmcRobot.Tests.Firmware;

namespace SmcRobot.Tests.Records;

/// <summary>The files that one release made, in a folder beside this one.</summary>
/// <param name="columns">How many columns that release's trace had.</param>
internal sealed class ReleasedSamples(string folderName, int columns)
{
    private readonly string _folder = Repository.PathOf($"hil-tests/SmcRobot.Tests/Records/{folderName}");

    public string RecordPath(string name) => Path.Combine(_folder, name + ".smcr");

    /// <param name="digest">The start of the SHA-256 of the file that the release wrote for `replay --trace`.</param>
    public void AssertReplaysTo(string recordPath, int periods, string digest)
    {
        using var folder = new TemporaryFolder();

        var replay = CliRun.Of("replay", recordPath, "--json", "--trace", folder.PathOf("trace.csv"));

        Assert.Equal(0, replay.ExitCode);
        Assert.True(replay.Json.GetProperty("identical").GetBoolean());
        string[] lines = File.ReadAllLines(folder.PathOf("trace.csv"));
        string trace = string.Concat(lines.Select(line => string.Join(',', line.Split(',').Take(columns)) + "\n"));
        Assert.Equal(periods, lines.Length - 1);
        Assert.StartsWith(digest, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(trace))));
    }

    /// <summary>Boots today's firmware on the flash that the release left.</summary>
    public void Reflash(Rig rig)
    {
        foreach (string path in Directory.GetFiles(Path.Combine(_folder, "flash")))
        {
            byte[] bytes = File.ReadAllBytes(path);
            rig.Board.Flash.Append(rig.Board.Flash.Create(@"I:\" + Path.GetFileName(path)), bytes, 0, bytes.Length);
        }

        rig.Board.Reset();
        rig.Client.Reconnect();
    }
}
