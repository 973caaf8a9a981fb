using System.Text.RegularExpressions;

namespace SmcRobot.Desktop.Flashing;

/// <summary>What we know of nanoFramework's flashing tool, from the source of the version that we pin.</summary>
internal static partial class Nanoff
{
    public const string Name = "nanoff";
    public const string PinnedVersion = "2.5.162";

    /// <summary>Installs the pinned version, over any other.</summary>
    public const string InstallCommand = $"dotnet tool install -g nanoff --version {PinnedVersion} --allow-roll-forward --allow-downgrade";

    /// <summary>Its own default of 1,500,000 is more than a CP2102 can do, and it does not step down.</summary>
    public const int UsualBaud = 460800;

    public const string PortHelp =
        "Use the board's own USB socket, not the link's adapter, and close any program that has the port open. "
        + "On Linux you must be in the port's group, usually dialout.";

    // The first version with every option that we pass. Version 3 has another syntax.
    private static readonly Version Oldest = new(2, 5, 98);

    public static ToolCall AskVersion { get; } = Start("--version");

    /// <summary>A call that does not ask the network for a newer nanoff, which takes time and recommends version 3.</summary>
    public static ToolCall Call(params string[] arguments) => Start([.. arguments, "--suppressnanoffversioncheck"]);

    /// <summary>The version in its answer to <see cref="AskVersion"/>, or null if it did not start.</summary>
    public static Version? VersionIn(ToolResult answer) =>
        Heading().Match(answer.Output) is { Success: true } heading ? Version.Parse(heading.Groups["version"].Value) : null;

    public static bool TakesOurOptions(Version version) => version.Major == Oldest.Major && version >= Oldest;

    /// <summary>Why a call to the chip's bootloader failed, and what to do. A quiet nanoff prints only an error's code.</summary>
    /// <param name="hasAnswered">Whether the chip has answered an earlier call. One code stands for every failure on the line.</param>
    public static string CauseOf(ToolResult failure, bool hasAnswered = false) => ErrorCode().Match(failure.Output).Value switch
    {
        "E4005" or "E6000" => $"The port does not exist, or cannot be opened. {PortHelp}",
        "E6002" => "Another nanoFramework program has the port open. Close it, or the IDE that it runs in.",
        "E4001" => "nanoFramework has no runtime for this board's size of flash.",
        "E9005" => "No runtime with that --target and --runtime-version is published, or its server cannot be reached.",
        "E9006" or "E9007" => "The runtime could not be downloaded. Check the network, and that the disk has room.",
        _ when failure.Output.Contains("Unable to open serial port") => $"The port cannot be opened. {PortHelp}",
        "E4000" when hasAnswered =>
            "The transfer broke off. Try a shorter cable, or --baud 115200. If you had to hold the BOOT button before, hold it again.",
        _ => $"Hold the board's BOOT button while nanoff connects, or try --baud 115200. {PortHelp}",
    };

    // It is built for .NET 8, and will not start on a later .NET unless it is told that it may.
    private static ToolCall Start(params string[] arguments) => new(Name, arguments) { Variables = { ["DOTNET_ROLL_FORWARD"] = "Major" } };

    [GeneratedRegex(@"(nanoff |Flasher v)(?<version>[0-9]{1,9}(\.[0-9]{1,9}){2})")]
    private static partial Regex Heading();

    [GeneratedRegex(@"(?<=^(Error )?)E[0-9]{4}\b", RegexOptions.Multiline)]
    private static partial Regex ErrorCode();
}
