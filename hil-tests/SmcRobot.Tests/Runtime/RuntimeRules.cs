using Mono.Cecil;
using Mono.Cecil.Cil;
using SmcRobot.Rewriter;

namespace SmcRobot.Tests.Runtime;

/// <summary>Finds what compiles for nanoFramework, but fails or silently misbehaves on its interpreter.</summary>
internal static class RuntimeRules
{
    // Given equal arguments, its native code returns a double, which the interpreter then reads as the wrong float.
    private const string FloatMin = "System.Single System.Math::Min(System.Single,System.Single)";

    private static readonly Code[] Unsupported =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp, Code.Localloc, Code.Mkrefany,
        Code.Readonly, Code.Refanytype, Code.Refanyval,
    ];

    public static string[] Violations(TypeDefinition[] types)
    {
        var code = new OurCode(types);
        return
        [
            .. types.SelectMany(type => InType(type).Select(what => $"{type.FullName}: {what}"))
                .Concat(code.Methods.SelectMany(method => InMethod(method, code).Select(what => $"{method.FullName}: {what}")))
                .Distinct(),
        ];
    }

    private static IEnumerable<string> InType(TypeDefinition type) =>
        type.Fields.Select(field => field.FieldType)
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Concat([type, type.BaseType])
            .SelectMany(InReference);

    private static IEnumerable<string> InMethod(MethodDefinition method, OurCode code) =>
        InReference(method)
            .Concat(method.Body.Variables.SelectMany(local => InReference(local.VariableType)))
            .Concat(method.Body.Instructions.SelectMany(InInstruction))
            .Concat(method is { IsConstructor: true, IsStatic: true } ? InStaticConstructor(method, code) : []);

    private static IEnumerable<string> InInstruction(Instruction instruction) =>
        Unsupported.Contains(instruction.OpCode.Code) ? [$"the unsupported opcode {instruction.OpCode}"]
        : instruction.OpCode.Name.Contains(".ovf") ? ["checked arithmetic, which the interpreter does not check"]
        : instruction.Operand is MethodReference { FullName: FloatMin } ? ["Math.Min of floats, which is wrong when they are equal"]
        : InReference(instruction.Operand as MemberReference);

    private static IEnumerable<string> InReference(MemberReference reference) => reference switch
    {
        IGenericInstance or IGenericParameterProvider { HasGenericParameters: true } => ["generics"],
        ArrayType { Rank: > 1 } => ["a multi-dimensional array"],
        FunctionPointerType or PointerType => ["a pointer"],
        TypeSpecification type => InReference(type.ElementType),
        FieldReference field => InReference(field.FieldType).Concat(InReference(field.DeclaringType)),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Concat([method.ReturnType, method.DeclaringType]).SelectMany(InReference),
        _ => [],
    };

    // They all run before Main, in the order of the metadata and not of first use.
    private static IEnumerable<string> InStaticConstructor(MethodDefinition constructor, OurCode code) =>
        from instruction in code.ReachableFrom(constructor).SelectMany(method => method.Body.Instructions)
        where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
        let owner = ((FieldReference)instruction.Operand).DeclaringType.FullName
        where owner != constructor.DeclaringType.FullName
            && code.Methods.Any(method => method.Name == constructor.Name && method.DeclaringType.FullName == owner)
        select $"a static initializer that needs that of {owner}";
}
