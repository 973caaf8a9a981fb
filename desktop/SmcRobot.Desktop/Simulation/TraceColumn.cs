namespace SmcRobot.Desktop.Simulation;

/// <summary>One named number of each period. <see cref="All"/> is what a trace file, a report and a saved record hold.</summary>
/// <param name="Value">Null where the value is unknown.</param>
/// <param name="Restore">Puts a stored value back into a row. It is null for what a record does not know, or has in its inputs.</param>
internal sealed record TraceColumn(string Name, Func<TraceRow, double?> Value, Func<TraceRow, double, TraceRow>? Restore = null)
{
    /// <summary>New columns go at the end, since users' scripts may count them. Never rename one: saved records hold the names.</summary>
    public static readonly TraceColumn[] All =
    [
        new("t_s", row => row.Time, (row, time) => row with { Time = time }),
        new("x_m", row => row.Truth?.X),
        new("y_m", row => row.Truth?.Y),
        new("heading_rad", row => row.Truth?.Heading),
        Of("odom_x_m", sample => sample.Odometry.X, (sample, x) => sample with { Odometry = sample.Odometry with { X = x } }),
        Of("odom_y_m", sample => sample.Odometry.Y, (sample, y) => sample with { Odometry = sample.Odometry with { Y = y } }),
        Of("left_mps", sample => sample.LeftSpeed, (sample, speed) => sample with { LeftSpeed = (float)speed }),
        Of("right_mps", sample => sample.RightSpeed, (sample, speed) => sample with { RightSpeed = (float)speed }),
        Of("left_duty", sample => sample.LeftDuty, (sample, duty) => sample with { LeftDuty = (float)duty }),
        Of("right_duty", sample => sample.RightDuty, (sample, duty) => sample with { RightDuty = (float)duty }),
        Of("odom_heading_rad", sample => sample.Odometry.Heading,
            (sample, heading) => sample with { Odometry = sample.Odometry with { Heading = heading } }),
        Of("h_m", sample => sample.H, (sample, h) => sample with { H = (float)h }),
        Of("lambda1_mps", sample => sample.FirstMultiplier, (sample, lambda) => sample with { FirstMultiplier = (float)lambda }),
        Of("lambda2_mps", sample => sample.SecondMultiplier, (sample, lambda) => sample with { SecondMultiplier = (float)lambda }),
        new("work_us", row => row.Control.WorkMicroseconds),
        Of("slip", sample => NumberOf(sample.IsSlipping), (sample, flag) => sample with { IsSlipping = flag != 0 }),
        new("left_measured_mps", row => row.Measured?.LeftSpeed),
        new("right_measured_mps", row => row.Measured?.RightSpeed),
        Of("following", sample => NumberOf(sample.IsFollowing), (sample, flag) => sample with { IsFollowing = flag != 0 }),
        Of("turn_ratio", sample => sample.TurnRatio, (sample, ratio) => sample with { TurnRatio = (float)ratio }),
        Of("gyro_drift_rad", sample => sample.GyroDrift, (sample, drift) => sample with { GyroDrift = (float)drift }),
        OfFix("fix_x_m", fix => fix.X, (fix, x) => fix with { X = x }),
        OfFix("fix_y_m", fix => fix.Y, (fix, y) => fix with { Y = y }),
        OfFix("fix_heading_rad", fix => fix.Heading, (fix, heading) => fix with { Heading = heading }),
        OfFix("doubt", fix => fix.Doubt, (fix, doubt) => fix with { Doubt = doubt }),
    ];

    /// <summary>A column for one value of the controller's sample.</summary>
    public static TraceColumn Of(string name, Func<ControlSample, double?> value, Func<ControlSample, double, ControlSample> restore) =>
        new(name, row => value(row.Control), (row, stored) => row with { Control = restore(row.Control, stored) });

    private static TraceColumn OfFix(string name, Func<FixSample, float> value, Func<FixSample, float, FixSample> restore) => Of(
        name,
        sample => sample.Fix is { } fix ? value(fix) : null,
        (sample, stored) => sample with { Fix = restore(sample.Fix ?? default, (float)stored) });

    private static double? NumberOf(bool? flag) => flag is { } known ? Convert.ToDouble(known) : null;
}
