using System;
using SmcRobot.Core.Switching;

namespace SmcRobot.Core.Configuration;

/// <summary>The controller's constants, derived from the measured robot and the loop's period.</summary>
public sealed class Gains
{
    /// <summary>delta, the noise to expect on h, in metres: a few encoder counts.</summary>
    public const float Noise = 0.001f;

    /// <summary>The law slides this many metres outside a safety circle, so as not to fight the centre's guard.</summary>
    public const float Standoff = 0.003f;

    /// <summary>The most room that the steered point may need beyond a safety circle on a route, at full <see cref="Scale"/>.</summary>
    internal const float SteeredSlack = 0.019f;

    // The rest of each limit is left for correcting errors.
    private const float UsableTopSpeed = 0.85f;
    private const float UsableAcceleration = 0.7f;

    // The wheel loops' feed-forward cancels the motor's lag, but the lag is never known exactly.
    private const float UncancelledLag = 0.25f;

    // Found by simulation: enough at 2 m/s among random obstacles.
    private const float WidestSwerve = 0.12f;

    // One encoder count may move a motor's drive by this share of the speed limit.
    private const float CountNoise = 0.1f;

    // The wheels must be able to follow a change of heading up to this many radians without slowing the robot.
    private const float EasyTurn = 0.39f;

    // Distances are chosen for a robot of this radius in metres, and shrink for a smaller one down to this share.
    private const float FullScaleRadius = 0.1f;
    private const float LeastScale = 0.25f;

    // In latencies: the heading's time constant, the approach to a boundary, and the wait before braking takes hold. The first two
    // are the quickest that do not overshoot.
    private const float TurnLatencies = 2.5f;
    private const float ApproachLatencies = 4f;
    private const float ReactionLatencies = 1.5f;

    // Radians in one time constant of the heading. A robot that answers late must not be past its heading by then.
    private const float QuickestTurn = 1.2f;

    // The patience is at least this many seconds, time constants of the heading, and times that it takes to drive one radius.
    private const float LeastPatience = 4f;
    private const float PatienceTurns = 16f;
    private const float PatienceRadii = 6f;
    private const float MostPatience = 600f;

    // A stall takes this many seconds, and this share of the time to reach full speed, besides the time to turn a little.
    private const float LeastStallTime = 0.35f;
    private const float StallShare = 0.2f;

    // In rad/s: two thirds of what a gyro can measure.
    private const float GyroTurnRateLimit = 5.8f;

    private readonly float _brakingOffset;
    private readonly float _twiceDeceleration;
    private readonly bool _allowsThinLayer;

    /// <summary>Derives them for this robot. A gain or a boundary layer of zero in the options is derived too.</summary>
    public Gains(Settings settings, ControlOptions control)
    {
        Period = control.Period;
        Switching = control.Switching;
        _allowsThinLayer = control.AllowsThinLayer;
        LookAhead = settings[SettingTable.LookAhead];
        HalfTrack = 0.5f * settings[SettingTable.TrackWidth];
        Radius = settings[SettingTable.Radius];
        Scale = Scalar.Clamp(Radius / FullScaleRadius, LeastScale, 1f);
        float diameter = Scalar.Larger(settings[SettingTable.LeftWheelDiameter], settings[SettingTable.RightWheelDiameter]);
        MetresPerCount = Scalar.Pi * diameter / settings[SettingTable.CountsPerRevolution];
        WheelSpeedLimit = UsableTopSpeed * settings[SettingTable.TopSpeed];

        // Never driving faster than K is what lets the step ignore every boundary beyond eps.
        float fastest = OutOfStep(Scalar.Smaller(settings[SettingTable.MaxSpeed], WheelSpeedLimit));
        Gain = control.Gain > 0f ? control.Gain : fastest;
        SpeedLimit = Scalar.Smaller(fastest, Gain);

        float lag = settings[SettingTable.MotorLag];
        float unsmoothedLatency = Period + settings[SettingTable.Delay] + (UncancelledLag * lag);
        Smoothing = SmoothingFor(lag, unsmoothedLatency);
        Latency = unsmoothedLatency + Smoothing;

        // From rest, full duty gives top speed / lag. A profile may allow more, but the motors cannot give it.
        Acceleration = Scalar.Smaller(settings[SettingTable.MaxAcceleration], 0.5f * settings[SettingTable.TopSpeed] / lag);
        Deceleration = UsableAcceleration * Acceleration;
        _brakingOffset = ReactionTime * Deceleration;
        _twiceDeceleration = 2f * Deceleration;
        TurnTime = Scalar.Larger(TurnLatencies * Latency, (float)Math.Sqrt(EasyTurn * HalfTrack / Acceleration));

        // The wheels must be able to end a spin.
        TurnRateLimit = Scalar.Smaller(Scalar.Root(Acceleration / HalfTrack), QuickestTurn / TurnTime);
        TurnRateLimit = settings.IsSet(SettingTable.Gyro) ? Scalar.Smaller(TurnRateLimit, GyroTurnRateLimit) : TurnRateLimit;

        // A robot that is slow to turn, or slow for its size, needs longer to get round something.
        Patience = Scalar.Clamp(Scalar.Larger(PatienceTurns * TurnTime, PatienceRadii * Radius / SpeedLimit), LeastPatience, MostPatience);
        StallTime = LeastStallTime + (2f * TurnTime) + (StallShare * SpeedLimit / Deceleration);

        BoundaryLayer = control.BoundaryLayer > 0f ? control.BoundaryLayer : (ApproachLatencies * Latency * Gain) + Noise;

        // The wheel loop's zero cancels the motor's pole, which leaves one time constant to choose.
        WheelIntegralGain = 0.5f / Latency;
        WheelProportionalGain = lag * WheelIntegralGain;
    }

    /// <summary>The same, except that on a route the look-ahead is no longer than the route's gaps have room for.</summary>
    internal Gains(Settings settings, Mission mission)
        : this(settings, mission.Control)
    {
        if (mission.FollowsRoute)
        {
            // The steered point stays outside sqrt((R + standoff)^2 + d^2), for the safety radius R.
            float safety = settings[SettingTable.Radius] + mission.Margin;
            float widest = safety + (SteeredSlack * Scale);
            float kept = safety + Standoff;
            LookAhead = Scalar.Smaller(LookAhead, (float)Math.Sqrt((widest - kept) * (widest + kept)));
        }
    }

    /// <summary>tau, in seconds.</summary>
    public float Period { get; }

    /// <summary>The law that bounds the approach to a boundary.</summary>
    public SwitchingKind Switching { get; }

    /// <summary>Seconds from the robot's moving until its wheels answer.</summary>
    public float Latency { get; }

    /// <summary>K, in m/s.</summary>
    public float Gain { get; }

    /// <summary>eps, in metres.</summary>
    public float BoundaryLayer { get; }

    /// <summary>The fastest that the axle's centre moves, in m/s.</summary>
    public float SpeedLimit { get; }

    /// <summary>The fastest that a wheel is asked to turn, in m/s.</summary>
    public float WheelSpeedLimit { get; }

    /// <summary>The braking that speeds are planned for, in m/s^2.</summary>
    public float Deceleration { get; }

    /// <summary>The time constant of the robot's heading, in seconds. Any quicker and it would weave.</summary>
    public float TurnTime { get; }

    /// <summary>The most that a wheel is asked to speed up or slow down, in m/s^2.</summary>
    internal float Acceleration { get; }

    /// <summary>The quickest turn, in rad/s.</summary>
    internal float TurnRateLimit { get; }

    /// <summary>eps / K: the time constant with which the law brings the robot up to a boundary, in seconds.</summary>
    internal float ApproachTime => (BoundaryLayer / Gain) + Scalar.Tiny;

    /// <summary>Seconds without progress after which an explorer tries another way.</summary>
    internal float StallTime { get; }

    /// <summary>The body's, in metres.</summary>
    internal float Radius { get; }

    /// <summary>Seconds over which a motor's drive is smoothed, to hide the steps of a coarse encoder. Zero for a fine one.</summary>
    internal float Smoothing { get; }

    /// <summary>Seconds without progress after which the robot is blocked.</summary>
    internal float Patience { get; }

    /// <summary>Shrinks the distances that suit the reference robot for a smaller one. It is 1 for all larger robots.</summary>
    internal float Scale { get; }

    internal float HalfTrack { get; }

    /// <summary>Of the wheel that is counted more coarsely.</summary>
    internal float MetresPerCount { get; }

    /// <summary>How far one count of one wheel turns the believed heading.</summary>
    internal float RadiansPerCount => 0.5f * MetresPerCount / HalfTrack;

    /// <summary>Seconds for which the robot is taken to roll on before it brakes.</summary>
    internal float ReactionTime => ReactionLatencies * Latency;

    /// <summary>d, how far ahead of the axle the steered point lies, in metres.</summary>
    internal float LookAhead { get; }

    /// <summary>Within this many metres of a place, the axle's centre is steered to it, and guarded without the law.</summary>
    internal float FinalApproach => 2f * LookAhead;

    /// <summary>
    /// Radians by which the heading may change while the robot stops. One that stops about where its steered point was
    /// needs no such allowance, since the law has already kept that point safe.
    /// </summary>
    internal float Swerve => WidestSwerve * (1f - Scalar.Smaller(1f, 2f * LookAhead / StoppingDistance(SpeedLimit)));

    /// <summary>Extra wheel speed asked for each m/s of error.</summary>
    public float WheelProportionalGain { get; }

    /// <summary>Extra wheel speed asked for each metre of accumulated error, in 1/s.</summary>
    public float WheelIntegralGain { get; }

    /// <summary>Why these gains would chatter, or null when they would not, or when that is allowed.</summary>
    public string? Problem()
    {
        float thinnest = Tuning.MinimumBoundaryLayer(Period, Gain, Noise);

        // The allowance lets a user type the bound itself, whichever way it rounds.
        return _allowsThinLayer || BoundaryLayer >= 0.99999f * thinnest
            ? null
            : "boundary_layer is " + Limits.Text(BoundaryLayer) + " m, but must be at least period x gain + noise"
                + " (tau K + delta) = " + Limits.Text(thinnest) + " m: in a thinner layer the robot chatters";
    }

    /// <summary>Metres needed to stop from a speed, the loop's latency included.</summary>
    public float StoppingDistance(float speed) => speed * (ReactionTime + (speed / _twiceDeceleration));

    /// <summary>The inverse of <see cref="StoppingDistance"/>; zero when no distance is left.</summary>
    public float SpeedToStopWithin(float distance) =>
        distance > 0f ? (float)Math.Sqrt((_brakingOffset * _brakingOffset) + (_twiceDeceleration * distance)) - _brakingOffset : 0f;

    /// <summary>Metres that a robot rolls in a bend before it can brake, since it first straightens its wheels.</summary>
    internal float StraighteningDistance(float speed, float turnRate) => Scalar.Size(speed * turnRate) * HalfTrack / Acceleration;

    /// <summary>How far ahead the target runs on a route. At twice the steering lever, the robot's arc passes through it.</summary>
    internal float LeadAt(float speed) => 2f * LeverAt(speed, LookAhead);

    /// <summary>The lever to steer by. At speed a short one would ask for quicker turns than the loop's latency allows.</summary>
    internal float LeverAt(float speed, float lever) => Scalar.Larger(lever, speed * TurnTime);

    /// <summary>
    /// The radius of the boundary round a point that the body must keep so many metres from. The centre stays outside a radius R
    /// while the steered point, d ahead of it, stays outside sqrt(R^2 + d^2).
    /// </summary>
    internal float BoundaryRadius(float margin) => Scalar.Length(Radius + margin + Standoff, LookAhead);

    /// <summary>Metres from the centre beyond which an obstacle matters neither to the law nor to the guard.</summary>
    internal float ReachFor(float margin) =>
        BoundaryRadius(margin)
        + Scalar.Larger(LookAhead + BoundaryLayer, StoppingDistance(SpeedLimit) + StraighteningDistance(SpeedLimit, TurnRateLimit));

    internal SwitchingLaw CreateLaw()
    {
        // Super-twisting is matched to the other laws: it allows an approach at K where the layer begins.
        float rootGain = Gain / (float)Math.Sqrt(BoundaryLayer);
        return Switching switch
        {
            SwitchingKind.Sign => new SignLaw(Gain),
            SwitchingKind.SuperTwisting => new SuperTwistingLaw(rootGain, rootGain * rootGain / 2.25f, Period),
            _ => new SaturationLaw(Gain, BoundaryLayer),
        };
    }

    // At a whole number of counts a period, rounding errs the same way for a long time instead of averaging out.
    // A robot with a coarse encoder then weaves, so it cruises a little below such a speed.
    private float OutOfStep(float speed)
    {
        const float Distance = 0.12f;
        float counts = speed * Period / MetresPerCount;
        int whole = (int)(counts + Distance);
        bool isInStep = whole >= 1 && whole <= 4 && counts < whole + Distance;
        return isInStep && RadiansPerCount > 0.01f ? speed * (whole - Distance) / counts : speed;
    }

    // The least smoothing that keeps one count's kick small. The kick is the P term's, plus the integral's step.
    private float SmoothingFor(float lag, float latency)
    {
        float smoothing = 0f;
        while (MetresPerCount * (1f + (lag / (Period + smoothing))) > 2f * (latency + smoothing) * CountNoise * SpeedLimit)
        {
            smoothing += 0.125f * (Period + smoothing);
        }

        return smoothing;
    }
}
