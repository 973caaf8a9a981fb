using SmcRobot.Core.Configuration;
using SmcRobot.Core.Switching;
using SmcRobot.Desktop.Files;
using static System.FormattableString;

namespace SmcRobot.Desktop.Reports;

/// <summary>Choices of the law that are allowed, but that will not do what their user expects.</summary>
internal static class LawWarnings
{
    // Lets a user type the derived layer as the summary prints it, to the millimetre.
    private const float Rounding = 0.0005f;

    public static IEnumerable<string> Of(Mission mission, Settings settings) =>
        new[] { LayerWarning(mission.Control, settings), MarginWarning(mission) }.OfType<string>();

    // The derived layer is the thinnest in which a robot with this latency does not overshoot.
    private static string? LayerWarning(ControlOptions control, Settings settings)
    {
        var gains = new Gains(settings, control);
        float calm = new Gains(settings, control.SlowedTo(control.Period)).BoundaryLayer;
        if (gains.BoundaryLayer >= calm - Rounding)
        {
            return null;
        }

        float thinnest = Tuning.MinimumBoundaryLayer(gains.Period, gains.Gain, Gains.Noise);
        string refusal = Invariant($" It is also under tau K + delta, {thinnest:0.####} m, so `drive` refuses it.");
        return Invariant($"boundary_layer, {gains.BoundaryLayer:G4} m, is too thin for this robot's latency of ")
            + Invariant($"{1000 * gains.Latency:0} ms: below {calm:0.###} m, h can overshoot and the robot can chatter.")
            + (control.AllowsThinLayer ? refusal : "");
    }

    // These laws may depart from saturation only by a share of the margin, so that their swings cannot reach an obstacle.
    private static string? MarginWarning(Mission mission) => mission.Margin == 0 && mission.Control.Switching != SwitchingKind.Saturation
        ? $"With `margin: 0` there is no room to chatter in, so `{Names.Of(mission.Control.Switching)}` acts as saturation. "
            + "Give it a margin to see the law itself."
        : null;
}
