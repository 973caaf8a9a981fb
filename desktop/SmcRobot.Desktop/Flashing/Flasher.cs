using System.Text.RegularExpressions;

namespace SmcRobot.Desktop.Flashing;

/// <summary>Carries out a <see cref="FlashPlan"/>. Each failure is an <see cref="IOException"/> that says what to do.</summary>
internal sealed partial class Flasher(IToolbox tools, Action<string> note, Action<string> warn)
{
    // A runtime that has just been installed formats its storage before it answers.
    private const int TriesAfterInstall = 3;

    public CancellationToken Cancel { get; init; }

    /// <summary>What to do about each tool that is missing.</summary>
    public IEnumerable<string> MissingTools()
    {
        if (tools.Find("dotnet") is null)
        {
            yield return "dotnet is not on the PATH. Install the .NET 10 SDK from https://dot.net";
        }

        if (tools.Find(Nanoff.Name) is null)
        {
            yield return $"nanoff is not on the PATH. Install it with: {Nanoff.InstallCommand}";
        }
    }

    public FirmwareImage Flash(FlashPlan plan)
    {
        if (MissingTools().ToArray() is [_, ..] missing)
        {
            throw new IOException(string.Join('\n', missing));
        }

        CheckNanoff();

        // The board is not touched until there is an image that may go on it.
        FirmwareImage image = Build(plan);
        if (plan is { Runtime: { } runtime, Install: { } install })
        {
            CheckChip(plan, runtime);
            Install(install, plan.Port);
        }
        else
        {
            // A firmware with `link: usb` has the debugger's pin from when a host first spoke until the next reset.
            tools.TryReset(plan.Port);
        }

        CheckRuntime(plan, image);
        Deploy(plan, image);
        return image;
    }

    private static IOException Failure(string advice, ToolResult result) => new($"{advice}\n{result.Output}".Trim());

    // MSBuild ends the line with the project's path.
    [GeneratedRegex(@"Rewriter : warning SMC1: (.*?\.) \[")]
    private static partial Regex RewriterWarning();

    private void CheckNanoff()
    {
        ToolResult result = tools.Run(Nanoff.AskVersion, Cancel);
        Version version = Nanoff.VersionIn(result)
            ?? throw Failure($"nanoff does not start. Install it again with: {Nanoff.InstallCommand}", result);
        string advice = $"Install {Nanoff.PinnedVersion} with: {Nanoff.InstallCommand}";
        if (!Nanoff.TakesOurOptions(version))
        {
            throw new IOException($"nanoff {version} takes other options than those that this tool gives it. {advice}");
        }

        if (version.ToString() != Nanoff.PinnedVersion)
        {
            warn($"this tool was not written for nanoff {version}, so flashing may fail. {advice}");
        }
    }

    private FirmwareImage Build(FlashPlan plan)
    {
        note("Building the firmware.");
        ToolResult result = tools.Run(plan.Build, Cancel);
        if (result.Succeeded && File.Exists(plan.ImageFile))
        {
            RewriterWarning().Matches(result.Output).Select(match => match.Groups[1].Value).Distinct().ToList().ForEach(warn);
            return new FirmwareImage(File.ReadAllBytes(plan.ImageFile));
        }

        string[] lines = result.Output.Split('\n', StringSplitOptions.TrimEntries);
        string[] errors = [.. lines.Where(line => line.Contains(": error ")).Distinct()];
        throw Failure(
            result.Output.Contains("error NU1")
                ? "the nanoFramework packages could not be downloaded. The first build needs a NuGet feed that has them, "
                    + "or SMC_NANO_PACKAGES set to a folder of their .nupkg files."
                : result.Output.Contains("error MSB3073") ? "the firmware could not be rewritten. Add --plain to flash it as it is."
                : "the firmware did not build. It needs the .NET 10 SDK.",
            errors.Length > 0 ? result with { Output = string.Join('\n', errors) } : result);
    }

    private void CheckChip(FlashPlan plan, RuntimeChoice runtime)
    {
        note("Asking the board which chip it has. If this waits, hold the board's BOOT button.");
        ToolResult result = tools.Run(plan.Identify, Cancel);
        if (!result.Succeeded)
        {
            throw Failure($"no ESP32 answers on {plan.Port}. {Nanoff.CauseOf(result)}", result);
        }

        var chip = new BoardChip(result.Output);
        if (chip.Kind.Length == 0)
        {
            throw Failure($"nanoff did not name the chip, so no runtime was installed. Run: {Nanoff.InstallCommand}", result);
        }

        if (chip.Problem(runtime.Target) is { } problem)
        {
            throw new IOException(problem);
        }
    }

    private void Install(ToolCall install, string port)
    {
        note("Installing the runtime, which shows no progress. If you had to hold the BOOT button, hold it again.");
        ToolResult result = tools.Run(install, Cancel);
        if (!result.Succeeded)
        {
            throw Failure($"the runtime could not be installed on {port}. {Nanoff.CauseOf(result, hasAnswered: true)}", result);
        }
    }

    private void CheckRuntime(FlashPlan plan, FirmwareImage image)
    {
        note("Checking the board's runtime.");
        var runtime = new BoardRuntime(plan.Install is null ? AskOldRuntime(plan) : AskNewRuntime(plan));
        if (!runtime.ListsLibraries)
        {
            warn("nanoff listed no native libraries, so the runtime is unchecked. If the LED stays dark, add --install-runtime.");
        }
        else if (runtime.Refuses(image) is [_, ..] refused)
        {
            string advice = plan.Install is null ? "Add --install-runtime." : "Choose another --target or --runtime-version.";
            throw new IOException($"the board's runtime lacks the right version of {string.Join(", ", refused)}. {advice}");
        }
    }

    private string AskOldRuntime(FlashPlan plan)
    {
        ToolResult result = tools.Run(plan.Inspect, Cancel);
        if (result.Succeeded)
        {
            return result.Output;
        }

        // nanoff gives the same error for a wrong port and for a new board. The bootloader tells them apart.
        CheckChip(plan, new RuntimeChoice());
        const string Advice = "Add --install-runtime. If it has our firmware already, press its EN button and flash again.";
        throw Failure($"no nanoFramework runtime answers on {plan.Port}, though its ESP32 does. {Advice}", result);
    }

    private string AskNewRuntime(FlashPlan plan)
    {
        ToolResult result = tools.Run(plan.Inspect, Cancel);
        for (int tries = 1; !result.Succeeded && tries < TriesAfterInstall; tries++)
        {
            result = tools.Run(plan.Inspect, Cancel);
        }

        const string Advice = "Let go of the BOOT button, press the board's reset button, and flash again without --install-runtime.";
        return result.Succeeded ? result.Output : throw Failure($"no nanoFramework runtime answers on {plan.Port}. {Advice}", result);
    }

    private void Deploy(FlashPlan plan, FirmwareImage image)
    {
        note($"Deploying {image.Length} bytes.");
        ToolResult result = tools.Run(plan.Deploy, Cancel);
        if (!result.Succeeded)
        {
            throw Failure($"the firmware could not be deployed on {plan.Port}. Reset the board and flash again.", result);
        }
    }
}
