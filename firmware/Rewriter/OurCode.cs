using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>The types that may be rewritten, and who calls whom among them. All else is a library.</summary>
internal sealed class OurCode(IEnumerable<TypeDefinition> types)
{
    private readonly Dictionary<MethodReference, MethodDefinition?> _resolved = [];
    private ILookup<string, MethodDefinition>? _virtuals;
    private ILookup<TypeDefinition?, Instruction>? _delegated;

    public HashSet<TypeDefinition> Types { get; } = [.. types];

    /// <summary>Those that have code.</summary>
    public IEnumerable<MethodDefinition> Methods => Types.SelectMany(type => type.Methods).Where(method => method.HasBody);

    /// <summary>The method of ours that an instruction names, if any.</summary>
    public MethodDefinition? NamedBy(Instruction instruction)
    {
        if (instruction.Operand is not MethodReference reference)
        {
            return null;
        }

        if (!_resolved.TryGetValue(reference, out MethodDefinition? method))
        {
            method = _resolved[reference] = reference.Resolve();
        }

        return method is not null && Types.Contains(method.DeclaringType) ? method : null;
    }

    /// <summary>
    /// The methods of ours that an instruction may run. A virtual call may reach any virtual method of that name, and a delegate
    /// any method that our code puts in one of its type.
    /// </summary>
    public IEnumerable<MethodDefinition> TargetsOf(Instruction instruction)
    {
        _virtuals ??= Methods.Where(method => method.IsVirtual).ToLookup(ShortName);
        _delegated ??= Methods.SelectMany(method => method.Body.Instructions)
            .Where(each => each.OpCode.Code is Code.Ldftn or Code.Ldvirtftn)
            .ToLookup(each => NamedBy(each.Next)?.DeclaringType);
        return NamedBy(instruction) switch
        {
            { IsRuntime: true, Name: "Invoke" } invoke => _delegated[invoke.DeclaringType].SelectMany(TargetsOf),
            { IsVirtual: true } method => _virtuals[ShortName(method)],
            { HasBody: true } method => [method],
            _ => [],
        };
    }

    /// <summary>A method, and all of ours that it may run.</summary>
    public HashSet<MethodDefinition> ReachableFrom(MethodDefinition root) =>
        Il.Reach([root], method => method.Body.Instructions.SelectMany(TargetsOf));

    // The name of an explicit implementation begins with that of its interface.
    private static string ShortName(MethodDefinition method) => method.Name.Split('.')[^1];
}
