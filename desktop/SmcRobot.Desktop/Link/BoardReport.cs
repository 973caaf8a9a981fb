using SmcRobot.Core;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Link;

/// <summary>What a board that is followed says of itself.</summary>
/// <param name="RunNumber">Of the last run that this host started. The outcome and what follows it are of that run.</param>
/// <param name="Fault">The latched fault.</param>
/// <param name="HasEnded">True once the run is over and all its entries have been sent.</param>
/// <param name="SentBytes">How many bytes of entries have been sent. The count may wrap.</param>
/// <param name="Remaining">Metres to the goal.</param>
internal sealed record BoardReport(
    int RunNumber, Activity Activity, Fault Fault, Outcome Outcome, bool IsReady, bool HasEnded, int SentBytes, double Remaining)
{
    /// <summary>True when the board has overrun a period lately.</summary>
    public bool MayFallBack { get; private init; }

    /// <summary>Null unless detail was asked for.</summary>
    public ReportedBody? Body { get; private init; }

    /// <summary>Null too unless the host's run is under way.</summary>
    public ReportedMotion? Motion { get; private init; }

    /// <summary>Null when the payload is too short.</summary>
    public static BoardReport? Read(int runNumber, ByteReader payload)
    {
        (var activity, var fault, int run) = ((Activity)payload.ReadByte(), (Fault)payload.ReadByte(), payload.ReadByte());
        var outcome = (Outcome)(run & ~(Following.MayFallBack | Following.IsReady | Following.HasEnded));
        (bool isReady, bool hasEnded) = ((run & Following.IsReady) != 0, (run & Following.HasEnded) != 0);
        (int sentBytes, double remaining) = (payload.ReadInt32(), payload.ReadUInt16() / 100.0);
        var report = new BoardReport(runNumber, activity, fault, outcome, isReady, hasEnded, sentBytes, remaining)
        {
            MayFallBack = (run & Following.MayFallBack) != 0,
            Body = payload.Remaining > 0 ? ReportedBody.Read(payload) : null,
            Motion = payload.Remaining > 0 ? ReportedMotion.Read(payload) : null,
        };
        return payload.RanOut ? null : report;
    }
}

/// <param name="Microseconds">The board's clock. It wraps, and so do the counts.</param>
internal readonly record struct ReportedBody(double BatteryVolts, int Microseconds, int LeftCount, int RightCount)
{
    public static ReportedBody Read(ByteReader payload) =>
        new(payload.ReadUInt16() / 100.0, payload.ReadInt32(), payload.ReadInt32(), payload.ReadInt32());
}

/// <param name="Odometry">Raw, from the mission's start on.</param>
/// <param name="LeftSpeed">What the wheel is asked for, in m/s.</param>
internal readonly record struct ReportedMotion(
    Pose Odometry, Pose OnMap, double WantedSpeed, double WantedTurnRate, double LeftSpeed, double RightSpeed, double? H)
{
    public static ReportedMotion Read(ByteReader payload) => new(
        ReadPose(payload),
        ReadPose(payload),
        ReadThousandths(payload),
        ReadThousandths(payload),
        ReadThousandths(payload),
        ReadThousandths(payload),
        payload.ReadInt16() is not Following.NoH and var h ? h / (double)Following.PerUnit : null);

    private static double ReadThousandths(ByteReader payload) => payload.ReadInt16() / (double)Following.PerUnit;

    private static Pose ReadPose(ByteReader payload)
    {
        (double x, double y) = (payload.ReadInt32(), payload.ReadInt32());
        (double cos, double sin) = (payload.ReadInt16(), payload.ReadInt16());
        return new Pose(x / Following.PerMetre, y / Following.PerMetre, Math.Atan2(sin, cos));
    }
}
