using System.Text.Json;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Desktop.Flashing;

/// <summary>Gives a board that has the Wi-Fi image its network and a fresh key, and then proves over the air that it has both.</summary>
internal sealed class WifiFlasher(IToolbox tools, WifiPort robots, Action<string> note)
{
    public CancellationToken Cancel { get; init; }

    /// <summary>For the board to start, join its network and be given an address.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(45);

    /// <summary>nanoff reads the secrets from files, so they are on no command line.</summary>
    public static ToolCall CallFor(FlashPlan plan) =>
        Nanoff.Call("--serialport", plan.Port, "--filedeployment", FilesOf(plan), "--networkdeployment", NetworkOf(plan));

    /// <exception cref="IOException">The robot was not found. The message says what to try.</exception>
    public FoundRobot Run(FlashPlan plan, WifiNetwork network)
    {
        // The PC has the key before the board does, so no robot is left with a key that nobody holds.
        RobotKey key = RobotKey.Fresh();
        robots.Keys.Save(key);
        Store(plan, network, key);

        // The runtime joins its network, and the firmware reads its key, only as they start.
        note(tools.TryReset(plan.Port) ? "Looking for the robot." : "Press the board's EN button now. Looking for the robot.");
        WifiChannel channel = robots.Await(key, Patience, Cancel) ?? throw new IOException(
            $"the firmware is flashed, but the robot does not answer on {InputFile.Quote(network.Name)}. Check the name and the password, "
            + "that the network has 2.4 GHz, and that this PC is on it. nanoff may also have failed to store the key, so flash again. "
            + $"If the router lists the robot, try `smc-robot status --port {UdpAddress.Scheme}ADDRESS`. The link's cable still works.");
        using var robot = new RobotClient(channel);
        return channel.Robot;
    }

    private static string FilesOf(FlashPlan plan) => Path.Combine(plan.SecretsFolder, "files.json");

    private static string NetworkOf(FlashPlan plan) => Path.Combine(plan.SecretsFolder, "network.json");

    private void Store(FlashPlan plan, WifiNetwork network, RobotKey key)
    {
        note("Storing the network and the robot's key.");
        string keyFile = Path.Combine(plan.SecretsFolder, "key");
        var files = new { Files = new[] { new { SourceFilePath = keyFile, DestinationFilePath = WifiProtocol.KeyPathOnBoard } } };
        Directory.CreateDirectory(plan.SecretsFolder);
        try
        {
            SecretFile.Write(keyFile, key.ToFile());
            SecretFile.Write(FilesOf(plan), JsonSerializer.SerializeToUtf8Bytes(files));
            SecretFile.Write(NetworkOf(plan), network.ToDeployment());
            if (tools.Run(CallFor(plan), Cancel) is { Succeeded: false } failure)
            {
                string advice = $"the network could not be stored on {plan.Port}. Reset the board and flash again.";
                throw new IOException($"{advice}\n{network.Hide(failure.Output)}".Trim());
            }
        }
        finally
        {
            Directory.Delete(plan.SecretsFolder, recursive: true);
        }
    }
}
