using System.IO.Pipes;
using System.Security.Cryptography;
using System.Text;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>
/// The port named "virtual", where commands meet a virtual board with no serial port between them. They meet on named pipes
/// that only this user can open, and lock files say who is there.
/// </summary>
/// <param name="folder">The user's own folder for this tool.</param>
internal sealed class VirtualPort(string folder)
{
    public const string Name = "virtual";

    /// <summary>On <see cref="BenchPipe"/>, a scenario's escaped name or path follows this.</summary>
    public const string StageWord = "stage ";

    public const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly;

    /// <summary>Carries the link's bytes.</summary>
    public string LinkPipe => PipeName("link");

    /// <summary>Carries a person's actions to the robot, a word a line, and a <see cref="Sight"/> back for each.</summary>
    public string BenchPipe => PipeName("bench");

    public string RobotFolder => Path.Combine(folder, "virtual-robot");

    /// <summary>That of the board that `virtual-board` runs.</summary>
    public Floor ServedFloor => new(Path.Combine(folder, "virtual-board"));

    public static bool IsNamedBy(string? port) => string.Equals(port, Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The robot that `virtual-board` is running. If there is none, the one that this folder keeps, in this process.</summary>
    /// <exception cref="LinkException">Another command has the port.</exception>
    public VirtualRobot Open()
    {
        FileStream port = TryLock("port") ?? throw new LinkException($"{Name}: the port is busy; end the other command that uses it");
        try
        {
            // A board that runs holds this lock, and the system frees it however that board ends.
            using IDisposable? noBoardRuns = TryLock("board");
            return noBoardRuns is null ? new ServedRobot(this, port) : new KeptRobot(RobotFolder, port);
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }

    /// <summary>Whether `virtual-board` is running a board.</summary>
    public bool IsServed()
    {
        using IDisposable? noBoardRuns = TryLock("board");
        return noBoardRuns is null;
    }

    /// <summary>Claims the port for a board that stays on.</summary>
    /// <exception cref="LinkException">Another has it.</exception>
    public IDisposable Claim() =>
        TryLock("board") ?? throw new LinkException($"{Name}: a virtual board is running already; switch that one off with Ctrl+C");

    private FileStream? TryLock(string name) => LockFile.TryTake(Path.Combine(folder, $"virtual-{name}.lock"));

    // The name is short, since on Unix it becomes part of a socket's path.
    private string PipeName(string purpose)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))));
        return $"smc-{Convert.ToHexStringLower(hash, 0, 6)}-{purpose}";
    }
}
