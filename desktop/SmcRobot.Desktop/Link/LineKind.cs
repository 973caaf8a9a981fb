using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Link;

/// <summary>All that a host does differently on one kind of line.</summary>
internal sealed record LineKind
{
    public static readonly LineKind Cable = new()
    {
        IsCable = true,
        LongestSilence = TimeSpan.FromSeconds(0.3),
        Patience = TimeSpan.FromSeconds(2.5),
        SoonestRetry = TimeSpan.FromMilliseconds(45),
        LatestRetry = TimeSpan.FromMilliseconds(500),
        MostRequests = 1,
        WhyLost = "Was a cable pulled, or its power cut?",
    };

    // A round trip may take 1.2 s, and the robot's queue holds only six datagrams.
    public static readonly LineKind Wifi = new()
    {
        IsCable = false,
        LongestSilence = TimeSpan.FromMilliseconds(WifiProtocol.LongestSilenceMilliseconds),
        Patience = TimeSpan.FromSeconds(6),
        SoonestRetry = TimeSpan.FromMilliseconds(100),
        LatestRetry = TimeSpan.FromMilliseconds(150),
        MostRequests = Datagram.MostLongFrames,
        WhyLost = "Is it out of range, or switched off?",
    };

    public required bool IsCable { get; init; }

    /// <summary>How long a robot may drive with nothing coming. The board's end has the same limit.</summary>
    public required TimeSpan LongestSilence { get; init; }

    /// <summary>For a reply: long enough for a board to finish a write to flash, and short enough to tell the user promptly.</summary>
    public required TimeSpan Patience { get; init; }

    /// <summary>At least six tries fit in the silence that stops a robot.</summary>
    public required TimeSpan SoonestRetry { get; init; }

    public required TimeSpan LatestRetry { get; init; }

    /// <summary>How many requests can travel together.</summary>
    public required int MostRequests { get; init; }

    /// <summary>What to ask the user when the board stops answering.</summary>
    public required string WhyLost { get; init; }

    /// <summary>The scenario, with the period that a robot can keep while it serves this line. One that the user chose stays.</summary>
    public Scenario Suit(Scenario scenario, Settings robot) =>
        scenario with { Control = scenario.Control.SuitedTo(robot, !IsCable), IsOverWifi = !IsCable };
}
