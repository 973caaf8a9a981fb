using System.Net;

namespace SmcRobot.Desktop.Wifi;

internal sealed record Arrival(byte[] Bytes, IPEndPoint Sender);

/// <summary>Sends and receives datagrams, which may be lost, repeated or late, with the clock by which it does so.</summary>
internal interface IDatagramPort : IDisposable
{
    TimeSpan Now { get; }

    void Send(byte[] datagram, IPEndPoint to);

    /// <summary>The next datagram, as soon as there is one; null once the time is up.</summary>
    Arrival? Receive(TimeSpan timeout);
}
