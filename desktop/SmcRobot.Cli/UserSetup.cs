using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Rehearsal;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Cli;

/// <summary>What the tool knows of its user from one command to the next.</summary>
/// <param name="Folder">Where it keeps the last port that worked, the robots' keys and the virtual robot.</param>
/// <param name="PreferredPort">The value of SMC_PORT, if any.</param>
internal sealed record UserSetup(string Folder, string? PreferredPort)
{
    private const int LongestPortFile = 4096;

    public VirtualPort VirtualPort => new(Folder);

    /// <summary>The value of SMC_BROADCAST, if any.</summary>
    public string? Broadcast { get; init; }

    /// <summary>Gives the value of SMC_WIFI_PASSWORD, if any. It is a function so that printing this record cannot show it.</summary>
    public Func<string?> ReadWifiPassword { get; init; } = () => Environment.GetEnvironmentVariable(WifiNetwork.PasswordVariable);

    private string PortFile => Path.Combine(Folder, "last-port.txt");

    public static UserSetup OfEnvironment()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new UserSetup(Variable("SMC_STATE") ?? Path.Combine(data, Tool.Name), Variable("SMC_PORT"))
        {
            Broadcast = Variable("SMC_BROADCAST"),
        };
    }

    /// <param name="warn">Told of each key that cannot be read.</param>
    public WifiPort Wifi(Action<string> warn) => new(new KeyStore(Folder) { Warn = warn }, Broadcast);

    /// <summary>The port to use when the command names none, and where it came from.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public (string Port, string Source) DefaultPort()
    {
        if (PreferredPort is not null)
        {
            return (PreferredPort, "from SMC_PORT");
        }

        if (LastPort() is { } last)
        {
            return (last, "the last port that worked");
        }

        return new KeyStore(Folder).All() is [RobotKey newest, ..]
            ? (WifiPort.Of(newest), "the robot with the newest key")
            : throw new InputException(
                $"name the link's port with --port, or set SMC_PORT; {SerialChannel.PortsPresent()}. `--port virtual` needs no robot");
    }

    public void RememberPort(string port)
    {
        // A relative path would name something else in another folder.
        bool isPath = !VirtualPort.IsNamedBy(port) && !WifiPort.IsNamedBy(port) && !OperatingSystem.IsWindows();
        string whole = isPath ? Path.GetFullPath(port) : port;
        try
        {
            if (LastPort() != whole)
            {
                OutputFile.CreateFolder(Folder);
                OutputFile.WriteText(PortFile, whole + "\n");
            }
        }
        catch (InputException)
        {
            // A home folder that cannot be written costs only some typing.
        }
    }

    private string? LastPort()
    {
        try
        {
            return TextFile.Read(PortFile, LongestPortFile).Trim() is { Length: > 0 } port ? port : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
