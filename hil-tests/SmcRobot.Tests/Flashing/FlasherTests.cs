using System.Text.RegularExpressions;
using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Flashing;

public sealed class FlasherTests
{
    private const string Install = "--install-runtime";

    private readonly MockTools _pc = new();

    private MockBoard Board => _pc.Board;

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/getting-started.md")]
    [InlineData("docs/flashing.md")]
    public void APagesFirstLinesFlashANewBoard(string page)
    {
        string[] lines = [.. File.ReadLines(Repository.PathOf(page)).Select(line => line.Split('#')[0].Trim())];
        int flash = Array.FindIndex(lines, line => line.StartsWith("smc-robot flash ", StringComparison.Ordinal));
        string[] arguments = lines[flash].Split(' ')[2..];
        Board.Port = arguments[Array.IndexOf(arguments, "--port") + 1];

        string said = _pc.Flash(arguments);

        Assert.Contains(Nanoff.InstallCommand, lines[..flash]);
        Assert.Equal(SampleImage.Bytes, Board.Deployed);
        Assert.DoesNotContain("warning", said);
    }

    [Fact]
    public void DeploysThroughTheRuntimeAndLeavesItWhole()
    {
        Board.Runtime = SampleImage.Runtime;

        Flash();

        Assert.Equal("build inspect deploy", _pc.Log);
        Assert.Equal(SampleImage.Bytes, Board.Deployed);
        Assert.Equal(SampleImage.Runtime, Board.Runtime);
    }

    [Fact]
    public void TheImageIsRewrittenUnlessItIsToBePlain()
    {
        Board.Runtime = SampleImage.Runtime;

        Flash();
        Assert.DoesNotContain(FlashPlan.PlainOption, _pc.BuildArguments);

        Flash("--plain");
        Assert.Contains(FlashPlan.PlainOption, _pc.BuildArguments);
    }

    [Fact]
    public void EachWarningOfTheRewriterIsPassedOnOnce()
    {
        const string Line = "Rewriter : warning SMC1: A.B still calls C.D. [/sources/Image.csproj]\n";
        Board.Runtime = SampleImage.Runtime;
        _pc.BuildOutput = $"{Line}Build succeeded.\n{Line}";

        Assert.Single(Regex.Matches(Flash(), @"warning: A\.B still calls C\.D\.\n"));
    }

    [Fact]
    public void ANewBoardIsToldToInstallTheRuntime()
    {
        Assert.Contains("Add --install-runtime", Refusal());
        Assert.Equal("build inspect identify", _pc.Log);
    }

    [Fact]
    public void InstallsTheRuntimeAndWaitsForItToAnswer()
    {
        Board.Silences = 1;

        Flash(Install);

        Assert.Equal("build identify write inspect inspect deploy", _pc.Log);
        Assert.Equal("ESP32_REV0", Board.InstalledTarget);
    }

    [Fact]
    public void ANewRuntimeThatNeverAnswersNeedsAReset()
    {
        Board.Silences = 99;

        Assert.Contains("reset button", Refusal(Install));
    }

    [Theory]
    [InlineData("COM4", true, true, "does not exist")]
    [InlineData("COM9", false, true, "The port cannot be opened")]
    [InlineData("COM9", true, false, "BOOT button")]
    public void APortThatFailsIsNotBlamedOnTheRuntime(string port, bool opens, bool answers, string cause)
    {
        Board.Port = port;
        Board.PortOpens = opens;
        Board.BootloaderAnswers = answers;

        Assert.All([Refusal(), Refusal(Install)], refusal =>
        {
            Assert.Contains(cause, refusal);
            Assert.DoesNotContain(Install, refusal);
        });
    }

    [Fact]
    public void ASlowAdapterIsToldABaudRateThatWorks()
    {
        Board.FastestBaud = 115200;

        Assert.Contains("--baud 115200", Refusal(Install));
        Flash(Install, "--baud", "115200");

        Assert.Equal(SampleImage.Bytes, Board.Deployed);
    }

    [Theory]
    [InlineData("ESP32-S3", "v0.2", 40, "ESP32_REV0", "is an ESP32-S3")]
    [InlineData("ESP32-S2", "v1.0", 40, "ESP32_S3_QUAD", "is for an ESP32-S3")]
    [InlineData("ESP32-C3", "v0.4", 40, "ESP32_REV0", "no pulse counter")]
    [InlineData("ESP32-C3", "v0.4", 40, "ESP32_C3", "no pulse counter")]
    [InlineData("ESP32", "v3.1", 40, "ESP32_S3_OCTAL", "Leave out --target")]
    [InlineData("ESP32", "v1.0", 40, "ESP32_PSRAM_REV3", "needs revision 3")]
    [InlineData("ESP32", "v1.0", 26, "ESP32_REV0", "--target ESP32_PSRAM_XTAL26_REV0")]
    [InlineData("ESP32", "v1.0", 40, "ESP32_PSRAM_XTAL26_REV0", "another crystal")]
    [InlineData("RP2040", "v1.0", 40, "ESP32_REV0", "did not name the chip")]
    public void ARuntimeIsNeverPutOnTheWrongChip(string chip, string revision, int crystal, string target, string cause)
    {
        (Board.Chip, Board.Revision, Board.CrystalMegahertz) = (chip, revision, crystal);

        Assert.Contains(cause, Refusal(Install, "--target", target));
        Assert.Null(Board.InstalledTarget);
    }

    [Theory]
    [InlineData("ESP32", "v3.1", 40, "ESP32_REV0")]
    [InlineData("ESP32", "v3.1", 40, "ESP32_REV3")]
    [InlineData("ESP32", "v1.0", 40, "ESP32_PICO")]
    [InlineData("ESP32", "v1.0", 26, "ESP32_PSRAM_XTAL26_REV0")]
    [InlineData("ESP32-S3", "v0.2", 40, "ESP32_S3_QUAD")]
    public void ARuntimeThatFitsTheChipIsInstalled(string chip, string revision, int crystal, string target)
    {
        (Board.Chip, Board.Revision, Board.CrystalMegahertz) = (chip, revision, crystal);

        Flash(Install, "--target", target);

        Assert.Equal(target, Board.InstalledTarget);
    }

    [Theory]
    [InlineData("3.0.0-preview.1", "nanoff 3.0.0 takes other options")]
    [InlineData("2.5.90", "nanoff 2.5.90 takes other options")]
    public void ANanoffWithOtherOptionsIsNamedBeforeAnythingRuns(string version, string cause)
    {
        _pc.Nanoff.Version = version;

        Assert.Matches($"{cause}.*{Nanoff.InstallCommand}", Refusal(Install));
        Assert.Equal("", _pc.Log);
    }

    [Fact]
    public void ANanoffNearThePinnedOneGivesOnlyAWarning()
    {
        _pc.Nanoff.Version = "2.5.158";

        Assert.Contains("warning: this tool was not written for nanoff 2.5.158", Flash(Install));
    }

    [Fact]
    public void ANanoffThatIsMissingOrDoesNotStartIsNamedBeforeAnythingRuns()
    {
        _pc.Nanoff.IsBroken = true;
        Assert.Matches("(?s)nanoff does not start.*You must install or update .NET", Refusal());

        _pc.Installed.Remove("nanoff");
        Assert.Contains(Nanoff.InstallCommand, Refusal());
        Assert.Equal("", _pc.Log);
    }

    [Theory]
    [InlineData(9005, "is published")]
    [InlineData(9007, "could not be downloaded")]
    [InlineData(4001, "size of flash")]
    [InlineData(4000, "broke off")]
    [InlineData(6002, "Another nanoFramework program")]
    public void ABareErrorCodeIsPutIntoWords(int code, string cause)
    {
        _pc.Nanoff.UpdateError = code;

        Assert.Matches($"{cause}.*\nE{code}$", Refusal(Install));
        Assert.EndsWith("write", _pc.Log);
    }

    [Fact]
    public void AFailedDeploymentIsNotTakenForSuccess()
    {
        Board.TakesDeployment = false;

        Assert.Matches("could not be deployed.*\nError E2002", Refusal(Install));
    }

    [Theory]
    [InlineData("0x1549C856", "0x445C7AF9", "mscorlib")]
    [InlineData("System.Math", "System.Other", "System.Math")]
    public void ARuntimeThatWouldNotLoadTheImageGetsNone(string right, string wrong, string named)
    {
        Board.Runtime = SampleImage.Runtime.Replace(right, wrong);

        Assert.Contains($"version of {named}. Add --install-runtime", Refusal());
        Assert.Null(Board.Deployed);
    }

    [Fact]
    public void DetailsInAnUnknownFormGiveAWarning()
    {
        Board.Runtime = "a form from the future";

        Assert.Contains("unchecked", Flash());
        Assert.Equal(SampleImage.Bytes, Board.Deployed);
    }

    [Theory]
    [InlineData("SmcRobot.VirtualBoard")]
    [InlineData("SmcRobot.StandIns")]
    public void AnImageWithAStandInNeverReachesTheBoard(string name)
    {
        _pc.Image = [.. SampleImage.Bytes, .. SampleImage.Assembly(name, 0)];

        Assert.Contains("must not be flashed", Refusal(Install));
        Assert.Equal("build", _pc.Log);
    }

    [Theory]
    [InlineData("Image.csproj : error NU1101: Unable to find package", "could not be downloaded")]
    [InlineData("Motor.cs(1,1): error CS1002: ; expected", "did not build")]
    public void AFailedBuildNamesItsCause(string error, string advice)
    {
        _pc.BuildError = $"Restoring\n{error}\nBuild FAILED.\n{error}";

        Assert.Matches($@"{advice}.*\n{Regex.Escape(error)}$", Refusal(Install));
        Assert.Equal("build", _pc.Log);
    }

    private string Flash(params string[] options) => _pc.Flash(["--port", "COM9", .. options]);

    private string Refusal(params string[] options) => Assert.Throws<IOException>(() => Flash(options)).Message;
}
