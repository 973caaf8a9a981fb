using SmcRobot.Core.Switching;
using SmcRobot.Optimization.Laws;
using SmcRobot.Paper.Baselines;
using SmcRobot.Paper.Problems;

namespace SmcRobot.Paper.Experiments;

/// <summary>The appendix's comparison of switching laws, on dh/dt = u + d.</summary>
internal static class Chattering
{
    private const float Period = 0.01f;
    private const float Gain = 2;
    private const float Layer = Period * Gain;
    private const double Settled = 5;

    public static ExperimentResult Run()
    {
        Signal sign = Follow(new SignLaw(Gain)), saturation = Follow(new SaturationLaw(Gain, Layer));
        Signal thin = Follow(new SaturationLaw(Gain, Layer / 4)), smooth = Follow(new SmoothLaw(Gain, 0.1f, Layer, Period));
        Signal twisting = Follow(new SuperTwistingLaw(3, 4, Period));
        Signal late = Follow(new Delayed(new SaturationLaw(Gain, Layer)));
        Signal wide = Follow(new Delayed(new SaturationLaw(Gain, Tuning.DelayedBoundaryLayer(Period, Gain, 0))));
        (string, Signal)[] laws =
            [("sign", sign), ("saturation", saturation), ("smooth", smooth), ("super-twisting", twisting)];
        ChatteringSweep signs = new("sign", (_, gain) => new SignLaw(gain));
        ChatteringSweep layers = new("saturation", (tau, gain) => new SaturationLaw(gain, tau * gain));
        ChatteringSweep thinLayers = new("saturation, thin layer", (tau, gain) => new SaturationLaw(gain, tau * gain / 4));
        ChatteringSweep twists = new("super-twisting", (tau, gain) => new SuperTwistingLaw(1.5f * MathF.Sqrt(2 * gain), 2 * gain, tau));
        ChatteringSweep[] sweeps = [signs, layers, thinLayers, twists];
        return new(
            "Chattering",
            "One constraint from h = 1.005, disturbed by sin t, with K = 2 and tau = 0.01 s. Error is the peak |h| and "
                + "jump the largest change in dh/dt between periods, both over 5 to 15 s. The disturbance alone jumps by 0.01. "
                + ChatteringSweep.Setup,
            [
                new(
                    "Sign",
                    "chatters by the order of tau K = 0.02",
                    Describe(sign, signs),
                    Chatters(sign) && signs.IsOfOrderTauK),
                new(
                    "Saturation, eps = tau K",
                    "continuous; error of order eps",
                    Describe(saturation, layers),
                    !Chatters(saturation) && layers.IsOfOrderTauK),
                Finding.Extra("Saturation, eps = tau K / 4", Describe(thin, thinLayers)),
                Finding.Extra("Saturation, eps = tau K, a period late", Describe(late)),
                Finding.Extra("Saturation, eps = 4 tau K, a period late", Describe(wide)),
                Finding.Extra("Smooth, eps = tau K, alpha = 0.1", Describe(smooth)),
                new("Implicit super-twisting, K1 = 3, K2 = 4", "no chattering", Describe(twisting, twists), !Chatters(twisting))
                {
                    Changes = "our implicit discretisation, as explicit Euler chatters",
                },
            ],
            [
                ChatteringSweep.AmplitudeFigure(sweeps),
                ChatteringSweep.ReversalsFigure(sweeps),
                Plot.Sizes("Chattering: violation", "|h|", laws, until: 4),
                Plot.Values(
                    "Chattering: rate of the constraint",
                    "dh/dt",
                    [.. laws.Select(law => (law.Item1, law.Item2.Rate))],
                    until: 2),
            ])
        {
            Sweep = [.. sweeps.SelectMany(sweep => sweep.Points)],
        };
    }

    private static double Jump(Signal h) => Period * h.Rate.Rate.Peak(Settled);

    private static bool Chatters(Signal h) => Jump(h) > Gain / 20;

    private static string Describe(Signal h) => $"error {Show.Number(h.Peak(Settled))}, jump {Show.Number(Jump(h))}";

    private static string Describe(Signal h, ChatteringSweep sweep) => $"{Describe(h)}; {sweep.Describe()}";

    private static Signal Follow(SwitchingLaw law) =>
        new Trajectory(Dynamics.SlidingMode(new Quadratic([0], [1]), law, Period, 1.005f), 15, (time, _) => [Math.Sin(time)])
            .Of(x => x[0]);
}
