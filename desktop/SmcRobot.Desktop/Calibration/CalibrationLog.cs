using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Calibration;

/// <summary>One run: where it truly began, then each period's counts and whatever was measured at its end.</summary>
public sealed record CalibrationLog(Pose Start, IReadOnlyList<LogRow> Rows)
{
    /// <summary>Headings that all lie within one turn may have been wrapped, so they cannot tell whole turns.</summary>
    internal bool MayBeWrapped { get; init; } = Rows.All(row => Math.Abs(row.Heading ?? 0) <= Math.Tau + 0.01);

    /// <summary>The indices of the rows before which others were lost.</summary>
    internal HashSet<int> Gaps { get; init; } = [];

    /// <summary>What the user should know of how the file was read.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether its rows have a <see cref="LogRow.GyroTurn"/>.</summary>
    internal bool HasGyro { get; init; }

    /// <summary>The number of rows with a true position.</summary>
    internal int Measurements => Rows.Count(row => row.Position != null);

    /// <summary>Runs the core's odometry over the counts, and gives its pose at each row that has a true position.</summary>
    public IEnumerable<(LogRow Row, Pose Believed)> Replay(Settings settings)
    {
        Odometry odometry = OdometryAtStart(settings);
        double leftTurn = settings.RadiansPerCount(SettingTable.LeftWheelDiameter);
        double rightTurn = settings.RadiansPerCount(SettingTable.RightWheelDiameter);
        long left = 0;
        long right = 0;
        foreach (LogRow row in Rows)
        {
            left += row.LeftCounts;
            right += row.RightCounts;
            odometry.Update((int)left, (int)right);
            if (row.Position != null)
            {
                // The core's heading is a unit vector, which forgets whole turns.
                double heading = Start.Heading + (right * rightTurn) - (left * leftTurn);
                yield return (row, new Pose(Start.X + odometry.X, Start.Y + odometry.Y, heading));
            }
        }
    }

    /// <summary>The same with the heading from the gyro.</summary>
    /// <param name="gain">True radians anticlockwise for each unit of <see cref="LogRow.GyroTurn"/>.</param>
    internal IEnumerable<(LogRow Row, Pose Believed)> ReplayByGyro(Settings settings, double gain)
    {
        Odometry odometry = OdometryAtStart(settings);
        (int left, int right, double heading) = (0, 0, Start.Heading);
        foreach (LogRow row in Rows)
        {
            left = unchecked(left + row.LeftCounts);
            right = unchecked(right + row.RightCounts);

            // No period holds more than a whole turn, whatever a damaged reading says.
            double turn = Math.Clamp(gain * row.GyroTurn, -Math.Tau, Math.Tau);
            heading += turn;
            odometry.CountWheels(left, right, float.PositiveInfinity);
            odometry.Move(odometry.WheelDistance, (float)turn);
            if (row.Position != null)
            {
                yield return (row, new Pose(Start.X + odometry.X, Start.Y + odometry.Y, heading));
            }
        }
    }

    /// <summary>Radians by which odometry is ahead of a row's true heading; null where that is not known.</summary>
    internal double? HeadingError(LogRow row, Pose believed) => MayBeWrapped && row.Heading is { } heading
        ? Math.IEEERemainder(believed.Heading - heading, Math.Tau)
        : believed.Heading - row.Heading;

    /// <summary>Cuts the run at true poses, into pieces of at least this many rows.</summary>
    internal IEnumerable<CalibrationLog> Split(int rows)
    {
        (Pose start, int first) = (Start, 0);
        for (int i = 0; i < Rows.Count; i++)
        {
            if (i + 1 - first >= rows && Rows[i].Pose is { } pose)
            {
                yield return Part(start, first, i + 1);
                (start, first) = (pose, i + 1);
            }
        }

        yield return Part(start, first, Rows.Count);
    }

    /// <summary>The parts that have a measurement and no gap, each from a true pose and of about this many metres at most.</summary>
    internal IEnumerable<CalibrationLog> Unbroken(double longest)
    {
        List<CalibrationLog> parts = [];
        (Pose? start, int first) = (Start, 0);
        (Point reached, double metres) = (Start.Position, 0);
        for (int i = 0; i < Rows.Count; i++)
        {
            // In strides, so that a tracker's jitter does not add up to a journey.
            if (Rows[i].Position is { } position && position.DistanceTo(reached) >= 1)
            {
                metres += position.DistanceTo(reached);
                reached = position;
            }

            bool followsGap = Gaps.Contains(i);
            if (start is { } from && (followsGap || (metres >= longest && Rows[i].Pose != null)))
            {
                parts.Add(Part(from, first, followsGap ? i : i + 1));
                start = null;
            }

            if (start == null && Rows[i].Pose is { } pose)
            {
                (start, first, metres) = (pose, i + 1, 0);
            }
        }

        if (start is { } last)
        {
            parts.Add(Part(last, first, Rows.Count));
        }

        return parts.Where(part => part.Measurements > 0);
    }

    // Its origin is the start, since float32 would lose millimetres in a map's large coordinates.
    private Odometry OdometryAtStart(Settings settings)
    {
        var odometry = new Odometry(settings);
        odometry.Reset(0, 0, (float)Math.Cos(Start.Heading), (float)Math.Sin(Start.Heading), 0, 0);
        return odometry;
    }

    private CalibrationLog Part(Pose start, int first, int end) => this with
    {
        Start = start,
        Gaps = [],

        // Where they can, parts share their log's rows: a long log cannot afford copies.
        Rows = Rows switch
        {
            LogRow[] whole => new ArraySegment<LogRow>(whole)[first..end],
            ArraySegment<LogRow> part => part[first..end],
            _ => Rows.Take(first..end).ToArray(),
        },
    };
}

/// <summary>The counts of one period, and the true position and heading at its end where they are known.</summary>
public readonly record struct LogRow(int LeftCounts, int RightCounts, Point? Position = null, double? Heading = null)
{
    /// <summary>How far the gyro turned in the period, less its bias, in its own unit and sign.</summary>
    internal float GyroTurn { get; init; }

    /// <summary>The true pose, where the whole of it is known.</summary>
    internal Pose? Pose => this is { Position: { } at, Heading: { } heading } ? new Pose(at.X, at.Y, heading) : null;
}

/// <summary>How far odometry is from the truth, in metres: the worst at the end of a run, and anywhere along one.</summary>
public readonly record struct OdometryError(double End, double Path)
{
    public static OdometryError Of(IEnumerable<CalibrationLog> logs, Settings settings) => Of(logs, log => log.Replay(settings));

    internal static OdometryError Of(IEnumerable<CalibrationLog> logs, Func<CalibrationLog, IEnumerable<(LogRow, Pose)>> replay)
    {
        var worst = new OdometryError(0, 0);
        foreach (CalibrationLog log in logs)
        {
            double error = 0;
            foreach ((LogRow row, Pose believed) in replay(log))
            {
                error = believed.Position.DistanceTo(row.Position!.Value);
                worst = worst with { Path = Math.Max(worst.Path, error) };
            }

            worst = worst with { End = Math.Max(worst.End, error) };
        }

        return worst;
    }
}
