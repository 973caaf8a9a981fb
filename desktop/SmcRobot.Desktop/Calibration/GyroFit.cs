using MathNet.Numerics.LinearAlgebra;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Desktop.Calibration;

/// <summary>The gyro's scale and sign that best explain some logs, and odometry's error by that gyro before and after.</summary>
internal sealed record GyroFit(float NominalScale, float Scale, bool IsReversed, OdometryError Before, OdometryError After)
{
    private const int Iterations = 5;
    private const double Step = 1e-3;

    // In a sum of this many rows, single counts and the gyro's delay hardly matter.
    private const int RowsTogether = 25;

    // A third of what an uncalibrated chip may be off by.
    private const double LargestUncertainty = 0.01;

    // Radians. Less turning than this says nothing of the scale, or even of the unit.
    private const double LeastTurn = 0.5;

    // What a logger may have written, in rad/s: radians, degrees, or the chip's own counts.
    private static readonly double[] Units = [1, Math.PI / 180, 1.0 / GyroChip.CountsPerRadianPerSecond];

    public IEnumerable<KeyValuePair<Setting, float>> Changes =>
        [new(SettingTable.GyroScale, Scale), new(SettingTable.GyroReversed, IsReversed ? 1 : 0)];

    /// <summary>The fit, or else why the logs give none. Both are null when no log has a gyro.</summary>
    /// <param name="profile">The robot as it was believed to be.</param>
    /// <param name="fitted">The same with its wheels fitted.</param>
    public static (GyroFit? Fit, string? Doubt) Of(IEnumerable<CalibrationLog> logs, Settings profile, Settings fitted)
    {
        CalibrationLog[] runs = [.. logs.Where(log => log.HasGyro)];
        if (runs.Length == 0)
        {
            return (null, null);
        }

        const string TooLittleTurning = "The logs cannot determine the gyro's scale, which is left as it was. Add runs that turn.";
        if (RatioToWheels(runs, fitted) is not { } ratio)
        {
            return (null, TooLittleTurning);
        }

        double unit = Units.MinBy(candidate => Math.Abs(Math.Log(Math.Abs(ratio) / candidate)));
        (double gain, double uncertainty) = Refine(runs, fitted, ratio);
        float scale = (float)Math.Round(Math.Abs(gain) / unit, 5);
        if (SettingTable.GyroScale.Problem(scale) is not null)
        {
            return (null, Invariant($"The gyro's readings would need a scale of {scale:G3}, so they were not used. ")
                + "Check that they are the rate about the upright axis, and that the time is in seconds unless its title says otherwise.");
        }

        if (!(uncertainty <= LargestUncertainty))
        {
            return (null, TooLittleTurning);
        }

        float nominal = profile[SettingTable.GyroScale];
        double nominalGain = unit * (profile.IsSet(SettingTable.GyroReversed) ? -nominal : nominal);
        OdometryError before = OdometryError.Of(runs, log => log.ReplayByGyro(profile, nominalGain));
        OdometryError after = OdometryError.Of(runs, log => log.ReplayByGyro(fitted, gain));
        return (new GyroFit(nominal, scale, gain < 0, before, after), null);
    }

    // The wheels' turn over the gyro's, by least squares. It is rough, since wheels slip, but it needs no first guess.
    private static double? RatioToWheels(CalibrationLog[] runs, Settings fitted)
    {
        double leftTurn = fitted.RadiansPerCount(SettingTable.LeftWheelDiameter);
        double rightTurn = fitted.RadiansPerCount(SettingTable.RightWheelDiameter);
        (double product, double square, double turned) = (0, 0, 0);
        foreach (LogRow[] rows in runs.SelectMany(run => run.Rows.Chunk(RowsTogether)))
        {
            double counted = rows.Sum(row => (row.RightCounts * rightTurn) - (row.LeftCounts * leftTurn));
            double felt = rows.Sum(row => (double)row.GyroTurn);
            product += counted * felt;
            square += counted * counted;
            turned += Math.Abs(counted);
        }

        return turned >= LeastTurn && product != 0 ? square / product : null;
    }

    // Gauss-Newton on the true poses. The uncertainty is a share of the gain.
    private static (double Gain, double Uncertainty) Refine(CalibrationLog[] runs, Settings fitted, double gain)
    {
        var problem = new FitProblem(runs, fitted);
        Vector<double> Misses(double at) => Vector<double>.Build.DenseOfEnumerable(problem.Misses(log => log.ReplayByGyro(fitted, at)));

        double uncertainty = double.PositiveInfinity;
        for (int i = 0; i < Iterations; i++)
        {
            Vector<double> misses = Misses(gain);
            Vector<double> slope = (Misses(gain * (1 + Step)) - misses) / Step;
            uncertainty = problem.Excess(misses) / slope.L2Norm();

            // Adding 1 to the divisor keeps the step small when the logs say nothing about the gain.
            gain *= Math.Exp(Math.Clamp(-slope.DotProduct(misses) / (slope.DotProduct(slope) + 1), -0.05, 0.05));
        }

        return (gain, uncertainty);
    }
}
