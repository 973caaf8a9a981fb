using System.Diagnostics;
using System.Net;
using SmcRobot.Cli;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Tests.Wifi;

/// <summary>The tool against `virtual-board --udp` in a second process. Every address here is on loopback.</summary>
public sealed class WifiCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Processes _processes = new();

    private KeyStore Keys => new(_folder.Root);

    [Fact]
    public async Task CommandsWorkOrSayWhyNot()
    {
        string port = await StartBoard();

        Assert.Equal(0, Run("status").ExitCode);
        Assert.Equal(0, Run("settings", "set", "max_speed", "0.25", "--port", port).ExitCode);
        Assert.Equal(0.25, Run("settings", "get", "max_speed", "--json").Json.GetProperty("value").GetDouble());
        Assert.Contains("motor test needs a cable", Run("check", "--robot", _folder.PathOf("robot.yaml")).Error);
        Assert.Contains("real time needs a cable", Run("hil", "corridor", "--real-time", "--port", "wifi").Error);

        string suite = _folder.Write("suite.yaml", "cases: [{name: timed, scenario: corridor, real_time: true}]");
        Assert.Contains("real time needs a cable", Run("test", suite).Output);

        using (new WifiPort(Keys, broadcast: null).Open(port))
        {
            Assert.Contains("the robot is busy", Run("status").Error);
            Assert.Equal(0, Run("stop").ExitCode);
        }
    }

    [Fact]
    public async Task AKeyBelongsToARobotAndNotToItsAddress()
    {
        string[] ports = [await StartBoard(), await StartBoard()];
        RobotKey[] keys = [.. Keys.All().OrderBy(key => key.Name)];
        Keys.RememberAddress(keys[0], UdpAddress.Parse(ports[1]));
        Keys.RememberAddress(keys[1], UdpAddress.Parse(ports[0]));

        Assert.Equal(["virtual-1", "virtual-2"], ports.Select(port =>
        {
            using WifiChannel channel = new WifiPort(Keys, broadcast: null).Open(port);
            return channel.Robot.Key.Name;
        }));

        // As a real robot that has been given another address.
        Keys.Save(new RobotKey("abc123", keys[1].Secret));
        Keys.RememberAddress(Keys.All()[0], UdpAddress.Parse(ports[0]));
        using WifiChannel found = new WifiPort(Keys, broadcast: ports[1]).Open("wifi");
        Assert.Equal(("wifi:abc123", UdpAddress.Parse(ports[1])), (found.Name, Keys.LastAddressOf(found.Robot.Key)));
    }

    [SkippableFact]
    public void OnlyItsOwnerCanReadAKey()
    {
        Skip.If(OperatingSystem.IsWindows(), "On Windows the user's folder has the rights.");
        RobotKey key = RobotKey.Fresh();
        Keys.Save(key);

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, new FileInfo(Directory.GetFiles(Keys.Folder).Single()).UnixFileMode);
        Assert.Equal(key.Secret, Keys.All().Single().Secret);
    }

    [Theory]
    [InlineData("udp://", "not an address")]
    [InlineData("udp://127.1", "not an address")]
    [InlineData("udp:127.0.0.1", "not an address")]
    [InlineData("udp://127.0.0.1:0", "not an address")]
    [InlineData("udp://127.0.0.1:70000", "not an address")]
    [InlineData("udp://127.0.0.1:x", "not an address")]
    [InlineData("udp://127.0.0.1:9", "no robot's key")]
    [InlineData("wifi", "no robot's key")]
    public void ABadPortIsNamed(string port, string cause)
    {
        CliRun run = Run("status", "--port", port);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void AnUnknownRobotAndADamagedKeyAreNamed()
    {
        Keys.Save(RobotKey.Fresh("abc123"));
        File.WriteAllText(Path.Combine(Keys.Folder, "torn.key"), "torn");

        string error = Run("status", "--port", "wifi:other").Error;

        Assert.Contains("there are keys for wifi:abc123", error);
        Assert.Contains("torn.key: not a key", error);
    }

    [Theory]
    [InlineData("192.168.1.23", "255.255.255.0", "192.168.1.255")]
    [InlineData("10.1.2.3", "255.255.240.0", "10.1.15.255")]
    public void ANetworksBroadcastAddressFollowsFromItsMask(string address, string mask, string broadcast) =>
        Assert.Equal(IPAddress.Parse(broadcast), UdpAddress.BroadcastOf(IPAddress.Parse(address), IPAddress.Parse(mask)));

    public void Dispose()
    {
        _processes.Dispose();
        _folder.Dispose();
    }

    private async Task<string> StartBoard()
    {
        _processes.Variables["SMC_STATE"] = _folder.Root;
        Process board = _processes.StartTool("virtual-board", "--udp", "127.0.0.1:0");
        string line = await board.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return line.Split(' ').Single(word => word.StartsWith("udp://", StringComparison.Ordinal)).TrimEnd('.');
    }

    private CliRun Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var user = new UserSetup(_folder.Root, PreferredPort: null) { Broadcast = "127.0.0.1" };
        int exitCode = Tool.Run(arguments, new Terminal(TextReader.Null, output, error) { User = user });
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }
}
