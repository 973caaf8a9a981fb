using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using static System.FormattableString;

namespace SmcRobot.Desktop.Simulation;

/// <summary>A driver's commands, from a CSV file. Each row holds until the next, and the last ends the run.</summary>
internal sealed class DriverScript
{
    private const double LongestSeconds = 86_400;

    // A command this many times beyond the robot's limit is more likely in another unit than meant to be clamped.
    private const double Implausible = 10;

    private readonly string _path;
    private readonly double[] _times;
    private readonly (float Speed, float TurnRate, int Line)[] _commands;

    /// <exception cref="InputException">The file is wrong.</exception>
    public DriverScript(string path)
    {
        IReadOnlyList<CsvRow> rows = CsvFile.Read(path, "t_s", "speed_mps", "turn_rad_s");
        for (int i = 0; i < rows.Count; i++)
        {
            if (ProblemOf(rows[i][0], before: i == 0 ? null : rows[i - 1][0], isLast: i == rows.Count - 1) is { } problem)
            {
                throw InputFile.Error(path, rows[i].Line, Invariant($"t_s is {rows[i][0]:G10}, but {problem}"));
            }
        }

        _path = path;
        _times = [.. rows.Select(row => row[0])];
        _commands = [.. rows.Select(row => (Held(row[1]), Held(row[2]), row.Line))];
    }

    /// <summary>In seconds from the start.</summary>
    public double EndsAt => _times[^1];

    /// <summary>Gives the command that holds at this time. The robot stands until the first.</summary>
    public void Command(Readings readings, double time)
    {
        int found = Array.BinarySearch(_times, time);
        int row = found >= 0 ? found : ~found - 1;
        readings.SetCommand(row < 0 ? 0 : _commands[row].Speed, row < 0 ? 0 : _commands[row].TurnRate);
    }

    public IEnumerable<string> WarningsFor(Settings robot)
    {
        float speed = robot[SettingTable.TopSpeed];
        float turnRate = 2 * speed / robot[SettingTable.TrackWidth];
        return _commands[..^1]
            .Where(command => Math.Abs(command.Speed) > Implausible * speed || Math.Abs(command.TurnRate) > 2 * turnRate)
            .Take(1)
            .Select(command => $"{_path}:{command.Line}: this command is far beyond the robot's limits. The units are m/s and rad/s.");
    }

    // The core takes a number that is too large to square as no number, and stops. A large command should only be clamped.
    private static float Held(double value) => (float)Math.Clamp(value, -1e6, 1e6);

    private static string? ProblemOf(double time, double? before, bool isLast) => time switch
    {
        < 0 or > LongestSeconds => Invariant($"must be from 0 to {LongestSeconds} seconds since the start of the run"),
        _ when time <= before => Invariant($"must be later than the row before, at {before:G10}"),
        0 when isLast => "the last row ends the run; add a row at the time when it should end",
        _ => null,
    };
}
