using SmcRobot.Core;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>What the controller believed and commanded in one period.</summary>
/// <param name="H">The steered point's distance beyond the nearest boundary; null with no obstacles, or unasked.</param>
public readonly record struct ControlSample(
    Pose Odometry,
    float LeftSpeed,
    float RightSpeed,
    float LeftDuty,
    float RightDuty,
    float? H,
    float FirstMultiplier,
    float SecondMultiplier,
    Outcome Outcome,
    Fault Fault,
    bool IsFinished)
{
    /// <summary>How long the board worked in this period, where that was measured.</summary>
    public int? WorkMicroseconds { get; init; }

    /// <summary>Whether the wheels disagreed with the gyro; null for a robot without one.</summary>
    public bool? IsSlipping { get; init; }

    /// <summary>The wheels' turn divided by the gyro's, as it has held in every turn so far; null without a gyro.</summary>
    internal float? TurnRatio { get; init; }

    /// <summary>The most by which a wrong bias is so far known to have turned the heading, in radians; null without a gyro.</summary>
    internal float? GyroDrift { get; init; }

    /// <summary>Whether the robot was following a boundary to get round it.</summary>
    public bool IsFollowing { get; init; }

    /// <summary>Null for a robot that does not correct its position.</summary>
    internal FixSample? Fix { get; init; }

    /// <summary>The period after this one, when the run has been ended between the two.</summary>
    internal ControlSample EndedBy(Outcome outcome, Fault fault) =>
        this with { LeftSpeed = 0, RightSpeed = 0, LeftDuty = 0, RightDuty = 0, Outcome = outcome, Fault = fault, IsFinished = true };

    /// <param name="withH">False saves looking at every obstacle.</param>
    public static ControlSample Of(Controller controller, bool withH = true) => new(
        new Pose(controller.Odometry.X, controller.Odometry.Y, Math.Atan2(controller.Odometry.Sin, controller.Odometry.Cos)),
        controller.LeftSpeed,
        controller.RightSpeed,
        controller.LeftDuty,
        controller.RightDuty,
        withH && controller.SmallestH is var h and < float.MaxValue ? h : null,
        controller.FirstMultiplier,
        controller.SecondMultiplier,
        controller.Outcome,
        controller.Fault,
        controller.IsFinished)
    {
        IsSlipping = controller.HasGyro ? controller.IsSlipping : null,
        TurnRatio = controller.Gyro?.TurnRatio,
        GyroDrift = controller.Gyro?.Drift,
        IsFollowing = controller.IsFollowing,
        Fix = FixSample.Of(controller.Fix),
    };
}
