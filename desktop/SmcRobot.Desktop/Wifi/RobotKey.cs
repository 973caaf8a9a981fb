using System.Security.Cryptography;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Wifi;

/// <summary>The secret that one robot and its PC share. It is no record, so that printing it shows only its name.</summary>
internal sealed class RobotKey(string name, byte[] secret)
{
    private const string VirtualPrefix = "virtual-";
    private const int NameBytes = 3;

    /// <summary>What the robot is called in `--port wifi:NAME`, and in the name of the key's file.</summary>
    public string Name => name;

    public byte[] Secret => secret;

    /// <summary>A virtual robot is never looked for on the network.</summary>
    public bool IsVirtual => name.StartsWith(VirtualPrefix, StringComparison.Ordinal);

    public static RobotKey Fresh() => Fresh(Convert.ToHexStringLower(RandomNumberGenerator.GetBytes(NameBytes)));

    public static RobotKey Fresh(string name) => new(name, RandomNumberGenerator.GetBytes(WifiProtocol.KeyBytes));

    public static string VirtualName(int number) => FormattableString.Invariant($"{VirtualPrefix}{number}");

    public byte[] ToFile() => [WifiProtocol.KeyFileVersion, .. secret];

    public override string ToString() => name;
}
