using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Mono.Cecil;
using SmcRobot.Rewriter;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>A second copy of the project's assemblies, in which the code that runs on the board counts its own IL.</summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly string[] BoardAssemblies = ["SmcRobot.Core", "SmcRobot.VirtualBoard"];
    private static readonly string[] BoardNamespaces = ["SmcRobot.Core.", "SmcRobot.Firmware."];

    private readonly Dictionary<string, byte[]> _changed;

    /// <param name="isRewritten">Whether that code is first inlined, as in the image. The stand-ins have no natives to call.</param>
    public CountingContext(bool isRewritten = false)
    {
        using var assemblies = new AssemblySet(BoardAssemblies.Select(PathOf));
        assemblies.AddSearchDirectory(AppContext.BaseDirectory);
        var code = new OurCode(assemblies.Modules.SelectMany(module => module.GetTypes()).Where(RunsOnBoard));
        if (isRewritten)
        {
            Inliner.Rewrite(code, Inliner.Period, Remarks);
            MakePublic(code);
        }

        Instrumenter.Instrument(code);
        _changed = assemblies.Modules.ToDictionary(module => module.Assembly.Name.Name, BytesOf);
    }

    public Remarks Remarks { get; } = new();

    /// <summary>Unlike the interpreter, .NET checks that inlined code may use what its own class could.</summary>
    public static void MakePublic(OurCode code)
    {
        foreach (TypeDefinition type in code.Types.Where(type => type.Name != "<Module>"))
        {
            _ = type.IsNested ? type.IsNestedPublic = true : type.IsPublic = true;
            type.Fields.ToList().ForEach(field => field.IsPublic = true);
            type.Methods.ToList().ForEach(method => method.IsPublic = true);
        }
    }

    public static byte[] BytesOf(ModuleDefinition module)
    {
        using var bytes = new MemoryStream();
        module.Write(bytes);
        return bytes.ToArray();
    }

    /// <summary>Runs a static method in the counting copy, where <see cref="Meter.Take"/> tells what it has cost.</summary>
    /// <param name="argument">Only framework types can cross into the copy. The result comes back as JSON.</param>
    public TResult Run<T, TResult>(Func<T, TResult> measurement, T argument)
    {
        MethodInfo original = measurement.Method;
        MethodBase copy = LoadFromAssemblyName(original.Module.Assembly.GetName()).ManifestModule.ResolveMethod(original.MetadataToken)!;
        object? result = copy.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument], null);
        return JsonSerializer.Deserialize<TResult>(JsonSerializer.Serialize(result))!;
    }

    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
    {
        { } name when _changed.TryGetValue(name, out byte[]? bytes) => LoadFromStream(new MemoryStream(bytes)),
        { } name when name.StartsWith("SmcRobot.", StringComparison.Ordinal) => LoadFromAssemblyPath(PathOf(name)),
        _ => null,
    };

    private static string PathOf(string assembly) => Path.Combine(AppContext.BaseDirectory, assembly + ".dll");

    // The compiler's own types, such as those that hold an array's first values, have no namespace.
    private static bool RunsOnBoard(TypeDefinition type) =>
        type.FullName.StartsWith('<') || BoardNamespaces.Any(prefix => type.FullName.StartsWith(prefix, StringComparison.Ordinal));
}
