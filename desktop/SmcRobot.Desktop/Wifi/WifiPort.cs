using System.Net;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>
/// The ports that name a robot on Wi-Fi: `udp://HOST:PORT` for whichever of the user's robots is there, `wifi:NAME` for one robot
/// wherever it is, and `wifi` for the one that was flashed last.
/// </summary>
/// <param name="broadcast">Where to ask for a robot, in place of this PC's networks: the value of SMC_BROADCAST.</param>
internal sealed class WifiPort(KeyStore keys, string? broadcast)
{
    public const string Newest = "wifi";

    private const string Named = Newest + ":";

    public KeyStore Keys => keys;

    public static bool IsNamedBy(string port) => IsAddress(port) || port.Equals(Newest, StringComparison.OrdinalIgnoreCase)
        || port.StartsWith(Named, StringComparison.OrdinalIgnoreCase);

    public static string Of(RobotKey key) => Named + key.Name;

    /// <param name="takesOver">Whether to connect even while another command has the robot, which then loses it.</param>
    /// <exception cref="InputException">The port's name is wrong, or there is no key for it.</exception>
    /// <exception cref="LinkException">The robot does not answer, or is in use.</exception>
    public WifiChannel Open(string port, bool takesOver = false)
    {
        if (IsAddress(port))
        {
            IPEndPoint address = UdpAddress.Parse(port);
            RobotKey[] likeliestFirst = [.. Stored(port).OrderBy(key => !address.Equals(keys.LastAddressOf(key)))];
            return Open(port, new RobotSearch(likeliestFirst, [address]), takesOver) ?? throw new LinkException(
                $"{port}: no answer. Is the robot on, and on this network? It answers only a PC that has its key in {keys.Folder}");
        }

        RobotKey named = KeyNamedBy(port);
        return Open(Of(named), new RobotSearch([named], PlacesOf(named)), takesOver) ?? throw new LinkException(
            $"{Of(named)}: no answer. Is the robot on, and on this network? "
            + $"Some networks pass no broadcast; then give its address, as --port {UdpAddress.Scheme}HOST");
    }

    /// <summary>Waits for a robot that is still joining its network. Null if it does not appear.</summary>
    public WifiChannel? Await(RobotKey key, TimeSpan patience, CancellationToken cancel) =>
        Open(Of(key), new RobotSearch([key], PlacesOf(key)) { Patience = patience, Cancel = cancel }, takesOver: false);

    /// <summary>Makes sure that a new robot's key could be kept, and that the robot could be looked for.</summary>
    /// <exception cref="InputException">The keys' folder cannot be made, or SMC_BROADCAST is no address.</exception>
    public void Prepare()
    {
        OutputFile.CreateFolder(keys.Folder);
        Broadcasts();
    }

    private static bool IsAddress(string port) => port.StartsWith("udp:", StringComparison.OrdinalIgnoreCase);

    private WifiChannel? Open(string name, RobotSearch search, bool takesOver)
    {
        UdpPort? port = UdpPort.Toward(search.Places);
        try
        {
            if (search.Run(port) is not { } robot)
            {
                return null;
            }

            keys.RememberAddress(robot.Key, robot.Address);
            IDisposable? reservation = takesOver ? null : keys.TryReserve(robot.Key)
                ?? throw new LinkException($"{name}: the robot is busy; end the other command that uses it, or run `smc-robot stop`");
            var channel = new WifiChannel(name, port, robot, new RobotSearch([robot.Key], search.Places), reservation);
            port = null;
            return channel;
        }
        finally
        {
            port?.Dispose();
        }
    }

    private RobotKey[] Stored(string port) => keys.All() is [_, ..] stored
        ? stored
        : throw new InputException($"{port}: there is no robot's key in {keys.Folder}; `smc-robot flash --wifi NAME` makes one");

    private RobotKey KeyNamedBy(string port)
    {
        RobotKey[] stored = Stored(port);
        return stored.FirstOrDefault(key => port.Length == Newest.Length || Of(key).Equals(port, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"{InputFile.Quote(port)}: no such robot; there are keys for {string.Join(", ", stored.Select(Of))}");
    }

    private IPEndPoint[] Broadcasts() => broadcast is null ? UdpAddress.Broadcasts() : [UdpAddress.Parse(broadcast)];

    private IPEndPoint[] PlacesOf(RobotKey key)
    {
        IPEndPoint[] last = keys.LastAddressOf(key) is { } address ? [address] : [];
        return key.IsVirtual ? last : [.. last, .. Broadcasts()];
    }
}
