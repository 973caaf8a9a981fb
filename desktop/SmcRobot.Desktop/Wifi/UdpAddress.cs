using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>Addresses as users type them.</summary>
internal static partial class UdpAddress
{
    public const string Scheme = "udp://";

    /// <param name="text">HOST or HOST:PORT, with or without the scheme.</param>
    /// <param name="lowestPort">Port 0 lets the system choose, which only a listener can do.</param>
    /// <exception cref="InputException">It is no address.</exception>
    /// <exception cref="LinkException">The host's name is not known.</exception>
    public static IPEndPoint Parse(string text, int lowestPort = 1)
    {
        Match parts = Syntax().Match(text);
        Group digits = parts.Groups["port"];
        int port = digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : WifiProtocol.Port;
        string host = parts.Groups["host"].Value;

        // .NET would take a port that was typed alone, or a part of an address, for a whole one.
        bool isPart = host.All(each => char.IsAsciiDigit(each) || each == '.') && host.Count('.') != 3;
        if (!parts.Success || isPart || port < lowestPort || port > IPEndPoint.MaxPort)
        {
            throw new InputException(
                $"{InputFile.Quote(text)} is not an address such as {Scheme}192.168.1.23:{WifiProtocol.Port}, with a port from 1 to 65535");
        }

        return new IPEndPoint(IPAddress.TryParse(host, out IPAddress? address) ? address : LookUp(host), port);
    }

    /// <summary>The broadcast address of each network that this PC is on. 255.255.255.255 would reach only one of them.</summary>
    public static IPEndPoint[] Broadcasts() =>
    [
        .. NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus == OperationalStatus.Up && card.NetworkInterfaceType != NetworkInterfaceType.Loopback)
            .SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Where(own => own.Address.AddressFamily == AddressFamily.InterNetwork)
            .Select(own => new IPEndPoint(BroadcastOf(own.Address, own.IPv4Mask), WifiProtocol.Port)),
    ];

    public static IPAddress BroadcastOf(IPAddress address, IPAddress mask) =>
        new([.. address.GetAddressBytes().Zip(mask.GetAddressBytes(), (part, kept) => (byte)(part | ~kept))]);

    // The robot speaks IPv4 only.
    private static IPAddress LookUp(string host)
    {
        try
        {
            return Dns.GetHostAddresses(host, AddressFamily.InterNetwork).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new LinkException($"{host}: no such host; give the robot's IP address", error);
        }
    }

    [GeneratedRegex(
        @"^(udp://)?(\[(?<host>[0-9a-f:.]+)\]|(?<host>[a-z0-9_][a-z0-9_.-]*))(:(?<port>[0-9]{1,5}))?/?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Syntax();
}
