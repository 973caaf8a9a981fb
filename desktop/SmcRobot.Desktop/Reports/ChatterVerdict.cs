using SmcRobot.Core.Configuration;
using SmcRobot.Core.Switching;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;

namespace SmcRobot.Desktop.Reports;

/// <summary>How far h swung while the robot slid, beside the paper's bound of tau K + delta. Both are in metres.</summary>
/// <param name="Caveat">What else than the law may have made the swing.</param>
internal readonly record struct ChatterVerdict(double Chatter, float Bound, bool HasMoved, string? Caveat)
{
    // delta for a robot that steers by what it sees: three standard deviations of the lidar's range, in metres.
    private const float SeenNoise = 0.03f;

    public IEnumerable<Fact> Facts =>
    [
        new("chatter_m", Chatter, "Chatter", HasMoved ? $"{Millimetres(Chatter)}, {Side} its bound of {Millimetres(Bound)}" : null),
        new("chatter_bound_m", Bound),
    ];

    public IEnumerable<string> Warnings => IsOver ? [Warning] : [];

    public bool IsOver => Chatter > Bound;

    private string Side => IsOver ? "over" : "within";

    private string Warning =>
        $"The robot chattered: h swung by {Millimetres(Chatter)} along a boundary, over the bound tau K + delta of {Millimetres(Bound)}. "
        + $"`switching: saturation` with a wider `boundary_layer` calms the law.{Caveat}";

    public static ChatterVerdict Of(RunResult run)
    {
        var gains = new Gains(run.Settings, run.Mission?.Control ?? run.Scenario.Control);
        bool sees = run.Settings.IsSet(SettingTable.RangeSensor);
        float bound = Tuning.MinimumBoundaryLayer(gains.Period, gains.Gain, sees ? SeenNoise : Gains.Noise);
        return new ChatterVerdict(run.Chatter, bound, HasMoved: run.Trace.Count > 0, CaveatOf(run, sees));
    }

    private static string? CaveatOf(RunResult run, bool sees) => run.Drift switch
    {
        null when sees => " But this h is the lidar's, so its noise is part of the swing.",
        { } drift when !sees && drift > run.Chatter => $" But odometry drifted by {Millimetres(drift)}, which also moves the true h.",
        _ => null,
    };

    private static string Millimetres(double metres) => Invariant($"{1000 * metres:0.0} mm");
}
