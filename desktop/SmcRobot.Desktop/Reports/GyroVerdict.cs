using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Reports;

/// <summary>What a run showed of its gyro and its wheels: slip, a steady disagreement in turns, or a bias that proved wrong.</summary>
internal sealed class GyroVerdict(RunResult run)
{
    // The share by which a sound robot's two turns may differ. Until it is calibrated, its gyro's scale may be 3% off,
    // its track 2% and its wheels 1%.
    private const double UncalibratedShare = 0.06;
    private const double CalibratedShare = 0.03;

    private readonly ControlSample? _last = run.Trace.Count == 0 ? null : run.Trace[^1].Control;

    public Fact[] Facts =>
    [
        new("slip_s", run.SlipTime, "Wheel slip", SlipInWords),
        new("turn_ratio", _last?.TurnRatio),
        new("gyro_drift_rad", _last?.GyroDrift),
    ];

    /// <summary>A gyro that is wrong also looks like slip. So can a fault's own doing.</summary>
    public string[] Warnings => new[] { RatioWarning, DriftWarning }.OfType<string>().ToArray() switch
    {
        [] when run.SlipTime > 0 && run.Fault == Fault.None =>
            [$"The wheels slipped for {SlipInWords}. The gyro kept the heading, but it cannot tell how far the robot slid."],
        var ofTheGyro => ofTheGyro,
    };

    public bool NamesTheGyro => (RatioWarning ?? DriftWarning) is not null;

    private string? SlipInWords => run.SlipTime switch
    {
        null => null,
        0 => "none",
        _ => Invariant($"{run.SlipTime:0.00} s in all, first at {run.Totals.FirstSlip:0.00} s"),
    };

    private double AllowedShare => run.Settings[SettingTable.GyroScale] == 1 ? UncalibratedShare : CalibratedShare;

    // The robot cannot tell a tilted gyro from a wrong track, but gravity and a tape can.
    private string? RatioWarning => 1 / _last?.TurnRatio is { } share && Math.Abs(share - 1) > AllowedShare && run.Fault == Fault.None
        ? Invariant($"The gyro and the wheels disagree steadily: the gyro felt about {100 * share:0}% of each counted turn. ")
            + "If the gyro is tilted or its scale is wrong, then so is the heading, and the robot is not where it believes. "
            + "`smc-robot check` finds a tilt, and `smc-robot calibrate` a wrong gyro_scale or track_width."
        : null;

    // A position fix takes a drift out again.
    private string? DriftWarning => _last?.GyroDrift is > GyroBias.NotableDrift and var drift && run.Mission?.FixMap is null
        ? "The gyro's bias proved wrong when the robot next stood, so the gyro and the wheels disagreed steadily. "
            + Invariant($"The heading may be out by up to {double.RadiansToDegrees(drift):0.0} degrees. ")
            + "Do not touch the robot as a run begins, and give a long route a pause of 2 s every minute."
        : null;
}
