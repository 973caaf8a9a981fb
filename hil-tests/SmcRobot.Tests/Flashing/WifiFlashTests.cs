using System.Net;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;
using SmcRobot.VirtualBoard.Wifi;

namespace SmcRobot.Tests.Flashing;

/// <summary>`flash` with mock tools, on a virtual board. It looks for the robot only at that board's address, on loopback.</summary>
public sealed class WifiFlashTests : IDisposable
{
    private const string Password = " correct \"horse\" ";

    private readonly TemporaryFolder _folder = new();
    private readonly UdpPort _radio = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly CancellationTokenSource _off = new();
    private readonly MockTools _pc = new();
    private Task _running = Task.CompletedTask;

    public WifiFlashTests()
    {
        _pc.Board.Runtime = SampleImage.Runtime;
        _pc.User = new UserSetup(_folder.Root, PreferredPort: null) { Broadcast = $"{_radio.Address}", ReadWifiPassword = () => null };
        _pc.Typed = Password + "\n";
        _pc.Board.Reset = () =>
            _running = _pc.Board.Files.TryGetValue(WifiProtocol.KeyPathOnBoard, out byte[] key) ? SwitchOn(key) : _running;
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheBoardGetsItsNetworkAndKeyAndLaterCommandsFindIt(bool isTyped)
    {
        (_pc.Typed, _pc.User) = isTyped ? (_pc.Typed, _pc.User) : ("", _pc.User with { ReadWifiPassword = () => Password });

        string said = _pc.Flash("--port", "COM9", "--wifi", "Caf\u00e9 net", "--json");

        RobotKey key = new KeyStore(_folder.Root).All().Single();
        Assert.Equal("build inspect deploy store", _pc.Log);
        Assert.Contains(FlashPlan.WifiOption, _pc.BuildArguments);
        Assert.Equal(["Caf\u00e9 net", Password, "AutoConnect"], _pc.Board.Network);
        Assert.Contains($"udp://{_radio.Address}", said);
        Assert.All(
            ["horse", Convert.ToHexString(key.Secret), Convert.ToBase64String(key.Secret)],
            secret => Assert.DoesNotContain(secret, said, StringComparison.OrdinalIgnoreCase));

        using var output = new StringWriter();
        Assert.Equal(0, Tool.Run(["status"], new Terminal(TextReader.Null, output, output) { User = _pc.User }));
        Assert.Contains($"Using wifi:{key.Name}", output.ToString());
    }

    [Fact]
    public void AKeyThatNanoffFailedToStoreInSilenceIsFoundOut()
    {
        _pc.Board.TakesFiles = false;
        _pc.Board.Files[WifiProtocol.KeyPathOnBoard] = RobotKey.Fresh().ToFile();

        Assert.Contains("does not answer", FailureOfStoring());
    }

    [Fact]
    public void AFailureOfNanoffDoesNotShowThePassword()
    {
        _pc.Board.DebuggerAnswers = () => false;

        string failure = FailureOfStoring();

        Assert.Contains("could not be stored", failure);
        Assert.DoesNotContain("horse", failure);
    }

    [Theory]
    [InlineData("", "long enough\n", "network's name")]
    [InlineData("a name that is longer than the runtime keeps", "long enough\n", "network's name")]
    [InlineData("Workshop", "short\n", "8 to 63")]
    [InlineData("Workshop", "", WifiNetwork.PasswordVariable)]
    public void BadInputIsNamedBeforeTheBoardIsTouched(string name, string typed, string cause)
    {
        _pc.Typed = typed;

        Assert.Contains(cause, Assert.Throws<InputException>(() => _pc.Flash("--port", "COM9", "--wifi", name)).Message);
        Assert.Equal("", _pc.Log);
    }

    [Fact]
    public void ADryRunAsksNothingAndMakesNoKey()
    {
        _pc.Typed = "";

        Assert.Contains("--networkdeployment", _pc.Flash("--port", "COM9", "--wifi", "Workshop", "--dry-run"));
        Assert.Empty(new KeyStore(_folder.Root).All());
    }

    [Fact]
    public void FlashStillWorksOnceTheLinkHasTakenTheUsbSocket()
    {
        Board board = BoardHost.Build(new Settings { [SettingTable.Link] = (int)LinkKind.Usb }, PlantKind.Exact, seed: 0);
        new RobotClient(new VirtualChannel(board)).Dispose();
        _pc.Board.DebuggerAnswers = () => board.Usb.DebuggerAnswers;
        Assert.Contains("EN button", Assert.Throws<IOException>(() => _pc.Flash("--port", "COM9")).Message);

        _pc.Board.Reset = () => DevKit.Reset(board.Usb.SetLines, time => board.RunFor(time.TotalSeconds));
        Assert.Contains("Flashed", _pc.Flash("--port", "COM9"));
    }

    public void Dispose()
    {
        _off.Cancel();
        _running.Wait();
        _off.Dispose();
        _radio.Dispose();
        _folder.Dispose();
    }

    private string FailureOfStoring()
    {
        using var plan = new FlashPlan("COM9", runtime: null, hasWifi: true);
        var flasher = new WifiFlasher(_pc, _pc.User.Wifi(_ => { }), _ => { }) { Patience = TimeSpan.FromSeconds(0.5) };
        string failure = Assert.Throws<IOException>(() => flasher.Run(plan, new WifiNetwork("Workshop", Password))).Message;
        Assert.False(Directory.Exists(plan.SecretsFolder));
        return failure;
    }

    private Task<bool> SwitchOn(byte[] keyFile)
    {
        Board board = BoardHost.Build(new Settings(), PlantKind.Exact, seed: 0);
        Antenna antenna = Antenna.FitTo(board, keyFile);
        antenna.Sent += _radio.Send;
        return LinkThread.Run(() => board.RunUntil(
            () =>
            {
                if (_radio.Receive(TimeSpan.FromMilliseconds(10)) is { } arrival)
                {
                    antenna.Deliver(arrival.Bytes, arrival.Sender);
                }

                return _off.IsCancellationRequested;
            },
            limitSeconds: 600));
    }
}
