using System.CommandLine;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Records;

namespace SmcRobot.Cli;

/// <summary>--record, for the commands that make a run.</summary>
internal sealed class RecordOption
{
    private readonly OutputOption _path = new("--record", "Write the run's inputs and its trace, for replay.");

    public RecordOption(Command command) => command.Add(_path);

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(_path) is not null;

    /// <param name="record">Null when nothing ran.</param>
    public void Write(byte[]? record, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_path) is not { } path)
        {
            return;
        }

        if (record is null)
        {
            terminal.Warn($"{path}: not written, as there is no record of a run");
        }
        else
        {
            terminal.Save(() => OutputFile.Write(path, stream => SavedRecord.Write(record, stream)));
        }
    }
}
