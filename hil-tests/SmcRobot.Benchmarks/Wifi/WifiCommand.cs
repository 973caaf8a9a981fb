using System.CommandLine;
using SmcRobot.Cli;
using SmcRobot.Desktop.Files;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Wifi;

internal sealed class WifiCommand : Command
{
    private readonly Option<int> _drives = new("--drives") { Description = "For each kind of delay.", DefaultValueFactory = _ => 100 };
    private readonly Option<int> _inputs = new("--inputs") { Description = "For the fuzzer.", DefaultValueFactory = _ => 1_000_000 };

    public WifiCommand()
        : base("wifi", "Drive and download over a poor network, and fuzz the datagram reader.")
    {
        Add(_drives);
        Add(_inputs);
    }

    public void Run(ParseResult parsed, Terminal terminal)
    {
        Row[] rows = [.. Enum.GetValues<Lateness>().Select(lateness => Drive(lateness, Math.Max(parsed.GetValue(_drives), 1)))];
        terminal.Table(
            ["Delays", "Drives", "Safe", "Arrived", "Whole downloads", "Whole copies", "Download, kB/s"],
            rows.Select(row => row.Cells()));

        int inputs = parsed.GetValue(_inputs);
        var fuzz = new DatagramFuzz(seed: 1);
        fuzz.Run(inputs);
        terminal.Line(Invariant($"Of {inputs:N0} bad datagrams, {fuzz.Accepted} were accepted and {fuzz.Upsets} upset the session."));
        terminal.Json(new { Networks = rows, Fuzz = new { Inputs = inputs, fuzz.Accepted, fuzz.Upsets } });
    }

    private static Row Drive(Lateness lateness, int count)
    {
        LossyDrive[] drives = [.. Enumerable.Range(0, count).Select(seed => LossyDrive.Run(lateness, seed))];
        return new Row(
            Names.Of(lateness),
            count,
            drives.Count(drive => drive.IsSafe),
            drives.Count(drive => drive.HasArrived),
            drives.Count(drive => drive.IsDownloadWhole),
            drives.Count(drive => drive.IsCopyWhole),
            Math.Round(drives.Average(drive => drive.DownloadRate) / 1000, 1));
    }

    private sealed record Row(string Delays, int Drives, int Safe, int Arrived, int WholeDownloads, int WholeCopies, double KbPerS)
    {
        public IEnumerable<string> Cells() =>
            new object[] { Delays, Drives, Safe, Arrived, WholeDownloads, WholeCopies, KbPerS }.Select(cell => Invariant($"{cell}"));
    }
}
