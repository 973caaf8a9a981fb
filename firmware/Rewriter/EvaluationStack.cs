using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>For each instruction of a method, which instructions pushed the values that are then on the stack.</summary>
internal sealed class EvaluationStack
{
    // A null stands for a value that comes from different instructions on different paths, or for a caught exception.
    private readonly Dictionary<Instruction, Instruction?[]> _before = [];
    private readonly MethodBody _body;
    private readonly HashSet<Instruction?> _shared = [];

    public EvaluationStack(MethodBody body)
    {
        _body = body;
        var waiting = new Stack<(Instruction, Instruction?[])>([(body.Instructions[0], [])]);
        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            bool catches = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;
            waiting.Push((handler.HandlerStart, catches ? [null] : []));
            if (handler.FilterStart is { } filter)
            {
                waiting.Push((filter, [null]));
            }
        }

        while (waiting.TryPop(out (Instruction At, Instruction?[] Values) arrival))
        {
            if (Merge(arrival.At, arrival.Values))
            {
                Array.ForEach(arrival.At.Successors(), next => waiting.Push((next, After(arrival.At))));
            }
        }

        _shared.UnionWith(_before.Keys.SelectMany(TakenBy).GroupBy(source => source).SelectMany(uses => uses.Skip(1)));
    }

    public int MostValues => _before.Values.Max(values => values.Length);

    private bool HoldsValuesAcrossAJump => _before.Keys.SelectMany(Il.JumpTargets).Any(target => _before[target].Length > 0);

    /// <summary>
    /// Cecil and the metadata processor lose count of the stack across some jumps, and the runtime trusts their count. So a method
    /// with such a jump gets an end that never runs, and that pushes as many values as the stack can ever hold.
    /// </summary>
    public static void ShowDepth(MethodBody body)
    {
        var stack = new EvaluationStack(body);
        if (stack.HoldsValuesAcrossAJump)
        {
            Instruction start = Il.Make(OpCodes.Ldnull);
            body.Instructions.Add(start);
            OpCode[] rest = [OpCodes.Throw, .. Enumerable.Repeat(OpCodes.Ldnull, stack.MostValues), OpCodes.Throw];
            Array.ForEach(rest, body.GetILProcessor().Emit);
            body.ExceptionHandlers.ToList().ForEach(handler => handler.HandlerEnd ??= start);
        }
    }

    /// <summary>For each argument of a call, the one instruction that pushes it for this call alone; otherwise null.</summary>
    public Instruction?[] SourcesOf(Instruction call) => [.. TakenBy(call).Select(source => _shared.Contains(source) ? null : source)];

    private static int Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => ReturnsValue((IMethodSignature)instruction.Operand) ? 1 : 0,
        _ => 1,
    };

    private static bool ReturnsValue(IMethodSignature method) => method.ReturnType.GetElementType().MetadataType != MetadataType.Void;

    private int Pops(Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.PopAll => _before[instruction].Length,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee =>
            callee.Parameters.Count + (callee.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0),
        StackBehaviour.Varpop => ReturnsValue(_body.Method) ? 1 : 0,

        // The other names list their operands, as Popref_popi does.
        var listed => listed.ToString().Split('_').Length,
    };

    private Instruction?[] TakenBy(Instruction instruction) => _before[instruction][^Pops(instruction)..];

    private Instruction?[] After(Instruction instruction) =>
        [.. _before[instruction][..^Pops(instruction)], .. Enumerable.Repeat(instruction, Pushes(instruction))];

    /// <returns>Whether that taught anything new.</returns>
    private bool Merge(Instruction at, Instruction?[] values)
    {
        if (_before.TryAdd(at, values))
        {
            return true;
        }

        Instruction?[] known = _before[at];
        _shared.UnionWith(known.Zip(values).Where(pair => pair.First != pair.Second).SelectMany(pair => new[] { pair.First, pair.Second }));
        _before[at] = [.. known.Zip(values, (one, other) => one == other ? one : null)];
        return !_before[at].SequenceEqual(known);
    }
}
