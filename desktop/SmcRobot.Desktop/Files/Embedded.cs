using System.Reflection;

namespace SmcRobot.Desktop.Files;

/// <summary>The text files that are compiled into an assembly, so that the tool runs from any folder.</summary>
internal static class Embedded
{
    public static string Text(string fileName) => Text(fileName, typeof(Embedded).Assembly);

    public static string Text(string fileName, Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(fileName) ?? throw new FileNotFoundException(fileName));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
