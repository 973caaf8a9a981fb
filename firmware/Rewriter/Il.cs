using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>Small questions about instructions, and small changes to them.</summary>
internal static class Il
{
    public static bool IsCall(this Instruction instruction) => instruction.OpCode.Code is Code.Call or Code.Callvirt;

    public static Instruction[] JumpTargets(this Instruction instruction) =>
        instruction.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] };

    /// <summary>What may run next, if nothing is thrown.</summary>
    public static Instruction[] Successors(this Instruction instruction) =>
        instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw
            ? instruction.JumpTargets()
            : [.. instruction.JumpTargets(), instruction.Next];

    public static bool IsInALoop(this Instruction instruction) => Reach(instruction.Successors(), Successors).Contains(instruction);

    /// <summary>Changes an instruction in place, so that jumps to it still lead there.</summary>
    public static void Become(this Instruction instruction, OpCode opCode, object? operand = null) =>
        (instruction.OpCode, instruction.Operand) = (opCode, operand);

    public static Instruction Make(OpCode opCode, object? operand = null)
    {
        var instruction = Instruction.Create(OpCodes.Nop);
        instruction.Become(opCode, operand);
        return instruction;
    }

    /// <summary>Leaves a no-op for the jumps that led to the old instruction, and puts the new ones after it.</summary>
    public static void Replace(this MethodBody body, Instruction old, IEnumerable<Instruction> replacement)
    {
        int at = body.Instructions.IndexOf(old);
        old.Become(OpCodes.Nop);
        foreach (Instruction instruction in replacement)
        {
            body.Instructions.Insert(++at, instruction);
        }
    }

    /// <summary>Removes the no-ops, and the jumps to the very next instruction.</summary>
    public static void Tidy(this MethodBody body)
    {
        static Instruction Past(Instruction instruction) => instruction?.OpCode == OpCodes.Nop ? Past(instruction.Next) : instruction!;

        foreach (Instruction jump in body.Instructions.Where(instruction => instruction.OpCode == OpCodes.Br).Reverse())
        {
            if (Past((Instruction)jump.Operand) == Past(jump.Next))
            {
                jump.Become(OpCodes.Nop);
            }
        }

        body.Retarget(Past);
        foreach (Instruction nop in body.Instructions.Where(instruction => instruction.OpCode == OpCodes.Nop).ToList())
        {
            body.Instructions.Remove(nop);
        }
    }

    /// <summary>The operand as another module must name it, with its jumps sent elsewhere.</summary>
    public static object? OperandIn(this Instruction instruction, ModuleDefinition module, Func<Instruction, Instruction> target) =>
        instruction.Operand switch
        {
            Instruction one => target(one),
            Instruction[] many => many.Select(target).ToArray(),
            MethodReference method => method.Resolve() is { } own && own.Module == module ? own : module.ImportReference(method),
            FieldReference field => field.Resolve() is { } own && own.Module == module ? own : module.ImportReference(field),
            TypeReference type => module.ImportReference(type),
            var other => other,
        };

    /// <summary>All that can be reached from the starts, and the starts themselves.</summary>
    public static HashSet<T> Reach<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next)
    {
        HashSet<T> reached = [];
        var waiting = new Stack<T>(starts);
        while (waiting.TryPop(out T? item))
        {
            foreach (T other in reached.Add(item) ? next(item) : [])
            {
                waiting.Push(other);
            }
        }

        return reached;
    }

    private static void Retarget(this MethodBody body, Func<Instruction, Instruction> target)
    {
        foreach (Instruction jump in body.Instructions.Where(instruction => instruction.JumpTargets().Length > 0))
        {
            jump.Operand = jump.OperandIn(body.Method.Module, target);
        }

        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            (handler.TryStart, handler.TryEnd) = (target(handler.TryStart), target(handler.TryEnd));
            (handler.HandlerStart, handler.HandlerEnd) = (target(handler.HandlerStart), target(handler.HandlerEnd));
            handler.FilterStart = target(handler.FilterStart);
        }
    }
}
