using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Mapping;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Live.Driving;

/// <summary>Records tours and maps them. Each is saved under a new number, so no client can write elsewhere or over a file.</summary>
/// <param name="scenario">If it has no map, the robot takes that of each good tour.</param>
internal sealed class Tours(ILiveRobot robot, Scenario scenario, Telemetry telemetry, string folder)
{
    private const string RecordEnding = ".smcr";
    private const string MapEnding = ".yaml";

    /// <exception cref="InputException">The tour could not be mapped or saved, which is better known before it is driven.</exception>
    public Task StartAsync()
    {
        if (!robot.Settings.IsSet(SettingTable.RangeSensor))
        {
            throw new InputException("a map is made from what the lidar sees, and this robot has no range_sensor");
        }

        OutputFile.CreateFolder(folder);
        OutputFile.Check(NextStem() + RecordEnding);
        return robot.StartTourAsync();
    }

    /// <returns>What was saved, in words.</returns>
    public async Task<string> SaveAsync()
    {
        byte[] record = await robot.EndTourAsync();
        string stem = NextStem();
        OutputFile.Write(stem + RecordEnding, stream => stream.Write(record));
        try
        {
            TourMap made = await Task.Run(() => TourMap.From(RecordReader.Read(record)));
            MapFile.Write(stem + MapEnding, made.Map);
            IEnumerable<string> remarks = made.Doubts.Count == 0 && scenario.Map is null ? [await UseAsync(made.Map)] : made.Doubts;
            return string.Join(' ', [$"Saved the map {stem}{MapEnding}, and the tour's record beside it.", .. remarks]);
        }
        catch (InputException error)
        {
            throw new InputException($"the tour is saved as {stem}{RecordEnding}, but it gave no map: {error.Message}", error);
        }
    }

    private async Task<string> UseAsync(OccupancyMap map)
    {
        Scenario mapped = scenario with { Map = map };
        try
        {
            await robot.UseMapAsync(mapped);
        }
        catch (InputException error)
        {
            return $"The robot cannot use it from here: {error.Message}";
        }

        telemetry.ShowCourse(mapped);
        return "The robot now uses it.";
    }

    private string NextStem() => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.Combine(folder, $"tour-{number}"))
        .First(stem => !new[] { stem + RecordEnding, stem + MapEnding, MapFile.ImagePathOf(stem + MapEnding) }.Any(Path.Exists));
}
