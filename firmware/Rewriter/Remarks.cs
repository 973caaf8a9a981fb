namespace SmcRobot.Rewriter;

/// <summary>What the rewriter left alone, and why. The code is right either way, only slower.</summary>
internal sealed class Remarks
{
    /// <summary>What every build has a few of.</summary>
    public SortedSet<string> Notes { get; } = [];

    /// <summary>What makes a period longer than the published figures.</summary>
    public SortedSet<string> Warnings { get; } = [];
}
