using System.Text;
using System.Text.Json;

namespace SmcRobot.Desktop.Flashing;

/// <summary>The network that a robot is to join. It is no record, so that printing it cannot show the password.</summary>
internal sealed class WifiNetwork
{
    public const string PasswordVariable = "SMC_WIFI_PASSWORD";

    // The runtime keeps the name in 32 bytes and the password in 64, each with a zero at its end. WPA needs at least 8.
    private const int LongestName = 31;
    private const int ShortestPassword = 8;
    private const int LongestPassword = 63;

    private readonly string _password;

    /// <param name="password">Empty for an open network.</param>
    /// <exception cref="InputException">The runtime could not use them.</exception>
    public WifiNetwork(string name, string password)
    {
        CheckName(name);
        if (Encoding.UTF8.GetByteCount(password) is not (0 or (>= ShortestPassword and <= LongestPassword)) || password.Any(char.IsControl))
        {
            throw new InputException(
                $"a Wi-Fi password has {ShortestPassword} to {LongestPassword} characters, or none on an open network");
        }

        (Name, _password) = (name, password);
    }

    public string Name { get; }

    public bool IsOpen => _password.Length == 0;

    /// <exception cref="InputException">The runtime could not use it.</exception>
    public static void CheckName(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) is 0 or > LongestName || name.Any(char.IsControl))
        {
            throw new InputException($"the network's name must be text of 1 to {LongestName} bytes");
        }
    }

    /// <summary>The file for nanoff's --networkdeployment.</summary>
    public byte[] ToDeployment() => JsonSerializer.SerializeToUtf8Bytes(
        new { WirelessClient = new { Ssid = Name, Password = _password, ConfigurationOption = "AutoConnect" } });

    /// <summary>Another program's words, made fit to show.</summary>
    public string Hide(string text) =>
        IsOpen ? text : text.Replace(_password, "***").Replace(JsonEncodedText.Encode(_password).Value, "***");
}
