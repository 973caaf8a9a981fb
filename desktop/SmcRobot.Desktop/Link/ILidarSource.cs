namespace SmcRobot.Desktop.Link;

/// <summary>Some of the lidar's bytes, just as the board read them.</summary>
/// <param name="Number">Rises from one piece to the next. Pieces may be lost, or come out of order.</param>
/// <param name="Clock">The board's milliseconds since boot, as it sent them.</param>
internal sealed record LidarPiece(int Number, int Clock, byte[] Bytes);

/// <summary>A channel with room for the lidar's whole stream, which a cable has not.</summary>
internal interface ILidarSource
{
    /// <summary>While this is set, a board that has a run forwards the stream. It is called as the channel is read.</summary>
    Action<LidarPiece>? LidarListener { get; set; }
}
