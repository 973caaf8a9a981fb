using System.Diagnostics;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Position;

/// <summary>What it costs to read a large map and plan from one corner of it to the other.</summary>
internal static class BigMaps
{
    private const int HeapMegabytes = 256;
    private const double Pixel = 0.05;

    // In pixels: rooms of 5 m, with a door of 1 m somewhere in each wall.
    private const int Room = 100;
    private const int Door = 20;

    /// <summary>A square floor of rooms, this many pixels wide.</summary>
    public static OccupancyMap Offices(int side)
    {
        static bool IsWall(int across, int along, int salt)
        {
            int door = 10 + (int)((uint)((across / Room * 7919) + (along / Room * 104729) + salt) * 2654435761 % (Room - Door - 20));
            return across % Room < 2 && (along % Room < door || along % Room >= door + Door);
        }

        IEnumerable<Occupancy> pixels =
            from row in Enumerable.Range(0, side)
            from column in Enumerable.Range(0, side)
            select IsWall(column, row, 0) || IsWall(row, column, 1) ? Occupancy.Occupied : Occupancy.Free;
        return new OccupancyMap([.. pixels], side, Pixel, default);
    }

    public static void Run(Terminal terminal)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string robot = Path.Combine(folder.FullName, "robot.yaml");
            File.WriteAllText(robot, "range_sensor: ld19\n");
            string large = Write(folder, 2000);
            double small = Seconds(Write(folder, 632), robot);
            double seconds = Seconds(large, robot);
            string? outcome = SmallHeap.Run(HeapMegabytes, "sim", large, "--robot", robot).GetProperty("outcome").GetString();
            terminal.Facts(
                ("632 by 632 pixels", Invariant($"{small:0.00} s of processor time")),
                ("2,000 by 2,000 pixels", Invariant($"{seconds:0.00} s, {seconds / small:0.0} times as long")),
                ($"Driven in a heap of {HeapMegabytes} MB", outcome ?? ""));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Write(DirectoryInfo folder, int side)
    {
        string path = Path.Combine(folder.FullName, $"trip-{side}.yaml");
        double far = (Pixel * Room * (side / Room)) - 2.5;
        MapFile.Write(Path.Combine(folder.FullName, $"map-{side}.yaml"), Offices(side));
        File.WriteAllText(path, Invariant($"map: map-{side}.yaml\nstart: [2.5, 2.5]\ngoal: [{far}, {far}]\ntime_limit: 1200\n"));
        return path;
    }

    // The least of a few, so that the compiler's own work is left out.
    private static double Seconds(string scenario, string profile) => Enumerable.Range(0, 3).Min(_ =>
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Settings robot = ProfileFile.Read(profile);
        Mission? mission = MissionBuilder.Build(ScenarioFile.Load(scenario, robot), robot);
        TimeSpan taken = Environment.CpuUsage.TotalTime - before;
        return mission is null ? throw new UnreachableException("Every room has doors.") : taken.TotalSeconds;
    });
}
