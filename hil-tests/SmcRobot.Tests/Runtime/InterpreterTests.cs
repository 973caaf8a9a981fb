using System.Xml.Linq;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.CrossRuntime;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Optimization;

namespace SmcRobot.Tests.Runtime;

public class InterpreterTests(Interpreter interpreter) : IClassFixture<Interpreter>
{
    public static TheoryData<string> Runs => [.. ControlTranscript.Names()];

    [SkippableFact]
    public void TheFirmwareBuildsAgainstTheRealPackagesIntoAnImageThatMayBeFlashed()
    {
        const int DeploymentPartitionBytes = 0x1C0000;
        byte[] bytes = interpreter.Image;

        var image = new FirmwareImage(bytes);

        Assert.InRange(image.Length, 1, DeploymentPartitionBytes);
        Assert.Empty(new BoardRuntime(Flashing.SampleImage.Runtime).Refuses(image));
        Assert.DoesNotContain(Repository.Root, System.Text.Encoding.UTF8.GetString(bytes));
    }

    [SkippableFact]
    public void TheImageHoldsEachLibraryOnceAndThoseThatAreSearchedForFirst()
    {
        List<string> assemblies = new FirmwareImage(interpreter.Image).Assemblies;
        int packages = XElement.Load(Repository.PathOf("firmware/SmcRobot.Firmware/packages.config")).Elements().Count();

        Assert.Equal(["nanoFramework.Runtime.Events", "nanoFramework.Hardware.Esp32", "System.Device.Gpio", "mscorlib"], assemblies[..4]);
        Assert.Equal(["SmcRobot.Core", "SmcRobot.Firmware"], assemblies[^2..]);
        Assert.Distinct(assemblies);
        Assert.Equal(packages + 2, assemblies.Count);
    }

    [SkippableFact]
    public void AProfileIsCompiledIntoTheImageThatIsBuiltWithIt()
    {
        var robot = new Settings { [SettingTable.LedPin] = 2 };
        string profile = Convert.ToBase64String(SettingsFormat.Write(robot));

        Assert.Contains(profile, System.Text.Encoding.UTF8.GetString(interpreter.BuildImage(FlashPlan.BuildOption(robot))));
        Assert.DoesNotContain(profile, System.Text.Encoding.UTF8.GetString(interpreter.Image));
    }

    [SkippableFact]
    public void OnlyThePlainImageKeepsTheWrappersAndTheOptimizersAlgebra()
    {
        string rewritten = System.Text.Encoding.UTF8.GetString(interpreter.Image);
        string plain = System.Text.Encoding.UTF8.GetString(interpreter.BuildImage(FlashPlan.PlainOption));
        static string Ours(string image) => image[image.LastIndexOf("NFMRK1", StringComparison.Ordinal)..];

        Assert.Contains("PseudoInverse", plain);
        Assert.DoesNotContain("PseudoInverse", rewritten);
        Assert.All(["NativeRead", "NativeGetCurrent", "NativeSetActiveDutyCyclePercentage", "NativeTransmit", "NativeReadValue"], native =>
        {
            Assert.Contains(native, Ours(rewritten));
            Assert.DoesNotContain(native, Ours(plain));
        });
    }

    [SkippableFact]
    public void AFallBackNeedsNoRoomForASecondController() =>
        Assert.Equal(["heap falls back and drives on"], interpreter.Transcript("heap"));

    [SkippableFact]
    public void EveryOnDeviceTestPasses()
    {
        string[] results = [.. interpreter.RunDeviceTests().Where(line => line.StartsWith("Test ", StringComparison.Ordinal))];

        Assert.All(results, result => Assert.True(result.StartsWith("Test passed,", StringComparison.Ordinal), result));
        Assert.Equal(
            DeviceTestsOnDesktop.Methods.Keys.Order(),
            results.Select(result => result.Split(',')[1]).Select(name => name[..name.LastIndexOf('.')]).Order());
    }

    [SkippableTheory]
    [MemberData(nameof(Runs))]
    public void AThousandPeriodsGiveTheSameBitsAsDesktop(string run) =>
        Assert.Equal(OnDesktop(run), interpreter.Transcript(run));

    // Without this the comparison above could pass on a robot that stands still, or meets no obstacle.
    [Theory]
    [MemberData(nameof(Runs))]
    public void TheComparedRunLastsAndTheLawActsInIt(string run)
    {
        string[][] periods = [.. OnDesktop(run).Select(line => line.Split(' '))];

        Assert.Equal(ControlTranscript.Periods, periods.Length);
        Assert.InRange(periods.Count(words => words[3] != "00-00-00-00"), 20, int.MaxValue);
        Assert.InRange(periods.DistinctBy(words => words[1]).Count(), 900, int.MaxValue);
    }

    [SkippableFact]
    public void TheOptimizersGiveTheSameBitsAsDesktop()
    {
        List<string> expected = [];
        OptimizerTranscript.Write(expected.Add);
        Assert.All(expected, line => Assert.StartsWith($"{OptimizerTranscript.Name} {(int)Status.Converged} ", line));

        Assert.Equal(expected, interpreter.Transcript(OptimizerTranscript.Name));
    }

    [SkippableFact]
    public void TheFirmwareBootsAndDrivesTheCorridorAsOnDesktop()
    {
        List<string> expected = [];
        Assert.Equal(6, BoardTranscript.Write(expected.Add).X, 0.05);

        Assert.Equal(expected, interpreter.Transcript(BoardTranscript.Name));
    }

    [SkippableFact]
    public void ARunWithAGyroGivesTheSameBitsAsDesktop()
    {
        List<string> expected = [];
        Assert.Equal(Fault.GyroFrozen, GyroTranscript.Write(expected.Add));
        Assert.InRange(expected.Count(line => line.EndsWith("slips", StringComparison.Ordinal)), 50, expected.Count / 2);

        Assert.Equal(expected, interpreter.Transcript(GyroTranscript.Name));
    }

    [SkippableFact]
    public void ARunWithALidarGivesTheSameHitsAndBitsAsDesktop()
    {
        List<string> expected = [];
        LidarTranscript.Write(expected.Add);
        Assert.InRange(expected.Sum(line => line.Split(' ').Length - 5), 3 * LidarTranscript.Periods, 5 * LidarTranscript.Periods);

        Assert.Equal(expected, interpreter.Transcript(LidarTranscript.Name));
    }

    [SkippableFact]
    public void TheFirmwareAnswersAWholeSessionAsOnDesktop() =>
        Assert.Equal(Session().Select(line => line.TrimEnd()), interpreter.Transcript(LinkTranscript.Name));

    [Fact]
    public void TheComparedSessionMeetsWhatItSetsOutTo()
    {
        static string Scene(string name, Fault fault, Notices notices = Notices.None) =>
            $"link scene {name}: fault {(int)fault}, notices {(int)notices}";

        Assert.Equal(
            [
                Scene("reboot", Fault.None), "link scene NaN: refused", Scene("silence", Fault.LinkLost),
                Scene("slow", Fault.None, Notices.Slowed), Scene("lockstep", Fault.None), Scene("real time", Fault.None),
                Scene("stored frames", Fault.None), Scene("stall", Fault.LeftWheelNotCounting), Scene("exception", Fault.Exception),
                "link scene cause: System.InvalidOperationException: a driver failed, and its place",
                Scene("live", Fault.None), Scene("battery", Fault.LowBattery),
            ],
            Session().Where(line => line.StartsWith("link scene", StringComparison.Ordinal)));
    }

    private static List<string> Session()
    {
        List<string> lines = [];
        LinkTranscript.Write(lines.Add);
        return lines;
    }

    private static List<string> OnDesktop(string run)
    {
        List<string> lines = [];
        ControlTranscript.Write(run, lines.Add);
        return lines;
    }
}
