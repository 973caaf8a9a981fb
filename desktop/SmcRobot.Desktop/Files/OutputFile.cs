using System.Text;

namespace SmcRobot.Desktop.Files;

/// <summary>Writes beside the target and then renames, so that a failed write leaves the old file whole.</summary>
public static class OutputFile
{
    /// <summary>Finds out, before any work is done, whether the file could be written. Changes nothing.</summary>
    /// <exception cref="InputException">It could not.</exception>
    public static void Check(string path) => Explaining(path, () =>
    {
        if (!IsDevice(path))
        {
            File.Create(DraftFor(TargetOf(path)), 1, FileOptions.DeleteOnClose).Dispose();
        }
    });

    /// <exception cref="InputException">It is absent, and could not be made.</exception>
    public static void CreateFolder(string path) => Explaining(path, () => Directory.CreateDirectory(path));

    /// <summary>Writes UTF-8 with no byte-order mark.</summary>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="InputException">The file could not be written.</exception>
    public static void Write(string path, Action<Stream> write) => Explaining(path, () =>
    {
        if (IsDevice(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (device.CanSeek)
            {
                // The shell has sent this stream to a file, which may hold the summary or an older log.
                device.Seek(0, SeekOrigin.End);
            }

            write(device);
        }
        else
        {
            Replace(TargetOf(path), write);
        }
    });

    /// <summary>Whether two paths lead to one file, which need not exist yet. Any number may share the null device or a terminal.</summary>
    public static bool AreSame(string first, string second)
    {
        if (first.Length == 0 || second.Length == 0 || (IsShared(first) && IsShared(second)))
        {
            return false;
        }

        return (FileNode.Of(first), FileNode.Of(second)) switch
        {
            (null, null) => AreSameName(FileNode.RealPath(first), FileNode.RealPath(second)),
            var (one, other) => one == other,
        };
    }

    /// <summary>A pipe, a device or one of this process's own streams. It is written to, and never replaced.</summary>
    internal static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal)
        : FileNode.Of(path) is { Kind: NodeKind.Pipe or NodeKind.CharacterDevice } || IsOwnStream(path);

    private static bool IsShared(string path) => OperatingSystem.IsWindows()
        ? IsDevice(path)
        : IsOwnStream(path) || (IsDevice(path) && FileNode.RealPath(path) is "/dev/null" or "/dev/tty");

    private static bool IsOwnStream(string path) => FileNode.Of(path) is not null
        && FileNode.Hops(path).Select(Path.GetDirectoryName).Contains(FileNode.RealPath("/dev/fd"));

    private static bool AreSameName(string first, string second) =>
        first == second || (first.Equals(second, StringComparison.OrdinalIgnoreCase) && IgnoresCase(first, second));

    // That depends on the disk and not on the system: Linux ignores case on a memory stick. So a draft is made, and looked for.
    private static bool IgnoresCase(string first, string second)
    {
        string ending = $".{Path.GetRandomFileName()}.tmp";
        try
        {
            using FileStream draft = File.Create(first + ending, 1, FileOptions.DeleteOnClose);
            return File.Exists(second + ending);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !OperatingSystem.IsLinux();
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string draft = DraftFor(target);
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string DraftFor(string target)
    {
        // A rename would replace a read-only file, and fail late on one that a spreadsheet holds open.
        if (File.Exists(target))
        {
            File.Open(target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        }

        return Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
    }

    // Renaming onto a link would replace the link, not the file that it leads to.
    private static string TargetOf(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException("this is a folder, not a file");
        }

        return FileNode.Of(path) is { Kind: NodeKind.Disk or NodeKind.Socket } node
            ? throw new IOException($"this is a {Names.Of(node.Kind)}, not a file")
            : FileNode.RealPath(path);
    }

    private static void Explaining(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException || path.Length == 0)
        {
            string cause = error switch
            {
                // This is how .NET reports a limit on a file's size.
                ArgumentOutOfRangeException => "it is larger than this disk or user allows",
                ArgumentException => "the file name is empty",
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                _ => error.Message,
            };
            throw new InputException($"{path}: cannot be written: {cause}", error);
        }
    }
}
