using Mono.Cecil;

namespace SmcRobot.Rewriter;

/// <summary>Assemblies that are read together, so that a reference from one of them leads to the one copy of another.</summary>
internal sealed class AssemblySet : DefaultAssemblyResolver
{
    public AssemblySet(IEnumerable<string> files)
    {
        var reading = new ReaderParameters { AssemblyResolver = this, InMemory = true };
        Modules = [.. files.Select(file => ModuleDefinition.ReadModule(file, reading))];
    }

    public ModuleDefinition[] Modules { get; }

    public override AssemblyDefinition Resolve(AssemblyNameReference name) =>
        Array.Find(Modules, module => module.Assembly.Name.Name == name.Name)?.Assembly ?? base.Resolve(name);
}
