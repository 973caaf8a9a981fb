using Mono.Cecil;
using Mono.Cecil.Cil;
using SmcRobot.Rewriter;

namespace SmcRobot.Tests.Runtime;

/// <summary>Finds all that could take from the interpreter's heap in a method, or in anything that it can call.</summary>
internal static class AllocationRules
{
    // Library methods whose source shows that they allocate nothing.
    private static readonly string[] Harmless =
    [
        "System.Math::", "System.Single::Is", "System.Double::Is", "System.Array::Copy(", "System.Array::Clear(",
        "System.BitConverter::ToInt32(",
    ];

    /// <param name="root">As "Class.Method". Each overload and override is checked.</param>
    public static string[] Violations(TypeDefinition[] types, string root)
    {
        var code = new OurCode(types);
        MethodDefinition[] roots = [.. code.Methods.Where(method => $"{method.DeclaringType.Name}.{method.Name}" == root)];
        Assert.NotEmpty(roots);
        HashSet<string> enums = [.. types.Where(type => type.IsEnum).Select(type => type.FullName)];
        return
        [
            .. roots.SelectMany(code.ReachableFrom)
                .SelectMany(method => InMethod(method, code, enums).Select(what => $"{method.FullName}: {what}"))
                .Distinct(),
        ];
    }

    // The interpreter keeps a struct on the heap, and clones it at each load.
    private static IEnumerable<string> InMethod(MethodDefinition method, OurCode code, HashSet<string> enums) =>
        TypesUsedBy(method).Select(type => type.GetElementType())
            .Where(type => type.IsValueType && !type.IsPrimitive && !enums.Contains(type.FullName))
            .Select(type => $"the struct {type.Name}")
            .Concat(method.Body.Instructions.SelectMany(instruction => InInstruction(instruction, code)));

    private static IEnumerable<TypeReference> TypesUsedBy(MethodDefinition method) =>
        method.Body.Instructions
            .Select(instruction => (instruction.Operand as FieldReference)?.FieldType ?? instruction.Operand as TypeReference)
            .Concat(method.Body.Variables.Select(local => local.VariableType))
            .Concat(method.Parameters.Select(parameter => parameter.ParameterType))
            .Append(method.ReturnType)
            .Where(type => type is not null);

    private static IEnumerable<string> InInstruction(Instruction instruction, OurCode code) => instruction switch
    {
        // Even a string literal is allocated anew each time.
        { OpCode.Code: Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr } => [$"{instruction.OpCode} {instruction.Operand}"],
        { Operand: MethodReference callee } when code.NamedBy(instruction) is null && !Harmless.Any(callee.FullName.Contains) =>
            [$"a call to {callee.FullName}, which may allocate"],
        _ when code.NamedBy(instruction) is { IsRuntime: true } && !code.TargetsOf(instruction).Any() => ["a delegate of unknown target"],
        _ => [],
    };
}
