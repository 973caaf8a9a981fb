using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>Replaces calls in one method by copies of the code that they call. Both must be in Cecil's simplified form.</summary>
/// <param name="forgetsObjects">
/// Whether each copy ends by clearing its locals that hold objects. Left there, one could keep the old controller alive while a
/// fall-back builds the new one, and the heap has no room for two.
/// </param>
internal sealed class Splicer(MethodBody body, bool forgetsObjects)
{
    private readonly ModuleDefinition _module = body.Method.Module;

    // No two copies run at once, so they all draw on these. The interpreter sets up each local whenever its method is called.
    private readonly List<VariableDefinition> _slots = [];
    private readonly List<VariableDefinition> _taken = [];
    private EvaluationStack? _stack;

    /// <summary>Why a method's code cannot be copied into another's, or null if it can.</summary>
    public static string? ObstacleIn(MethodDefinition callee)
    {
        TypeReference[] types =
        [
            callee.DeclaringType,
            .. callee.Parameters.Select(parameter => parameter.ParameterType),
            .. callee.Body.Variables.Select(local => local.VariableType),
        ];
        return callee.Body.HasExceptionHandlers || callee.IsSynchronized ? "it has a try block or a lock"
            : callee.HasGenericParameters || callee.DeclaringType.HasGenericParameters ? "it is generic"
            : types.Any(type => type.IsPinned || (type.IsValueType && !type.IsPrimitive && !type.Resolve().IsEnum)) ? "it holds a struct"
            : null;
    }

    public void Splice(Instruction call, MethodDefinition callee)
    {
        // What feeds one call is not changed by replacing another, so the stack is worked out only once.
        _stack ??= new EvaluationStack(body);
        _taken.Clear();
        ParameterDefinition[] parameters = callee.HasThis ? [callee.Body.ThisParameter, .. callee.Parameters] : [.. callee.Parameters];
        var loads = callee.Body.Variables.ToDictionary(object (local) => local, local => Load(local.VariableType));
        List<ParameterDefinition> onStack = [];
        foreach ((ParameterDefinition parameter, Instruction? source) in parameters.Zip(_stack.SourcesOf(call)))
        {
            if (source is not null && UsesOf(parameter, callee).All(IsLoadOfArgument) && GivesTheSameLater(source, call))
            {
                loads[parameter] = Il.Make(source.OpCode, source.Operand);
                source.Become(OpCodes.Nop);
            }
            else
            {
                onStack.Add(parameter);
            }
        }

        // Arguments that the callee begins by loading, and never uses again, are already where it wants them.
        int inPlace = onStack.Zip(callee.Body.Instructions).TakeWhile(pair => IsOnlyUse(pair.Second, pair.First, callee)).Count();
        onStack[inPlace..].ForEach(parameter => loads[parameter] = Load(parameter.ParameterType));
        IEnumerable<Instruction> stores = onStack[inPlace..].Select(parameter => Il.Make(OpCodes.Stloc, loads[parameter].Operand));
        body.Replace(call, [.. stores.Reverse(), .. Copy([.. callee.Body.Instructions.Skip(inPlace)], loads), .. Forgetting()]);
    }

    private static bool IsLoadOfArgument(Instruction instruction) => instruction.OpCode == OpCodes.Ldarg;

    private static IEnumerable<Instruction> UsesOf(object variable, MethodDefinition method) =>
        method.Body.Instructions.Where(instruction => instruction.Operand == variable);

    private static bool IsOnlyUse(Instruction instruction, ParameterDefinition parameter, MethodDefinition callee) =>
        IsLoadOfArgument(instruction)
        && UsesOf(parameter, callee).SequenceEqual([instruction])
        && !callee.Body.Instructions.SelectMany(Il.JumpTargets).Contains(instruction);

    private static bool HoldsObject(TypeReference type) => !type.IsValueType && !type.IsPrimitive;

    /// <summary>Whether an instruction that pushes an argument may be repeated inside the callee instead.</summary>
    private bool GivesTheSameLater(Instruction source, Instruction call)
    {
        if (source.OpCode.Code is not (Code.Ldloc or Code.Ldarg))
        {
            return source.OpCode.Code is Code.Ldc_I4 or Code.Ldc_I8 or Code.Ldc_R4 or Code.Ldc_R8 or Code.Ldnull or Code.Ldloca;
        }

        return !UsesOf(source.Operand, body.Method).Any(use => use.OpCode.Code is Code.Ldloca or Code.Ldarga)
            && !Il.Reach([source], each => each == call ? [] : each.Successors())
                .Any(each => each.Operand == source.Operand && each.OpCode.Code is Code.Stloc or Code.Starg);
    }

    /// <summary>Takes a slot for this copy, and gives the instruction that loads it. Any object fits in a slot for objects.</summary>
    private Instruction Load(TypeReference type)
    {
        type = HoldsObject(type) && !type.IsByReference ? _module.TypeSystem.Object : _module.ImportReference(type);
        VariableDefinition? slot = _slots.Except(_taken).FirstOrDefault(free => free.VariableType.FullName == type.FullName);
        if (slot is null)
        {
            slot = new VariableDefinition(type);
            _slots.Add(slot);
            body.Variables.Add(slot);
            body.InitLocals = true;
        }

        _taken.Add(slot);
        return Il.Make(OpCodes.Ldloc, slot);
    }

    private List<Instruction> Copy(List<Instruction> code, Dictionary<object, Instruction> loads)
    {
        Instruction end = Il.Make(OpCodes.Nop);
        Dictionary<Instruction, Instruction> copies = code.ToDictionary(original => original, _ => Il.Make(OpCodes.Nop));
        foreach (Instruction original in code)
        {
            Instruction? load = original.Operand is VariableDefinition or ParameterDefinition ? loads[original.Operand] : null;
            (OpCode opCode, object? operand) = original.OpCode.Code switch
            {
                Code.Ret => (OpCodes.Br, end),
                Code.Ldarg or Code.Ldloc => (load!.OpCode, load.Operand),
                Code.Starg or Code.Stloc => (OpCodes.Stloc, load!.Operand),
                Code.Ldarga or Code.Ldloca => (OpCodes.Ldloca, load!.Operand),
                _ => (original.OpCode, original.OperandIn(_module, target => copies[target])),
            };
            copies[original].Become(opCode, operand);
        }

        return [.. code.Select(original => copies[original]), end];
    }

    private IEnumerable<Instruction> Forgetting() => _taken
        .Where(slot => forgetsObjects && HoldsObject(slot.VariableType))
        .SelectMany(slot => new[] { Il.Make(OpCodes.Ldnull), Il.Make(OpCodes.Stloc, slot) });
}
