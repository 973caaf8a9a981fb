namespace SmcRobot.Desktop.Link;

/// <summary>A line that carries bytes both ways and may lose or damage them, with the clock by which it does so.</summary>
public interface IChannel : IDisposable
{
    /// <summary>What to call it in a message.</summary>
    string Name { get; }

    TimeSpan Now { get; }

    /// <summary>How long a robot may drive with nothing coming over this kind of line. The board's end has the same limit.</summary>
    TimeSpan LongestSilence => TimeSpan.FromSeconds(0.3);

    /// <exception cref="LinkException">The line is gone.</exception>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>What has arrived, as soon as anything has; empty once the time is up.</summary>
    /// <exception cref="LinkException">The line is gone.</exception>
    byte[] Read(TimeSpan timeout);

    /// <summary>Opens the line again after it was gone, where that is possible.</summary>
    void Reopen()
    {
    }
}
