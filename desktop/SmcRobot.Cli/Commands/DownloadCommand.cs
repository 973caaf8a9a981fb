using System.CommandLine;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;

namespace SmcRobot.Cli.Commands;

internal sealed class DownloadCommand : BoardCommand
{
    private readonly Argument<string> _file = new("RECORD") { Description = "The file to write." };

    public DownloadCommand()
        : base("download", "Fetch the record of the robot's last run, for replay.", "smc-robot download run.smcr --port /dev/ttyUSB1")
    {
        Add(_file);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_file);
        CommandFiles.WillWrite(path, Name);
        using RobotClient robot = Connect(parsed, terminal);
        byte[] record = terminal.Progress("Downloading", bar => robot.DownloadRecord(share =>
        {
            robot.StopIfInterrupted();
            bar(share);
        })) ?? throw new IOException("the board has no record of a run yet");
        record = SavedRecord.Of(record);
        OutputFile.Write(path, stream => stream.Write(record));
        BoardStatus status = robot.ReadStatus();
        terminal.Warn(BoardFacts.WarningsOf(status.Notices & Notices.RecordLost));
        if (status.LastRun?.Kind == RunKind.RealTime)
        {
            terminal.Warn("the board keeps no record of a real-time run, so this is of an earlier one; use `hil --record`");
        }
        else if (status.LastRun?.Kind == RunKind.Live)
        {
            terminal.Warn("the board keeps no record of live driving, so this is of an earlier run; record a tour on the live page");
        }

        Show([new("record", path, "Record", path), new("bytes", record.Length, "Size", $"{record.Length} bytes")], terminal);
        return ExitCode.Success;
    }
}
