namespace SmcRobot.Desktop.Files;

/// <summary>
/// The files that the running command reads and writes, so that it cannot write over one of them. Each reader reports
/// here, which also covers a file that only another file names. Outside a command, nothing is noted or refused.
/// </summary>
internal sealed class CommandFiles
{
    private static readonly AsyncLocal<CommandFiles?> Current = new();

    private readonly Lock _lock = new();
    private readonly HashSet<string> _inputs = [];
    private readonly List<(string Path, string Label)> _outputs = [];

    public static T Guarding<T>(Func<T> command)
    {
        Current.Value = new CommandFiles();
        try
        {
            return command();
        }
        finally
        {
            Current.Value = null;
        }
    }

    /// <exception cref="InputException">The command is going to write over this file.</exception>
    public static void WillRead(string path) => Current.Value?.AddInput(path);

    /// <summary>Call it before the work begins, so that a refusal loses nothing.</summary>
    /// <param name="label">What asks for the file: "--trace".</param>
    /// <exception cref="InputException">The file cannot be written, or the command has another use for it.</exception>
    public static void WillWrite(string path, string label)
    {
        OutputFile.Check(path);
        Current.Value?.AddOutput(path, label);
    }

    private void AddInput(string path)
    {
        lock (_lock)
        {
            if (Path.Exists(path) && _inputs.Add(path))
            {
                _outputs.ForEach(output => RefuseIfSame(output.Path, output.Label, path));
            }
        }
    }

    private void AddOutput(string path, string label)
    {
        lock (_lock)
        {
            foreach (string other in _inputs.Concat(_outputs.Select(output => output.Path)))
            {
                RefuseIfSame(path, label, other);
            }

            _outputs.Add((path, label));
        }
    }

    private static void RefuseIfSame(string output, string label, string other)
    {
        if (OutputFile.AreSame(output, other))
        {
            string alias = other == output ? "" : $", as {other}";
            throw new InputException($"{output}: {label} would overwrite a file that this command also uses{alias}");
        }
    }
}
