using System.Text.Json.Nodes;
using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Flashing;

/// <summary>
/// nanoff as its source behaves (nanoframework/nanoFirmwareFlasher, 2.5.162 and 3.0.0-preview.1), on a PC that has only .NET 10,
/// with its output redirected. Nothing here has been compared with the program itself.
/// </summary>
internal sealed class MockNanoff(MockBoard board, List<string> log)
{
    private static readonly string[] Switches = ["--nanodevice", "--update", "--devicedetails", "--deploy", "--suppressnanoffversioncheck"];
    private static readonly string[] Valued =
    [
        "--serialport", "--baud", "--target", "--platform", "--fwversion", "--image", "--verbosity",
        "--filedeployment", "--networkdeployment",
    ];

    private Dictionary<string, string> _options;

    public string Version { get; set; } = "2.5.162";

    public bool IsBroken { get; set; }

    /// <summary>The code with which downloading or writing a runtime fails; 0 if neither does.</summary>
    public int UpdateError { get; set; }

    private bool IsQuiet => _options.GetValueOrDefault("--verbosity") == "m";

    public ToolResult Run(ToolCall call)
    {
        if (IsBroken || call.Variables.GetValueOrDefault("DOTNET_ROLL_FORWARD") != "Major")
        {
            return new(150, "You must install or update .NET to run this application.");
        }

        if (call.Arguments is ["--version"])
        {
            return new(0, Version.StartsWith('3') ? $".NET nanoFramework Firmware Flasher v{Version}" : $"nanoff {Version}+baccab8");
        }

        _options = Parse(call.Arguments);
        if (_options is null || Version.StartsWith('3'))
        {
            return new(9000 % 256, "ERROR(S):\n  Option is unknown.");
        }

        return Has("--filedeployment") ? Store() : Has("--nanodevice") ? ThroughRuntime() : ThroughBootloader();
    }

    private static Dictionary<string, string> Parse(string[] arguments)
    {
        Dictionary<string, string> options = [];
        for (var words = new Queue<string>(arguments); words.TryDequeue(out string option);)
        {
            if (!Switches.Contains(option) && !Valued.Contains(option))
            {
                return null;
            }

            options[option] = Valued.Contains(option) ? words.Dequeue() : "";
        }

        return options;
    }

    private bool Has(string option) => _options.ContainsKey(option);

    // A Unix exit code keeps only the low byte.
    private ToolResult Error(int code, string text) => new(code % 256, IsQuiet ? $"E{code}" : $"Error E{code}: {text}");

    private ToolResult ThroughRuntime()
    {
        log.Add(Has("--deploy") ? "deploy" : "inspect");
        if (_options["--serialport"] != board.Port || !board.PortOpens || board.Runtime is null || board.Silences-- > 0
            || !board.DebuggerAnswers())
        {
            return Error(2001, "Error occurred with listing nano devices. (Couldn't connect to specified nano device.)");
        }

        if (Has("--devicedetails"))
        {
            return new(0, board.Runtime);
        }

        if (!board.TakesDeployment)
        {
            // It returns the error only from the branch that prints it.
            return IsQuiet ? new(0, "") : Error(2002, "Error executing operation with nano device.");
        }

        board.Deployed = File.ReadAllBytes(_options["--image"]);
        return new(0, "Deploying managed application...OK");
    }

    private ToolResult Store()
    {
        log.Add("store");
        string text = File.ReadAllText(_options["--networkdeployment"]);
        if (!board.DebuggerAnswers())
        {
            // It prints an exception's message, which for all we know may quote the file.
            return Error(2003, text);
        }

        foreach (JsonNode file in board.TakesFiles ? JsonNode.Parse(File.ReadAllText(_options["--filedeployment"]))["Files"].AsArray() : [])
        {
            board.Files[(string)file["DestinationFilePath"]] = File.ReadAllBytes((string)file["SourceFilePath"]);
        }

        JsonNode client = JsonNode.Parse(text)["WirelessClient"];
        board.Network = [(string)client["Ssid"], (string)client["Password"], (string)client["ConfigurationOption"]];
        return new(0, "Updating wireless configuration...OK");
    }

    private ToolResult ThroughBootloader()
    {
        log.Add(Has("--devicedetails") ? "identify" : "write");
        if (FailureToConnect() is { } failure)
        {
            return failure;
        }

        if (Has("--devicedetails"))
        {
            string chip = $"{board.Chip} ({board.Chip}-D0WD (revision {board.Revision}))";
            return new(0, IsQuiet ? "" : $"Connected to:\r\n{chip}\r\nFlash size 4MB\r\nCrystal {board.CrystalMegahertz}MHz");
        }

        return Has("--update") ? Update() : DeployAtAnOldAddress();
    }

    private ToolResult FailureToConnect()
    {
        const string Serial = "Error executing ESP32 serial command.";
        if (_options["--serialport"] != board.Port)
        {
            return Error(4005, "Failed to open specified COM port.");
        }

        if (!board.PortOpens)
        {
            return Error(4000, $"{Serial} (Unable to open serial port {board.Port}: Access to the port is denied.)");
        }

        if (!board.BootloaderAnswers)
        {
            return Error(4000, $"{Serial} (Failed to connect to ESP32 bootloader. No sync response received.)");
        }

        int baud = int.Parse(_options.GetValueOrDefault("--baud", "1500000"));
        return baud > board.FastestBaud ? Error(4000, $"{Serial} (The operation has timed out.)") : null;
    }

    private ToolResult Update()
    {
        if (UpdateError != 0)
        {
            return Error(UpdateError, "");
        }

        if (!IsQuiet)
        {
            return Error(4000, "Error executing ESP32 serial command. (The cursor cannot be moved without a console.)");
        }

        // Given a target, it does not look at the chip.
        board.InstalledTarget = _options["--target"];
        board.Runtime = SampleImage.Runtime;
        return new(0, "");
    }

    private ToolResult DeployAtAnOldAddress()
    {
        board.Runtime = null;
        return new(0, "Flashing deployment partition...OK");
    }
}
