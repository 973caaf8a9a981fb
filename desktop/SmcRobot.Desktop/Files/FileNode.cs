using System.Runtime.InteropServices;
using System.Text;

namespace SmcRobot.Desktop.Files;

internal enum NodeKind
{
    // These are the top four bits of a Unix file's mode.
    Pipe = 1,
    CharacterDevice = 2,
    Folder = 4,
    Disk = 6,
    File = 8,
    Socket = 12,
}

/// <summary>What a path leads to on Unix. Two names of one file give equal nodes, whatever links lie between.</summary>
internal readonly record struct FileNode(NodeKind Kind, long Device, long Number)
{
    private const int MostLinks = 40;

    /// <summary>Null where nothing is there, and on Windows.</summary>
    public static FileNode? Of(string path) =>
        !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0'), out Status status) == 0
            ? new FileNode((NodeKind)((status.Mode >> 12) & 0xF), status.Device, status.Number)
            : null;

    /// <summary>The full path with every symbolic link followed, those among its folders too. The file need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string RealPath(string path) => Hops(path).Last();

    /// <summary>The file's full path, then the path that it links to, and so on. No link is left among the folders of any.</summary>
    public static IEnumerable<string> Hops(string path) => Hops(Path.GetFullPath(path), MostLinks);

    private static IEnumerable<string> Hops(string path, int linksLeft)
    {
        for (; linksLeft > 0; linksLeft--)
        {
            // A link's ".." leads out of the folder in which the link really lies, so the folders come first.
            string? folder = Path.GetDirectoryName(path) is { } parent ? Hops(parent, linksLeft).Last() : null;
            string real = folder is null ? path : Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
            yield return real;
            if (folder is null || new FileInfo(real).LinkTarget is not { } target)
            {
                yield break;
            }

            path = Path.TrimEndingDirectorySeparator(Path.Combine(folder, target));
        }

        throw new IOException("its symbolic links form a loop");
    }

    // .NET has no public call for this. Its own wrapper of stat has one layout on every Unix, which the C library's has not.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Stat(byte[] path, out Status status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(4)]
        public int Mode;

        [FieldOffset(88)]
        public long Device;

        [FieldOffset(104)]
        public long Number;
    }
}
