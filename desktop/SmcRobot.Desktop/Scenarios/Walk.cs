namespace SmcRobot.Desktop.Scenarios;

/// <summary>How a hidden disc walks: from its own place through these, and back the same way, again and again.</summary>
/// <param name="Speed">In m/s.</param>
internal sealed record Walk(IReadOnlyList<Point> Path, double Speed = Walk.UsualSpeed)
{
    /// <summary>A stroll through a room.</summary>
    public const double UsualSpeed = 0.5;

    public const float Slowest = 0.01f;
    public const float Fastest = 5;
    public const int MostPlaces = 256;
}
