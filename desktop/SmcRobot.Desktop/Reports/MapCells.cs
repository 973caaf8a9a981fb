using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Reports;

/// <summary>A map as ROS and the pages take it: rows from the bottom, with 0 for free, 100 for occupied and -1 for unknown.</summary>
internal static class MapCells
{
    public static sbyte[] Of(OccupancyMap map) =>
    [
        .. Enumerable.Range(0, map.Columns * map.Rows).Select(index => map[index % map.Columns, index / map.Columns] switch
        {
            Occupancy.Free => (sbyte)0,
            Occupancy.Occupied => (sbyte)100,
            _ => (sbyte)-1,
        }),
    ];

    /// <summary>The same as pairs of a value and how often it repeats, which Page/unpack.js undoes.</summary>
    public static List<int[]> RunsOf(OccupancyMap map)
    {
        List<int[]> runs = [];
        foreach (sbyte cell in Of(map))
        {
            if (runs is [.., var last] && last[0] == cell)
            {
                last[1]++;
            }
            else
            {
                runs.Add([cell, 1]);
            }
        }

        return runs;
    }
}
