using System.CommandLine;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Cli.Commands;

internal sealed class MapCommand : ToolCommand
{
    private readonly Argument<string> _record = new("RECORD") { Description = "The record of a tour by a robot with a lidar." };
    private readonly OutputOption _out = new("--out", "The map's YAML file. Its image is written beside it, as a PGM of the same name.")
    {
        Required = true,
    };

    public MapCommand()
        : base("map", "Make a map of a flat from the record of one tour through it.", "smc-robot map tour.smcr --out home.yaml")
    {
        Add(_record);
        Add(_out);
        Add(SharedOptions.Json());
    }

    protected override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetValue(_out)!;
        if (Path.GetExtension(path).ToLowerInvariant() is not (".yaml" or ".yml"))
        {
            throw new InputException($"{path}: {_out.Name} names the map's YAML file, so it must end in .yaml");
        }

        string image = MapFile.ImagePathOf(path);
        CommandFiles.WillWrite(image, _out.Name);
        RunRecord record = RecordReader.ReadFile(parsed.GetRequiredValue(_record));
        TourMap made = terminal.Progress("Mapping", _ => TourMap.From(record));
        MapFile.Write(path, made.Map);

        OccupancyMap map = made.Map;
        terminal.Warn(made.Doubts);
        Fact[] facts =
        [
            new("map", path, "Map", path),
            new("image", image, "Image", Invariant($"{image}, {map.Columns} by {map.Rows} pixels of {map.Resolution} m")),
            new("tour_m", made.Length, "Tour", Invariant($"{made.Length:0.0} m")),
            new("free_m2", made.FreeArea, "Free floor", Invariant($"{made.FreeArea:0.0} square metres")),
            new("through_share", made.ThroughShare, "Beams through walls", Invariant($"{100 * made.ThroughShare:0.0}%")),
            new("poor", made.Doubts.Count > 0, "Quality", made.Doubts.Count > 0 ? "poor" : "good"),
        ];
        Show(facts, terminal);
        return ExitCode.Success;
    }
}
