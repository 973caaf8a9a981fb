using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using SmcRobot.Desktop;

namespace SmcRobot.Live;

/// <summary>Where the server listens, and the addresses by which others then reach it.</summary>
internal static class ListenAddress
{
    /// <summary>Only this PC, on rosbridge's usual port.</summary>
    public const string Usual = "127.0.0.1:9090";

    /// <exception cref="InputException">It is not HOST:PORT.</exception>
    public static IPEndPoint Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(colon, 0)];
        IPAddress? address = IPAddress.Loopback;

        // IPAddress would also read "0" as every address, which nobody should open by a slip.
        bool isWhole = host.Count(letter => letter == '.') == 3 || host is ['[', .., ']'];
        bool hasHost = host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (isWhole && IPAddress.TryParse(host, out address));
        return hasHost && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort port)
            ? new IPEndPoint(address!, port)
            : throw new InputException($"'{text}' is not an IP address and a port, such as {Usual}, or 0.0.0.0:9090 to let a phone in");
    }

    /// <summary>The address for this PC's own browser.</summary>
    public static IPEndPoint NearestOf(IPEndPoint listening) =>
        IsEvery(listening) ? new IPEndPoint(IPAddress.Loopback, listening.Port) : listening;

    /// <summary>The addresses for other devices; none when it listens on loopback.</summary>
    public static IEnumerable<IPEndPoint> OutsideOf(IPEndPoint listening) =>
        (IsEvery(listening) ? OwnAddresses() : [listening.Address])
            .Where(address => !IPAddress.IsLoopback(address))
            .Select(address => new IPEndPoint(address, listening.Port));

    private static bool IsEvery(IPEndPoint listening) =>
        listening.Address.Equals(IPAddress.Any) || listening.Address.Equals(IPAddress.IPv6Any);

    private static IEnumerable<IPAddress> OwnAddresses() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(adapter => adapter.OperationalStatus != OperationalStatus.Down)
        .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses)
        .Select(each => each.Address)
        .Where(address => address.AddressFamily == AddressFamily.InterNetwork);
}
