using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace SmcRobot.Rewriter;

/// <summary>
/// Drops the numbers and texts that objects hold only for a PC to read, such as each setting's description. A field takes 12 bytes
/// of the heap. One that holds any other object stays, since it may be there to keep that object alive.
/// </summary>
internal static class UnreadFields
{
    public static void Rewrite(OurCode code)
    {
        HashSet<FieldDefinition> unread = [.. code.Types.Where(type => !type.IsValueType).SelectMany(type => type.Fields).Where(IsPlain)];
        unread.ExceptWith(code.Methods.SelectMany(method => method.Body.Instructions)
            .Where(instruction => instruction.OpCode != OpCodes.Stfld)
            .Select(FieldOf)
            .OfType<FieldDefinition>());

        foreach (MethodBody body in code.Methods.Select(method => method.Body))
        {
            body.SimplifyMacros();
            foreach (Instruction store in body.Instructions.Where(each => FieldOf(each) is { } field && unread.Contains(field)).ToList())
            {
                body.Replace(store, [Il.Make(OpCodes.Pop), Il.Make(OpCodes.Pop)]);
            }

            body.Tidy();
            body.OptimizeMacros();
        }

        unread.ToList().ForEach(field => field.DeclaringType.Fields.Remove(field));
    }

    private static bool IsPlain(FieldDefinition field) =>
        !field.IsStatic && (field.FieldType.IsPrimitive || field.FieldType.MetadataType == MetadataType.String);

    private static FieldDefinition? FieldOf(Instruction instruction) => (instruction.Operand as FieldReference)?.Resolve();
}
