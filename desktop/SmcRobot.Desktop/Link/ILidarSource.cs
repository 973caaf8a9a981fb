using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Link;

/// <summary>A channel with room for the lidar's whole stream, which a cable has not.</summary>
internal interface ILidarSource
{
    /// <summary>
    /// While this is set, a board that has a run forwards the stream. It is given each piece as the channel is read, with a number
    /// that rises from one to the next. Pieces may be lost, or come out of order.
    /// </summary>
    Action<int, LidarPiece>? LidarListener { get; set; }
}
