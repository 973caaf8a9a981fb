using System.Net;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Wifi;

/// <summary>The keys of this user's robots, a file each. Beside a key is the address at which its robot last answered.</summary>
/// <param name="stateFolder">The user's own folder for this tool.</param>
internal sealed class KeyStore(string stateFolder)
{
    private const string KeyEnding = ".key";
    private const string AddressEnding = ".address";
    private const int LongestAddress = 256;

    public string Folder { get; } = Path.Combine(stateFolder, "keys");

    /// <summary>Told of each key's file that cannot be used.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Real robots first, and the newest of each kind first.</summary>
    public RobotKey[] All()
    {
        string[] files = Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*" + KeyEnding) : [];
        return [.. files.OrderByDescending(File.GetLastWriteTimeUtc).Select(Read).OfType<RobotKey>().OrderBy(key => key.IsVirtual)];
    }

    /// <exception cref="InputException">The folder cannot be written.</exception>
    public void Save(RobotKey key) => Explaining(() => SecretFile.Write(PathOf(key.Name, KeyEnding), key.ToFile()));

    /// <summary>The key of the first virtual robot that is not running. That robot counts as running until the claim is disposed.</summary>
    public (RobotKey Key, IDisposable Claim) ClaimVirtual()
    {
        for (int number = 1; ; number++)
        {
            string name = RobotKey.VirtualName(number);
            if (LockFile.TryTake(PathOf(name, ".on")) is { } claim)
            {
                RobotKey key = All().FirstOrDefault(stored => stored.Name == name) ?? RobotKey.Fresh(name);
                Save(key);
                return (key, claim);
            }
        }
    }

    /// <summary>Null while another command is talking to this robot.</summary>
    public IDisposable? TryReserve(RobotKey key) => LockFile.TryTake(PathOf(key.Name, ".lock"));

    public IPEndPoint? LastAddressOf(RobotKey key)
    {
        try
        {
            return IPEndPoint.TryParse(TextFile.Read(PathOf(key.Name, AddressEnding), LongestAddress).Trim(), out IPEndPoint? address)
                ? address
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void RememberAddress(RobotKey key, IPEndPoint address)
    {
        try
        {
            if (!address.Equals(LastAddressOf(key)))
            {
                OutputFile.WriteText(PathOf(key.Name, AddressEnding), $"{address}\n");
            }
        }
        catch (InputException)
        {
            // The robot is then looked for again.
        }
    }

    private string PathOf(string name, string ending) => Path.Combine(Folder, name + ending);

    private RobotKey? Read(string path)
    {
        try
        {
            bool isShort = new FileInfo(path).Length <= 2 * WifiProtocol.KeyBytes;
            if (isShort && WifiProtocol.KeyIn(File.ReadAllBytes(path)) is { } secret)
            {
                return new RobotKey(Path.GetFileNameWithoutExtension(path), secret);
            }

            Warn($"{path}: not a key that this release can read");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Warn($"{path}: cannot be read: {error.Message}");
        }

        return null;
    }

    private void Explaining(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Folder}: cannot be written; set SMC_STATE to a folder that can", error);
        }
    }
}
