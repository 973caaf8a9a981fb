using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using SmcRobot.Benchmarks.Counting;
using SmcRobot.Rewriter;

namespace SmcRobot.Tests.Rewriting;

/// <summary>A class of the tests, put through the whole rewriter as if its method Period were the firmware's.</summary>
internal sealed class RewrittenSpecimen
{
    private const string Period = "Period";

    private readonly TypeDefinition _type;
    private readonly Type _loaded;

    public RewrittenSpecimen(Type specimen)
    {
        using var assemblies = new AssemblySet([specimen.Assembly.Location]);
        assemblies.AddSearchDirectory(AppContext.BaseDirectory);
        ModuleDefinition module = assemblies.Modules[0];
        _type = module.GetType(specimen.FullName);
        var everything = new OurCode(module.GetTypes());
        var code = new OurCode([_type, .. _type.NestedTypes]);

        NativeCalls.Rewrite(code, Remarks);
        Inliner.Rewrite(code, $"{specimen.FullName}.{Period}", Remarks);
        module.EntryPoint = null;
        Trimmer.Rewrite(everything, [Method(Period)]);
        UnreadFields.Rewrite(code);
        CountingContext.MakePublic(everything);
        using var bytes = new MemoryStream(CountingContext.BytesOf(module));
        _loaded = new AssemblyLoadContext(null).LoadFromStream(bytes).GetType(specimen.FullName);
    }

    public Remarks Remarks { get; } = new();

    public TypeDefinition[] Types => [.. _type.Module.GetTypes()];

    /// <summary>The names of the methods that the specimen's own class still has.</summary>
    public string[] Kept => [.. _type.Methods.Select(method => method.Name).Order()];

    public MethodDefinition Method(string name) => _type.Methods.Single(method => method.Name == name);

    public Instruction[] CodeOf(string name) => [.. Method(name).Body.Instructions];

    public object Run(params object[] arguments) => _loaded.GetMethod(Period).Invoke(null, arguments);
}
