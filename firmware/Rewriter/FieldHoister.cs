using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>
/// Reading a field costs the interpreter as much as reading four locals. So where a loop reads one of its own object's read-only
/// fields, the method copies that to a local as it begins.
/// </summary>
internal static class FieldHoister
{
    public static void Rewrite(MethodBody body)
    {
        // A constructor is still writing its read-only fields.
        if (!body.Method.HasThis || body.Method.IsConstructor || body.Method.DeclaringType.IsValueType)
        {
            return;
        }

        HashSet<Instruction> targets = [.. body.Instructions.SelectMany(Il.JumpTargets)];
        IEnumerable<Instruction> reads = body.Instructions.Where(each => ReadsOwnFixedField(each, body) && !targets.Contains(each));
        foreach (IGrouping<FieldDefinition, Instruction> field in reads.GroupBy(read => (FieldDefinition)read.Operand).ToList())
        {
            if (field.Any(Il.IsInALoop))
            {
                Hoist(field.Key, field, body);
            }
        }

        body.Tidy();
    }

    private static bool ReadsOwnFixedField(Instruction instruction, MethodBody body) =>
        instruction is { OpCode.Code: Code.Ldfld, Operand: FieldDefinition { IsInitOnly: true } field, Previous.OpCode.Code: Code.Ldarg }
        && instruction.Previous.Operand == body.ThisParameter
        && (field.FieldType.IsPrimitive || !field.FieldType.IsValueType);

    private static void Hoist(FieldDefinition field, IEnumerable<Instruction> reads, MethodBody body)
    {
        var local = new VariableDefinition(field.FieldType);
        body.Variables.Add(local);
        foreach (Instruction read in reads)
        {
            read.Previous.Become(OpCodes.Nop);
            read.Become(OpCodes.Ldloc, local);
        }

        body.Instructions.Insert(0, Il.Make(OpCodes.Stloc, local));
        body.Instructions.Insert(0, Il.Make(OpCodes.Ldfld, field));
        body.Instructions.Insert(0, Il.Make(OpCodes.Ldarg, body.ThisParameter));
    }
}
