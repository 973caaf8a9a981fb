using System;

namespace SmcRobot.Core.Link;

/// <summary>What a <see cref="Request.Follow"/> asks for. The numbers are sent on the link.</summary>
[Flags]
internal enum FollowFlags
{
    /// <summary>The host wants nothing more.</summary>
    None = 0,

    /// <summary>Reports, and the entries of the host's run.</summary>
    Reports = 1,

    /// <summary>The reports are to hold the battery, the counts and the robot's motion too.</summary>
    Detail = 2,

    /// <summary>The request holds a driver's command.</summary>
    Command = 4,

    /// <summary>The request names a place in the entries that did not arrive.</summary>
    Again = 8,
}

/// <summary>
/// What the board sends unasked to a host that follows it. In place of a sequence number, each frame has the number of the host's
/// run. docs/link.md gives the payloads.
/// </summary>
internal static class Following
{
    /// <summary>The first version of the link that has it.</summary>
    internal const int Version = 3;

    internal const int RequestBytes = 10;

    internal const int ReportFrame = 0xC0;
    internal const int EntriesFrame = 0xC1;

    /// <summary>Added to a report's outcome after an overrun. The board may then fall back, and be silent while it does.</summary>
    internal const int MayFallBack = 0x20;

    /// <summary>Added to a report's outcome once the robot is ready to move.</summary>
    internal const int IsReady = 0x40;

    /// <summary>Added to a report's outcome once the run has ended and all its entries have been sent.</summary>
    internal const int HasEnded = 0x80;

    /// <summary>A frame of entries holds at least this many, unless the block or the run ends first.</summary>
    internal const int ShortestResend = 64;

    /// <summary>A position travels in these parts of a metre.</summary>
    internal const float PerMetre = 10000f;

    /// <summary>Speeds, turn rates and h travel in thousandths.</summary>
    internal const float PerUnit = 1000f;

    /// <summary>A cosine of 1.</summary>
    internal const float FullScale = short.MaxValue;

    /// <summary>The h of a robot with no obstacle near.</summary>
    internal const int NoH = short.MaxValue;
}
