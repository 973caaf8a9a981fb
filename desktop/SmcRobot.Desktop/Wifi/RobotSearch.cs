using System.Net;
using System.Security.Cryptography;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>A robot that has just proved that it holds a key.</summary>
/// <param name="Welcome">Its answer, with the ticket and the nonce that name a new session.</param>
internal sealed record FoundRobot(RobotKey Key, IPEndPoint Address, Datagram Welcome);

/// <summary>Looks for a robot by knocking with each key at each address. Only a robot that has one of the keys answers.</summary>
/// <param name="places">Addresses of robots, or of broadcasts.</param>
internal sealed class RobotSearch(IReadOnlyList<RobotKey> keys, IReadOnlyList<IPEndPoint> places)
{
    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(200);

    // A robot's queue is short, so many keys take a longer round.
    private static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(40);

    public IReadOnlyList<IPEndPoint> Places => places;

    /// <summary>How long to go on after each key has been tried once.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(4);

    public CancellationToken Cancel { get; init; }

    /// <summary>Null if no robot answers.</summary>
    public FoundRobot? Run(IDatagramPort port)
    {
        long nonce = BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
        TimeSpan gap = Round / keys.Count > ShortestGap ? Round / keys.Count : ShortestGap;
        for (int knock = 0; knock < keys.Count + (Patience / gap); knock++)
        {
            Cancel.ThrowIfCancellationRequested();
            byte[] datagram = new HostDatagram(keys[knock % keys.Count].Secret) { Nonce = nonce }.Signed(DatagramKind.Knock);
            foreach (IPEndPoint place in places)
            {
                port.Send(datagram, place);
            }

            for (TimeSpan end = port.Now + gap; port.Now < end;)
            {
                if (port.Receive(end - port.Now) is { } arrival && Recognise(arrival, nonce) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    private FoundRobot? Recognise(Arrival arrival, long nonce)
    {
        foreach (RobotKey key in keys)
        {
            if (HostDatagram.Read(arrival.Bytes, key.Secret) is { Kind: DatagramKind.Welcome } welcome && welcome.Nonce == nonce)
            {
                return new FoundRobot(key, arrival.Sender, welcome);
            }
        }

        return null;
    }
}
