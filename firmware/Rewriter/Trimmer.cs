using Mono.Cecil;

namespace SmcRobot.Rewriter;

/// <summary>
/// Drops the types and methods that the program cannot reach: those that only a PC uses, and those that were inlined everywhere.
/// Each would cost the heap an entry in the interpreter's tables. Attributes go too, since the firmware uses no reflection.
/// </summary>
internal static class Trimmer
{
    /// <summary>The types, methods and fields of ours that these need, however indirectly.</summary>
    public static HashSet<IMemberDefinition> NeededBy(IEnumerable<IMemberDefinition> roots, OurCode code) =>
        Il.Reach(roots, member => NeedsOf(member)
            .Select(reference => reference is TypeReference type ? type.GetElementType().Resolve() : reference?.Resolve())
            .OfType<IMemberDefinition>()
            .Where(needed => code.Types.Contains(needed as TypeDefinition ?? needed.DeclaringType)));

    /// <returns>How many methods it dropped.</returns>
    public static int Rewrite(OurCode code, IEnumerable<MethodDefinition> entryPoints)
    {
        int before = code.Methods.Count();
        HashSet<IMemberDefinition> needed = NeededBy([.. entryPoints, .. code.Types.Where(type => type.Name == "<Module>")], code);
        foreach (TypeDefinition type in code.Types.ToList())
        {
            if (needed.Contains(type))
            {
                type.Methods.Where(method => !needed.Contains(method)).ToList().ForEach(method => type.Methods.Remove(method));
                StripAttributes(type);
            }
            else
            {
                (type.DeclaringType?.NestedTypes ?? type.Module.Types).Remove(type);
                code.Types.Remove(type);
            }
        }

        return before - code.Methods.Count();
    }

    private static IEnumerable<MemberReference?> NeedsOf(IMemberDefinition member) => member switch
    {
        // The runtime calls a static constructor by itself, and a virtual method may be called through any type above its own.
        TypeDefinition type =>
        [
            type.DeclaringType, type.BaseType, .. type.Fields, .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Methods.Where(method => method.IsVirtual || method.IsRuntime || method is { IsStatic: true, IsConstructor: true }),
        ],
        MethodDefinition method =>
        [
            method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Variables.Select(local => local.VariableType) ?? [],
            .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
            .. method.Body?.Instructions.Select(instruction => instruction.Operand as MemberReference) ?? [],
        ],
        _ => [member.DeclaringType, ((FieldDefinition)member).FieldType],
    };

    private static void StripAttributes(TypeDefinition type)
    {
        type.Properties.Clear();
        ICustomAttributeProvider[] owners =
        [
            type.Module.Assembly, type.Module, type, .. type.Interfaces, .. type.Fields, .. type.Methods,
            .. type.Methods.Select(method => method.MethodReturnType), .. type.Methods.SelectMany(method => method.Parameters),
        ];
        Array.ForEach(owners, owner => owner.CustomAttributes.Clear());
    }
}
