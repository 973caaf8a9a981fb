using SmcRobot.Benchmarks.Manual;

namespace SmcRobot.Tests.Manual;

public class ReferenceTests
{
    [Fact]
    public void TheFilesThatAreMadeFromTheCodeAreUpToDate() => Assert.All(Reference.Files(), file => Assert.True(
        file.Text == File.ReadAllText(Repository.PathOf(file.Path)).ReplaceLineEndings("\n"),
        $"{file.Path} is stale. Run: {Reference.RenewCommand}"));

    [Fact]
    public void AKeyIsFoundWithinListsFormsAndReferences()
    {
        string page = KeysPage.Of("""
            {
              "properties": {"posts": {"items": {"anyOf": [{"properties": {"size": {"$ref": "#/definitions/size"}}}]}}},
              "definitions": {"size": {"description": "Wide | narrow.", "default": 2}}
            }
            """);

        Assert.Contains(@"| `posts.size` | Wide \| narrow. Default: `2`. |", page);
    }
}
