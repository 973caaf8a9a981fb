using SmcRobot.Core.Switching;
using SmcRobot.Desktop.Reports;
using SmcRobot.Paper.Baselines;
using SmcRobot.Paper.Problems;

namespace SmcRobot.Paper.Experiments;

/// <summary>One run of a sweep, once it has settled.</summary>
/// <param name="Gain">K.</param>
/// <param name="Disturbance">D, the most that the disturbance adds to dh/dt.</param>
/// <param name="Amplitude">The peak of |h|.</param>
/// <param name="ReversalsPerS">How often h turns back.</param>
internal sealed record SweepPoint(string Law, double PeriodS, double Gain, double Disturbance, double Amplitude, double ReversalsPerS)
{
    public double TauK => Math.Round(PeriodS * Gain, 12);

    /// <summary>The furthest that one period can carry h past zero.</summary>
    public double Bound => Math.Round(PeriodS * (Gain + Disturbance), 12);
}

/// <summary>One law on dh/dt = u + d, at every pair of a period and a gain. No single pair can show an order of growth.</summary>
internal sealed class ChatteringSweep
{
    private const double DisturbanceShare = 0.5;
    private const double SettledSeconds = 3;

    // The measured part is one cycle of the disturbance.
    private const double Seconds = SettledSeconds + Math.Tau;

    private static readonly double[] Periods = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05];
    private static readonly double[] Gains = [0.5, 1, 2, 4];

    /// <param name="lawFor">Makes the law from tau and K.</param>
    public ChatteringSweep(string name, Func<float, float, SwitchingLaw> lawFor)
    {
        Name = name;
        Points = [.. from period in Periods from gain in Gains select Measure(lawFor((float)period, (float)gain), period, gain)];
        double[] powers = MathNet.Numerics.Fit.MultiDim(
            [.. Points.Select(point => new[] { Math.Log(point.PeriodS), Math.Log(point.Gain) })],
            [.. Points.Select(point => Math.Log(point.Amplitude))],
            intercept: true);
        (PeriodPower, GainPower) = (powers[1], powers[2]);
    }

    public static string Setup => $"The sweep repeats each law at {Periods.Length} periods, from {Periods[0]} s to {Periods[^1]} s, and "
        + $"{Gains.Length} gains, from {Gains[0]} to {Gains[^1]}. Its disturbance is D sin t with D = K/2, "
        + "and its amplitude is the peak |h|.";

    public string Name { get; }

    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>The power of tau by which the amplitude grows, fitted by least squares.</summary>
    public double PeriodPower { get; }

    public double GainPower { get; }

    /// <summary>The amplitude grows in proportion to both tau and K, and no run passes its bound by more than rounding.</summary>
    public bool IsOfOrderTauK => Math.Abs(PeriodPower - 1) < 0.1 && Math.Abs(GainPower - 1) < 0.1
        && Points.All(point => point.Amplitude <= 1.001 * point.Bound);

    public static Figure AmplitudeFigure(IReadOnlyList<ChatteringSweep> sweeps)
    {
        SweepPoint[] ends = [sweeps[0].Points[0], sweeps[0].Points[^1]];
        Series bound = SeriesOf("the bound, tau (K + D)", ends, point => point.TauK, point => point.Bound, SeriesStyle.Dashed);
        IEnumerable<Series> laws = sweeps.Select(sweep =>
            SeriesOf(sweep.Name, sweep.Points, point => point.TauK, point => point.Amplitude, SeriesStyle.Points));
        return new("Chattering: amplitude against its bound", "tau K", "peak |h|", [.. laws, bound]) { LogX = true, LogY = true };
    }

    public static Figure ReversalsFigure(IReadOnlyList<ChatteringSweep> sweeps)
    {
        // The laws that only follow the disturbance coincide, so the last is drawn as points on the others' lines.
        SeriesStyle StyleOf(ChatteringSweep sweep) => sweep == sweeps[^1] ? SeriesStyle.Points : SeriesStyle.Line;
        IEnumerable<Series> laws = sweeps.Select(sweep =>
            SeriesOf(sweep.Name, sweep.Points, point => point.PeriodS, point => point.ReversalsPerS, StyleOf(sweep)));
        return new("Chattering: how often h turns back", "tau (s)", "reversals a second", [.. laws]) { LogX = true, LogY = true };
    }

    public string Describe()
    {
        double[] shares = [.. Points.Select(point => point.Amplitude / point.TauK)];
        string range = string.Join(" to ", new[] { shares.Min(), shares.Max() }.Select(Show.Number).Distinct());
        return $"in the sweep, {range} times tau K, growing as tau^{PeriodPower:0.00} K^{GainPower:0.00}";
    }

    private static Series SeriesOf(
        string name, IReadOnlyList<SweepPoint> points, Func<SweepPoint, double> x, Func<SweepPoint, double> y, SeriesStyle style) =>
        new(name, [.. points.Select(x)], [.. points.Select(y)]) { Style = style };

    private SweepPoint Measure(SwitchingLaw law, double period, double gain)
    {
        double disturbance = DisturbanceShare * gain;
        Dynamics dynamics = Dynamics.SlidingMode(new Quadratic([0], [1]), law, (float)period, 0.3f);
        Signal h = new Trajectory(dynamics, Seconds, (time, _) => [disturbance * Math.Sin(time)]).Of(x => x[0]);
        int[] directions = [.. h.Rate.Values.Skip((int)(SettledSeconds / period)).Select(Math.Sign).Where(sign => sign != 0)];
        int reversals = directions.Zip(directions.Skip(1)).Count(pair => pair.First != pair.Second);
        return new SweepPoint(Name, period, gain, disturbance, h.Peak(SettledSeconds), reversals / (Seconds - SettledSeconds));
    }
}
