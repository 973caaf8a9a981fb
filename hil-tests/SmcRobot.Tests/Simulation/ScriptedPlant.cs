using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Tests.Simulation;

/// <summary>
/// The test assembly's entry point: the built-in exact plant as an outside program, which misbehaves as its first
/// argument says. The second names a file that gets the ids of its processes.
/// </summary>
internal static class ScriptedPlant
{
    private const int SoundAnswers = 3;

    public static PlantCommand Command(params string[] arguments) => new(["dotnet", typeof(ScriptedPlant).Assembly.Location, .. arguments]);

    private static int Main(string[] arguments)
    {
        if (arguments is ["child"])
        {
            Thread.Sleep(TimeSpan.FromMinutes(2));
            return 0;
        }

        if (arguments is [_, string idFile])
        {
            var start = new ProcessStartInfo("dotnet", Command("child").Words.Skip(1))
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process child = Process.Start(start);
            File.WriteAllText(idFile, $"{Environment.ProcessId} {child.Id}");
        }

        JsonElement first = JsonSerializer.Deserialize<JsonElement>(Console.ReadLine());
        Settings profile = ProfileFile.Parse(YamlFile.Parse(first.GetProperty("robot").GetRawText(), "robot"));
        var robot = new SimulatedRobot(profile, PlantKind.Exact, 0);
        double Start(string key) => first.GetProperty(key).GetDouble();
        robot.Place(Start("x_m"), arguments[0] == "misplaced" ? 0 : Start("y_m"), Start("heading_rad"));
        for (int answers = 0; answers < SoundAnswers || arguments[0] is "sound" or "misplaced"; answers++)
        {
            Console.WriteLine(AnswerOf(robot));
            if (Console.ReadLine() is not { } line)
            {
                return 0;
            }

            Drive(robot, JsonSerializer.Deserialize<JsonElement>(line));
        }

        return Misbehave(arguments[0]);
    }

    private static string AnswerOf(SimulatedRobot robot) => new JsonObject
    {
        ["left_count"] = robot.Left.Count,
        ["right_count"] = robot.Right.Count,
        ["x_m"] = robot.X,
        ["y_m"] = robot.Y,
        ["heading_rad"] = Math.IEEERemainder(robot.Heading, Math.Tau),
        ["a key that the tool does not know"] = true,
    }.ToJsonString();

    private static void Drive(SimulatedRobot robot, JsonElement step)
    {
        robot.SetDuties(step.GetProperty("left_duty").GetSingle(), step.GetProperty("right_duty").GetSingle());
        robot.Advance((int)Math.Round(step.GetProperty("dt_s").GetDouble() * 1e6));
    }

    private static int Misbehave(string how)
    {
        // More than a pipe holds, so the tool has to be reading it.
        Console.Error.WriteLine(new string('.', 200_000));
        Console.Error.WriteLine("the model's last words");
        switch (how)
        {
            case "exits":
                return 7;
            case "babbles":
                Console.WriteLine("Loading the world...");
                break;
            case "never-ends-its-line":
                Console.Write(new string('x', 2_000_000));
                break;
        }

        Thread.Sleep(TimeSpan.FromMinutes(2));
        return 0;
    }
}
