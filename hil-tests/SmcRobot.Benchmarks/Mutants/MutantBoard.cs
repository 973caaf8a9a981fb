using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Link;
using SmcRobot.Plant;
using Cable = (System.Action<byte[]> Write, System.Func<System.TimeSpan, byte[]> Read, System.Func<System.TimeSpan> Now);

namespace SmcRobot.Benchmarks.Mutants;

/// <summary>
/// The cable to a virtual board whose firmware has been changed. The board lives in a second copy of the project's assemblies,
/// so the PC's end stays sound, and the firmware needs no hooks for tests.
/// </summary>
internal sealed class MutantBoard : IChannel
{
    private readonly Cable _cable;

    public MutantBoard(Mutation mutation)
    {
        // A changed core would give itself away by its fingerprint. It must be caught by what it does.
        Mutation disguise = Mutation.Returns(typeof(CoreVersion), nameof(CoreVersion.Fingerprint), CoreVersion.Fingerprint());
        var context = new MutatedAssemblies(mutation.Target.Assembly == typeof(Controller).Assembly ? [mutation, disguise] : [mutation]);
        MethodInfo original = ((Func<Cable>)SwitchOn).Method;
        Module copy = context.LoadFromAssemblyName(original.Module.Assembly.GetName()).ManifestModule;
        _cable = (Cable)copy.ResolveMethod(original.MetadataToken)!.Invoke(null, null)!;
    }

    public string Name => "the changed board";

    public TimeSpan Now => _cable.Now();

    public void Write(ReadOnlySpan<byte> bytes) => _cable.Write(bytes.ToArray());

    public byte[] Read(TimeSpan timeout) => _cable.Read(timeout);

    public void Dispose()
    {
    }

    // This runs in the copy. Only the framework's own types can cross from there.
    private static Cable SwitchOn()
    {
        var cable = new OverlappingCable(BoardHost.Build(new Settings(), PlantKind.Calibrated, seed: 0));
        return (bytes => cable.Write(bytes), cable.Read, () => cable.Now);
    }

    private sealed class MutatedAssemblies(Mutation[] mutations) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            if (assemblyName.Name?.StartsWith("SmcRobot.", StringComparison.Ordinal) != true)
            {
                return null;
            }

            string path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            Mutation[] own = Array.FindAll(mutations, mutation => mutation.Target.Assembly.GetName().Name == assemblyName.Name);
            return own.Length == 0 ? LoadFromAssemblyPath(path) : LoadFromStream(Mutated(path, own));
        }

        private static MemoryStream Mutated(string path, Mutation[] mutations)
        {
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(AppContext.BaseDirectory);
            using ModuleDefinition module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
            Array.ForEach(mutations, mutation => mutation.Change(module.GetType(mutation.Target.FullName)));
            var image = new MemoryStream();
            module.Write(image);
            image.Position = 0;
            return image;
        }
    }
}
