using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>The profiles of hardware/profiles, which are compiled in so that the tool has them in any folder.</summary>
internal static class ReadyProfiles
{
    private const string Folder = "profiles/";

    public static IReadOnlyList<string> AllNames { get; } =
    [
        .. typeof(ReadyProfiles).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => resource[Folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <param name="name">One of <see cref="AllNames"/>.</param>
    public static string TextOf(string name) => Embedded.Text(Folder + name);

    /// <summary>The text of the profile with this path, or else of the ready one with this name.</summary>
    /// <exception cref="InputException">There is neither, or the file cannot be read.</exception>
    public static string Text(string nameOrPath)
    {
        if (!File.Exists(nameOrPath) && Names.Match(nameOrPath, AllNames) is { } name)
        {
            return TextOf(name);
        }

        bool isMeantAsPath = Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath) || Path.GetFileName(nameOrPath) != nameOrPath;
        return isMeantAsPath
            ? TextFile.Read(nameOrPath, YamlFile.MaximumBytes)
            : throw new InputException(Names.Unknown("ready profile", nameOrPath, AllNames));
    }
}
