using System.Numerics;
using SmcRobot.Core.Switching;
using SmcRobot.Desktop.Reports;
using SmcRobot.Paper.Baselines;
using SmcRobot.Paper.Problems;

namespace SmcRobot.Paper.Experiments;

/// <summary>The corridor, for a point mass: as printed, as an inequality, and against two baselines.</summary>
internal static class ObstacleAvoidance
{
    private const float Period = 0.01f;
    private const double Duration = 15;
    private const float Gain = 20;
    private const float Layer = Period * Gain;
    private const float Eta = 0.3f;
    private const double Near = 0.05;
    private const string OneSided = "inequalities, and a start from which a circle is in the way";

    /// <summary>The library's one-sided law on the paper's objective, with its gain.</summary>
    public static Trajectory Avoid(IReadOnlyList<Vector2> centres, float startY, Disturbance? disturbance = null) => new(
        Dynamics.SlidingMode(new Circles(centres, asInequalities: true), new SaturationLaw(Gain, Layer), Period, 0, startY),
        Duration,
        disturbance);

    public static Trajectory Field(float repulsion, float range = 1, float startY = 0, double duration = Duration) =>
        new(Follow(new PotentialField(repulsion, range, TopSpeed: 10), 0.002f, new(0, startY)), duration);

    public static double Arrival(Trajectory run) => ToGoal(run).SettlingTime(Near);

    public static double LeastClearance(Trajectory run, IReadOnlyList<Vector2> centres) =>
        run.States.Min(x => Clearances(x, centres).Min());

    public static ExperimentResult Run()
    {
        var equalities = new Circles(Circles.Corridor);
        Trajectory literal = new(Dynamics.SlidingMode(equalities, new SignLaw(Gain), Period, 0, 0), Duration, Matched);
        Trajectory projected = new(Dynamics.ProjectedGradientFlow(equalities, Period, 0, 0), Duration);
        Trajectory axis = Avoid(Circles.Corridor, 0), offset = Avoid(Circles.Corridor, 1.5f, Matched), ahead = Avoid([new(3, 0)], 0);
        Trajectory strong = Field(1), weak = Field(0.05f);
        Signal violation = literal.Of(Violation);
        double least = violation.Values.Min(), clearance = LeastClearance(offset, Circles.Corridor);
        double bound = Tuning.SaturationError(Layer, Gain, 2 * Eta, 0), passes = ToGoal(offset).FirstTime(distance => distance <= Near);
        return new(
            "Obstacle avoidance",
            "A point goes from (0, 0) between circles of radius 0.8 at (3, 1) and (3, -1). The paper gives no goal; ours is "
                + "(6, 0). K = 20, tau = 0.01 s, and the disturbance is J^T 0.3 sin t. As printed, both circles are equalities. "
                + "As inequalities they run on the library's one-sided law, with saturation and eps = tau K. "
                + "The potential field is undisturbed, and has a range of 1 m, a speed of at most 10 m/s and tau = 0.002 s.",
            [
                new(
                    "Inequalities, from (0, 1.5), disturbed: safety",
                    "stays feasible",
                    $"{Clearance(offset)}; the law's bound is {Show.Number(-bound)}",
                    clearance >= -bound && offset.ActiveTime > 0) { Changes = OneSided },
                new(
                    "The same: the goal",
                    "reached",
                    $"first within 0.05 m at {Show.Time(passes)}; with no row active, the disturbance then sways it by "
                        + $"{Show.Number(ToGoal(offset).Peak(from: 8))} m",
                    double.IsFinite(passes)) { Changes = OneSided },
                Finding.Extra("Inequalities, from (0, 0), undisturbed", $"{Describe(axis)}, {Clearance(axis)}"),
                new(
                    "As printed: both h = 0",
                    "at 0.41 s",
                    $"max |h| is never below {Show.Number(least)}: the circles do not meet",
                    least < 0.01),
                new("As printed: reaches the goal", "yes", Describe(literal), double.IsFinite(Arrival(literal))),
                new(
                    "Projected gradient flow",
                    "converges slowly",
                    $"{Describe(projected)}: two rows leave it no freedom",
                    projected.End[0] > 0.1),
                new("Potential field, repulsion 1", "trapped", Describe(strong), !double.IsFinite(Arrival(strong)))
                {
                    Changes = "a gain chosen to trap it",
                },
                new("Potential field, repulsion 0.05", "trapped, at a gain that it does not give", Describe(weak), null),
                new("Inequality, one circle dead ahead", "no local minima", Describe(ahead), double.IsFinite(Arrival(ahead))),
            ],
            [
                new Figure(
                    "Obstacle avoidance: paths",
                    "x (m)",
                    "y (m)",
                    [
                        Plot.Path("inequalities, from (0, 1.5), disturbed", offset),
                        Plot.Path("inequalities, on the axis", axis) with { Style = SeriesStyle.Dashed },
                        Plot.Path("potential field, repulsion 1", strong),
                    ])
                {
                    EqualAspect = true,
                    Circles = [.. Circles.Corridor.Select(centre => new Circle(centre.X, centre.Y, Circles.Radius))],
                },
                Plot.Values(
                    "Obstacle avoidance: clearance from (0, 1.5), disturbed",
                    "h (m)",
                    [.. Circles.Corridor.Select(centre =>
                        ($"circle at (3, {centre.Y})", offset.Of(x => Circles.Clearance(new Vector2(x), centre))))],
                    until: 2),
                Plot.Values(
                    "Obstacle avoidance: progress towards x = 6",
                    "x (m)",
                    [
                        ("inequalities, from (0, 1.5), disturbed", offset.Of(x => x[0])),
                        ("potential field, repulsion 0.05", weak.Of(x => x[0])),
                        ("potential field, repulsion 1", strong.Of(x => x[0])),
                        ("projected gradient flow", projected.Of(x => x[0])),
                    ]),
                Plot.Values(
                    "Obstacle avoidance: the equalities as printed",
                    "max |h| (m)",
                    [("sliding mode", violation), ("projected gradient flow", projected.Of(Violation))],
                    until: 1),
            ]);
    }

    private static IEnumerable<float> Clearances(float[] x, IReadOnlyList<Vector2> centres) =>
        centres.Select(centre => Circles.Clearance(new Vector2(x), centre));

    /// <summary>A point that follows a potential field through the corridor.</summary>
    private static Dynamics Follow(PotentialField field, float period, Vector2 start)
    {
        float[] x = [start.X, start.Y];
        (Vector2, float)[] circles = [.. Circles.Corridor.Select(centre => (centre, Circles.Radius))];
        return new Dynamics(x, [], period, () =>
        {
            var position = new Vector2(x);
            (position + (period * field.Velocity(position, Circles.Goal, circles))).CopyTo(x);
        });
    }

    private static Signal ToGoal(Trajectory run) => run.Of(x => Vector2.Distance(new Vector2(x), Circles.Goal));

    private static double Violation(float[] x) => Clearances(x, Circles.Corridor).Max(Math.Abs);

    // J^T eta, with eta = 0.3 sin t on both constraints.
    private static double[] Matched(double time, float[] x)
    {
        Vector2 normals =
            Circles.Corridor.Aggregate(Vector2.Zero, (sum, centre) => sum + Vector2.Normalize(new Vector2(x) - centre));
        return [Eta * Math.Sin(time) * normals.X, Eta * Math.Sin(time) * normals.Y];
    }

    private static string Describe(Trajectory run) =>
        double.IsFinite(Arrival(run)) ? $"arrives in {Show.Time(Arrival(run))}" : $"ends at {Show.Point(run.End)}";

    private static string Clearance(Trajectory run) => $"least h {Show.Number(LeastClearance(run, Circles.Corridor))}, "
        + (run.ActiveTime > 0 ? $"and a circle pushes for {Show.Time(run.ActiveTime)}" : "and no circle ever pushes");
}
