using System.Runtime.InteropServices;

namespace SmcRobot.Cli;

internal static class StandardInput
{
    private const int GetFlags = 1;

    /// <summary>
    /// When the tool starts with its input closed, the runtime takes that descriptor for a pipe of its own, and a
    /// question would wait for ever. An inherited descriptor has no flags, where the runtime's has close-on-exec.
    /// </summary>
    public static TextReader Open() => OperatingSystem.IsWindows() || Control(0, GetFlags) == 0 ? Console.In : TextReader.Null;

    /// <summary>A line from the keyboard, which is not echoed.</summary>
    public static string ReadUnseenLine()
    {
        string line = "";
        for (ConsoleKeyInfo key = Console.ReadKey(intercept: true); key.Key != ConsoleKey.Enter; key = Console.ReadKey(intercept: true))
        {
            line = key.Key == ConsoleKey.Backspace ? line[..Math.Max(line.Length - 1, 0)]
                : char.IsControl(key.KeyChar) ? line
                : line + key.KeyChar;
        }

        return line;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
