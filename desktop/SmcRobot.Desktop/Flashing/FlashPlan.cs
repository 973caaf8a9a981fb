using System.Globalization;
using System.Text.RegularExpressions;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Desktop.Flashing;

/// <summary>A build of nanoFramework for one kind of board.</summary>
/// <param name="Target">ESP32_REV0 runs on every revision of the chip, at 240 MHz; ESP32_REV3 does not choose a clock.</param>
/// <param name="Version">Its native libraries must match the packages in the firmware's packages.config.</param>
internal sealed record RuntimeChoice(string Target = "ESP32_REV0", string Version = "1.17.0.339");

/// <summary>The commands that put the firmware on a board. It builds in a fresh folder, so no old image can be sent.</summary>
internal sealed partial class FlashPlan : IDisposable
{
    /// <summary>Makes Image.csproj leave out the rewriter.</summary>
    public const string PlainOption = "-p:Plain=true";

    /// <summary>Makes Image.csproj add the firmware's folder Wifi, and its packages.</summary>
    public const string WifiOption = "-p:Wifi=true";

    private const string Project = "firmware/Image/Image.csproj";

    private readonly DirectoryInfo _output;

    /// <param name="runtime">The runtime to install first, if any.</param>
    /// <param name="robot">The settings that the board is to use until it has saved some.</param>
    /// <param name="baud">The speed of the chip's bootloader, which installs the runtime.</param>
    /// <param name="isPlain">Whether the image keeps the code as the compiler wrote it.</param>
    /// <param name="hasWifi">Whether it is the Wi-Fi image.</param>
    public FlashPlan(
        string port, RuntimeChoice? runtime, Settings? robot = null, int baud = Nanoff.UsualBaud, bool isPlain = false,
        bool hasWifi = false)
    {
        bool isSerial = port.Trim().Length > 0 && !port.StartsWith('-') && !WifiPort.IsNamedBy(port);
        Require(isSerial, $"'{port}' is not a serial port, such as COM5 or /dev/ttyUSB0");
        Require(baud is >= 9600 and <= 2_000_000, $"the baud rate must be from 9600 to 2000000, not {baud}");
        string[] bootloader = ["--serialport", port, "--baud", baud.ToString(CultureInfo.InvariantCulture)];
        if (runtime is not null)
        {
            Require(TargetName().IsMatch(runtime.Target), $"'{runtime.Target}' is not an ESP32 target, such as ESP32_REV0");
            Require(VersionNumber().IsMatch(runtime.Version), $"'{runtime.Version}' is not a version, such as 1.17.0.339");

            // No --masserase: nanoff then keeps the partition that holds the calibration.
            // Unless its verbosity is minimal it moves the console's cursor, which fails when its output is redirected.
            Install = Nanoff.Call(
                ["--target", runtime.Target, .. bootloader, "--update", "--fwversion", runtime.Version, "--verbosity", "m"]);
        }

        string sources = FindSources(AppContext.BaseDirectory);
        _output = Directory.CreateTempSubdirectory("smc-robot-");
        Port = port;
        Runtime = runtime;
        ImageFile = Path.Combine(_output.FullName, "bin", "Image", "release", "SmcRobot.Firmware.bin");

        // Run among the sources, so that their global.json chooses the SDK.
        string project = Path.GetFullPath(Project, sources);
        string[] build = ["build", project, "-c", "Release", "--artifacts-path", _output.FullName, "--disable-build-servers"];
        build = isPlain ? [.. build, PlainOption] : build;
        build = hasWifi ? [.. build, WifiOption] : build;
        Build = new("dotnet", robot is null ? build : [.. build, BuildOption(robot)]) { Folder = sources };
        Identify = Nanoff.Call(["--platform", "esp32", .. bootloader, "--devicedetails"]);
        Inspect = Nanoff.Call("--nanodevice", "--serialport", port, "--devicedetails");

        // With --nanodevice the runtime gives the address. With --target, nanoff would use one that is out of date,
        // write into the runtime's own partition, and report success. So it would after a failure, with minimal verbosity.
        Deploy = Nanoff.Call("--nanodevice", "--serialport", port, "--deploy", "--image", ImageFile);
    }

    public string Port { get; }

    public RuntimeChoice? Runtime { get; }

    public string ImageFile { get; }

    /// <summary>Within a folder that only this user can enter.</summary>
    public string SecretsFolder => Path.Combine(_output.FullName, "secrets");

    public ToolCall Build { get; }

    /// <summary>Asks the bootloader which chip it is. That needs no runtime.</summary>
    public ToolCall Identify { get; }

    public ToolCall? Install { get; }

    /// <summary>Asks the runtime which native libraries it has.</summary>
    public ToolCall Inspect { get; }

    public ToolCall Deploy { get; }

    public ToolCall[] Calls => Install is null ? [Build, Inspect, Deploy] : [Build, Identify, Install, Inspect, Deploy];

    /// <summary>Makes Image.csproj compile these settings into the image.</summary>
    public static string BuildOption(Settings robot) => $"-p:ImageSettings={Convert.ToBase64String(SettingsFormat.Write(robot))}";

    /// <summary>The copy that the packed tool carries, or else the checkout that the tool was built in.</summary>
    public static string FindSources(string toolFolder)
    {
        List<string> candidates = [Path.Combine(toolFolder, "source")];
        for (DirectoryInfo? folder = new(toolFolder); folder is not null; folder = folder.Parent)
        {
            candidates.Add(folder.FullName);
        }

        return candidates.Find(folder => File.Exists(Path.Combine(folder, Project)))
            ?? throw new IOException("the firmware's sources are missing: install the tool again, or run it from a checkout");
    }

    public void Dispose() => _output.Delete(recursive: true);

    private static void Require(bool holds, string problem)
    {
        if (!holds)
        {
            throw new InputException(problem);
        }
    }

    [GeneratedRegex(@"^ESP32\w*\z")]
    private static partial Regex TargetName();

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+){3}\z")]
    private static partial Regex VersionNumber();
}
