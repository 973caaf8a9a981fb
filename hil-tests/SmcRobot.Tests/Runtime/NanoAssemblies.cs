using Mono.Cecil;
using SmcRobot.Rewriter;

namespace SmcRobot.Tests.Runtime;

/// <summary>Our assemblies as compiled for nanoFramework, which the build puts beside the tests.</summary>
internal static class NanoAssemblies
{
    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "nano");

    public static string[] Files() => Directory.GetFiles(Folder, "SmcRobot.*");

    /// <summary>Every type of the named assemblies, nested ones too.</summary>
    public static TypeDefinition[] TypesOf(params string[] names)
    {
        var assemblies = new AssemblySet(Directory.GetFiles(Folder));
        return [.. names.SelectMany(name => assemblies.Resolve(new AssemblyNameReference(name, null)).MainModule.GetTypes())];
    }

    /// <summary>A class of the tests themselves and those nested in it, to show that a check can fail.</summary>
    public static TypeDefinition[] Specimen(Type specimen) =>
    [
        .. ModuleDefinition.ReadModule(specimen.Assembly.Location).GetTypes()
            .Where(type => (type.FullName.Replace('/', '+') + "+").StartsWith(specimen.FullName + "+", StringComparison.Ordinal)),
    ];
}
