using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Desktop.Records;

namespace SmcRobot.Desktop.Calibration;

/// <summary>Turns a log's gyro readings, which still hold the bias, into the turn of each period.</summary>
internal static class GyroTurns
{
    // A stand gives a bias if it lasts this many seconds. Its ends are left out, since the robot still rocks at the one
    // and creeps off between two counts at the other.
    private const double ShortestStand = 1;
    private const double StandEnds = 0.2;

    /// <summary>The log with each row's <see cref="LogRow.GyroTurn"/>, or with a note of why it has none.</summary>
    /// <param name="readings">One at the log's start and one at the end of each row. The rate's unit is the turn's, a second.</param>
    /// <param name="name">What the note calls the log.</param>
    public static CalibrationLog Add(CalibrationLog log, IReadOnlyList<(double Seconds, double Rate)> readings, string name)
    {
        List<(int End, double Bias)> stands = [.. Stands(log, readings)];
        if (stands.Count == 0)
        {
            string cause = $"the robot never stands for {ShortestStand} s, so the gyro's bias is unknown and its readings were not used.";
            return log with { Notes = [.. log.Notes, $"{name}: {cause}"] };
        }

        var rows = new LogRow[log.Rows.Count];
        int stand = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            // The bias wanders, so the latest stand's is the best.
            if (stand + 1 < stands.Count && stands[stand + 1].End <= i)
            {
                stand++;
            }

            double rate = ((readings[i].Rate + readings[i + 1].Rate) / 2) - stands[stand].Bias;
            rows[i] = log.Rows[i] with { GyroTurn = (float)(rate * (readings[i + 1].Seconds - readings[i].Seconds)) };
        }

        return log with { Rows = rows, HasGyro = true };
    }

    /// <summary>The same from the record that the log was made of. A robot without a gyro leaves the log as it is.</summary>
    public static CalibrationLog Add(CalibrationLog log, RunRecord record)
    {
        if (!record.Settings.IsSet(SettingTable.Gyro))
        {
            return log;
        }

        var sensors = new Readings();
        List<(double Seconds, double Rate)> readings = [];
        double seconds = 0;
        foreach (Entry period in record.Periods)
        {
            period.Fill(sensors);
            seconds += 1e-6 * period.Value;
            readings.Add((seconds, sensors.TurnRate / GyroChip.CountsPerRadianPerSecond));
        }

        // A chip that has just been woken may read anything. The robot stands meanwhile.
        int awake = Math.Max(readings.FindIndex(reading => reading.Seconds > SteadyReading.SettlingTime), 0);
        readings = [.. readings.Select((reading, index) => reading with { Rate = readings[Math.Max(index, awake)].Rate })];

        // No reading is taken before the first period, nor for the rows that only say where the robot ended.
        return Add(log, [readings[0], .. readings, .. Enumerable.Repeat(readings[^1], log.Rows.Count - readings.Count)], "a leg");
    }

    private static IEnumerable<(int End, double Bias)> Stands(CalibrationLog log, IReadOnlyList<(double Seconds, double Rate)> readings)
    {
        int first = 0;
        for (int last = 0; last < readings.Count; last++)
        {
            if (last < log.Rows.Count && log.Rows[last] is { LeftCounts: 0, RightCounts: 0 })
            {
                continue;
            }

            (double begins, double ends) = (readings[first].Seconds, readings[last].Seconds);
            if (ends - begins >= ShortestStand)
            {
                double[] rates =
                [
                    .. Enumerable.Range(first, last - first + 1).Select(index => readings[index])
                        .Where(reading => reading.Seconds >= begins + StandEnds && reading.Seconds <= ends - StandEnds)
                        .Select(reading => reading.Rate),
                ];
                if (rates.Length > 0)
                {
                    yield return (last, rates.Average());
                }
            }

            first = last + 1;
        }
    }
}
