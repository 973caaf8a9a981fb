using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Runtime;

/// <summary>The two ways of building stay in step. MSBuild only reads the projects here; nothing is restored.</summary>
public class FirmwareProjectTests
{
    [Theory]
    [InlineData("SmcRobot.Core", "CoreImage", "../../shared/SmcRobot.Core/Controller.cs")]
    [InlineData("SmcRobot.Firmware", "Image", "Program.cs")]
    [InlineData("SmcRobot.DeviceTests", "TestImage", "LawTests.cs")]
    public void BothProjectsBuildTheSameSourcesAgainstTheSamePackages(string name, string twin, string landmark)
    {
        JsonNode nfproj = Evaluate($"firmware/{name}/{name}.nfproj");
        JsonNode csproj = Evaluate($"firmware/{twin}/{twin}.csproj");
        string[] sources = Items(nfproj, "Compile", "FullPath");

        Assert.Equal(sources, Items(csproj, "Compile", "FullPath"));
        Assert.Contains(Path.GetFullPath(Repository.PathOf($"firmware/{name}/{landmark}")), sources);
        Assert.DoesNotContain(
            sources, source => Regex.IsMatch(Path.GetRelativePath(Repository.Root, source), "VirtualBoard|StandIns"));
        Assert.Equal(
            Items(nfproj, "ProjectReference", "Filename"),
            Items(csproj, "ProjectReference", "Filename").Except(["Rewriter"]).Select(each => each.Replace("CoreImage", "SmcRobot.Core")));
        Assert.Equal(Property(nfproj, "AssemblyName"), Property(csproj, "AssemblyName"));
        Assert.Equal(Property(nfproj, "OutputType"), Property(csproj, "OutputType"));

        string[] packages = [.. Packages(name).Select(package => $"{package.Key}.{package.Value}").Order()];
        Assert.Equal(packages, Items(nfproj, "Reference", "HintPath").Select(path => path.Split('\\', '/')[2]).Distinct());
        Assert.Equal(
            packages, Property(csproj, "NanoPackages").Replace('/', '.').Split(' ').Order(), StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnlyTheWifiImageHasTheRadiosSourcesAndPackages(bool hasWifi)
    {
        JsonNode image = Evaluate("firmware/Image/Image.csproj", hasWifi ? [FlashPlan.WifiOption] : []);

        Assert.Equal(hasWifi, Items(image, "Compile", "Filename").Contains("Radio"));
        Assert.All(Packages("SmcRobot.Firmware/Wifi"), package => Assert.Equal(
            hasWifi, Property(image, "NanoPackages").Split(' ').Contains($"{package.Key}/{package.Value}".ToLowerInvariant())));
    }

    [Fact]
    public void TheTestsUseTheFirmwaresVersionsOfTheLibraries()
    {
        Dictionary<string, string> firmware = Packages("SmcRobot.Firmware");

        Assert.Equal(
            ["nanoFramework.TestFramework"], Packages("SmcRobot.DeviceTests").Except(firmware).Select(package => package.Key));
        Assert.Empty(Packages("SmcRobot.Core").Except(firmware));
        Assert.Equal(firmware["nanoFramework.CoreLibrary"], VersionOf("mscorlib.dll"));
        Assert.Equal(firmware["nanoFramework.System.Math"], VersionOf("System.Math.dll"));
    }

    private static string VersionOf(string file) =>
        System.Reflection.AssemblyName.GetAssemblyName(Path.Combine(NanoAssemblies.Folder, file)).Version.ToString(3);

    private static Dictionary<string, string> Packages(string project) =>
        XElement.Load(Repository.PathOf($"firmware/{project}/packages.config")).Elements()
            .ToDictionary(package => package.Attribute("id").Value, package => package.Attribute("version").Value);

    private static JsonNode Evaluate(string project, params string[] options)
    {
        ToolResult result = Toolbox.OfThisMachine().Run(new ToolCall(
            "dotnet",
            [
                "msbuild", Repository.PathOf(project), .. options,
                "-getItem:Compile,Reference,ProjectReference", "-getProperty:AssemblyName,OutputType,NanoPackages",
            ]));
        Assert.True(result.Succeeded, result.Output);
        return JsonNode.Parse(result.Output);
    }

    private static string Property(JsonNode project, string name) => ((string)project["Properties"][name]).Trim();

    private static string[] Items(JsonNode project, string kind, string field) =>
        [.. project["Items"][kind].AsArray().Select(item => (string)item[field]).Order()];
}
