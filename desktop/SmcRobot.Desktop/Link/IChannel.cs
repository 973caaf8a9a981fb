namespace SmcRobot.Desktop.Link;

/// <summary>A line that carries bytes both ways and may lose or damage them, with the clock by which it does so.</summary>
public interface IChannel : IDisposable
{
    /// <summary>What to call it in a message.</summary>
    string Name { get; }

    TimeSpan Now { get; }

    internal LineKind Kind => LineKind.Cable;

    /// <exception cref="LinkException">The line is gone.</exception>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>What has arrived, as soon as anything has; empty once the time is up.</summary>
    /// <exception cref="LinkException">The line is gone.</exception>
    byte[] Read(TimeSpan timeout);

    /// <summary>Opens the line again after it was gone, where that is possible.</summary>
    void Reopen()
    {
    }

    /// <summary>Sends as many frames as the <see cref="Kind"/> of line carries at once. All arrive, in order, or none does.</summary>
    internal void WriteTogether(IReadOnlyList<byte[]> frames) => Write(frames.Single());
}
