using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// Compares the turn that the wheels count with the turn that the gyro feels. A ratio that holds in every turn comes from
/// the robot's build, such as a tilted gyro or skid steering. Only what differs from that ratio is slip.
/// </summary>
internal sealed class TurnAgreement
{
    /// <summary>By this share the two turns may differ on a floor with grip.</summary>
    internal const float TurnShare = 0.15f;

    // Each turn is summed over about this many seconds, since a single period holds too few counts to compare.
    private const float Memory = 0.2f;

    // An uncalibrated robot may also differ by radians of play in its gears, and by a share of the distance for unequal wheels.
    private const float Play = 0.004f;
    private const float WheelMismatch = 0.012f;

    // The wheels count between these many times the felt turn, either way round, or else one of them is simply spinning.
    private const float LeastRatio = 0.4f;
    private const float GreatestRatio = 1f / TurnShare;

    // Evidence for the ratio is the felt turn squared, times seconds, so real turns outweigh the swerves of a slip. A quick
    // right angle gives about 0.07. A ratio of 1 starts with the first amount, and anything beyond the last is forgotten.
    private const float FirstEvidence = 0.003f;
    private const float EnoughEvidence = 0.012f;
    private const float MostEvidence = 0.3f;

    private readonly float _keptShare;
    private readonly float _mismatch;
    private readonly float _allowed;
    private float _ratio = 1f;
    private float _evidence = FirstEvidence;

    internal TurnAgreement(Settings settings, Gains gains)
    {
        float track = settings[SettingTable.TrackWidth];
        _keptShare = Memory / (Memory + gains.Period);
        _mismatch = WheelMismatch * gains.SpeedLimit * Memory / track;
        _allowed = Play + _mismatch + (2f * gains.MetresPerCount / track);
    }

    /// <summary>Radians that the wheels have lately counted.</summary>
    internal float Counted { get; private set; }

    /// <summary>Radians that the gyro has lately felt.</summary>
    internal float Felt { get; private set; }

    internal bool IsSlipping { get; private set; }

    /// <summary>The wheels' turn divided by the gyro's, as it holds in every turn. It is 1 until the robot has turned enough.</summary>
    internal float Ratio => _evidence < EnoughEvidence ? 1f : _ratio;

    /// <summary>Takes this period's two turns, in radians.</summary>
    internal void Update(float wheelTurn, float gyroTurn, float elapsed)
    {
        Counted = (_keptShare * Counted) + wheelTurn;
        Felt = (_keptShare * Felt) + gyroTurn;
        if (Scalar.Size(Felt) > _allowed)
        {
            LearnRatio(elapsed);
        }

        float difference = Counted - (_ratio * Felt);
        float tolerance = TurnShare * Counted;
        IsSlipping = difference * difference > (_allowed * _allowed) + (tolerance * tolerance);
    }

    internal void List(StateList state)
    {
        Counted = state.Keep(Counted);
        Felt = state.Keep(Felt);
        _ratio = state.Keep(_ratio);
        _evidence = state.Keep(_evidence);
    }

    private void LearnRatio(float elapsed)
    {
        // What unequal wheels could explain is left out, or every long and gentle bend would suggest a ratio.
        float explained = Scalar.Clamp(Counted - Felt, -_mismatch, _mismatch);
        float ratio = (Counted - explained) / Felt;
        if (Scalar.Size(ratio) is > LeastRatio and < GreatestRatio)
        {
            float evidence = Felt * Felt * elapsed;
            _ratio += (ratio - _ratio) * evidence / (_evidence + evidence);
            _evidence = Scalar.Smaller(_evidence + evidence, MostEvidence);
        }
    }
}
