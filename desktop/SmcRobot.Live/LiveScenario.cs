using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Live;

/// <summary>The floor on which a robot is driven live. It needs no goal, so a map alone will do, and so will nothing.</summary>
internal static class LiveScenario
{
    /// <param name="source">A scenario's name or path, or a map's path, in which case the robot starts at its origin.</param>
    /// <exception cref="Desktop.InputException">The file is missing or wrong.</exception>
    public static Scenario Load(string? source, Settings robot, Action<string> warn)
    {
        var empty = new Scenario { Name = "no map", Goal = default };
        if (source is null)
        {
            return empty;
        }

        YamlValue document = ScenarioFile.Open(source);
        return document.Entries?.Any(entry => Names.Match(entry.Key.Scalar ?? "", ["image"]) is not null) == true
            ? empty with { Name = Path.GetFileNameWithoutExtension(source), Map = MapFile.Read(source, warn) }
            : ScenarioFile.Read(document, robot, warn);
    }
}
