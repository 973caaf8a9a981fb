using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace SmcRobot.Rewriter;

/// <summary>
/// Chooses the calls to replace by the code that they call. On an ESP32 a call costs about ten misses of the flash cache, and each
/// 16 instructions of a second copy cost one. So it takes tiny methods anywhere, and hot ones that would not be copied much.
/// </summary>
internal sealed class Inliner
{
    /// <summary>The firmware's loop calls this once a period. It is never inlined itself, so no local outlives a period.</summary>
    public const string Period = "SmcRobot.Firmware.Application.RunPeriod";

    // In instructions. A tiny method takes no more room than a call to it. A small one is worth a copy at every hot call, and a
    // middling one at every such call in a loop. One beyond the largest gains little, and gives its caller more locals to set up.
    private const int Tiny = 4;
    private const int Small = 14;
    private const int Middling = 60;
    private const int Largest = 400;
    private const int MostCopied = 100;

    // The interpreter's format has 16 bits for a jump and for a place in an assembly's code, and 8 for the count of a method's locals.
    // The sizes here are those of ordinary IL, which is longer by about a quarter.
    private const int MostMethodBytes = 30_000;
    private const int MostAssemblyBytes = 76_000;
    private const int MostLocals = 100;

    private readonly OurCode _code;
    private readonly HotPaths _hot;
    private readonly Remarks _remarks;
    private readonly ILookup<MethodDefinition?, Instruction> _usesOf;
    private readonly Dictionary<ModuleDefinition, int> _room;
    private readonly Dictionary<MethodDefinition, bool> _isFinished = [];
    private int _inlined;

    private Inliner(OurCode code, MethodDefinition period, List<MethodDefinition> methods, Remarks remarks)
    {
        _code = code;
        _remarks = remarks;
        _hot = new HotPaths(code, period);
        _usesOf = methods.SelectMany(method => method.Body.Instructions).ToLookup(code.NamedBy);
        _room = methods.GroupBy(method => method.Module).ToDictionary(all => all.Key, all => MostAssemblyBytes - all.Sum(BytesOf));
    }

    /// <param name="period">The full name of the method that runs one period.</param>
    /// <returns>How many calls it replaced.</returns>
    public static int Rewrite(OurCode code, string period, Remarks remarks)
    {
        if (code.Methods.FirstOrDefault(method => $"{method.DeclaringType.FullName}.{method.Name}" == period) is not { } root)
        {
            remarks.Warnings.Add($"nothing is inlined, because there is no method {period}.");
            return 0;
        }

        // Code that the loop's class never reaches is left as it is, and its calls do not count.
        List<MethodDefinition> methods = [.. code.Methods.Where(Trimmer.NeededBy(root.DeclaringType.Methods, code).Contains)];
        var inliner = new Inliner(code, root, methods, remarks);
        methods.ForEach(method => method.Body.SimplifyMacros());
        methods.ForEach(inliner.Visit);
        methods.ForEach(method => EvaluationStack.ShowDepth(method.Body));
        methods.ForEach(method => method.Body.OptimizeMacros());
        return inliner._inlined;
    }

    private static int BytesOf(MethodDefinition method) =>
        method.Body.Instructions.Sum(each => each.Operand is VariableDefinition or ParameterDefinition or int ? 1 : each.GetSize());

    /// <summary>Callees come first, so that each is copied with its own calls already replaced.</summary>
    private void Visit(MethodDefinition caller)
    {
        if (!_isFinished.TryAdd(caller, false))
        {
            return;
        }

        // Beforehand too, since an argument that is in a local need not be copied.
        HoistFields(caller);
        var splicer = new Splicer(caller.Body, forgetsObjects: _hot.MayAllocate(caller));
        foreach (Instruction call in caller.Body.Instructions.Where(Il.IsCall).ToList())
        {
            if (_code.NamedBy(call) is not { HasBody: true, IsVirtual: false, IsConstructor: false } callee)
            {
                continue;
            }

            Visit(callee);
            if (IsWorthIt(call, callee) && IsPossible(call, caller, callee))
            {
                splicer.Splice(call, callee);
                _room[caller.Module] -= Growth(caller, callee);
                _inlined++;
            }
        }

        caller.Body.Tidy();
        HoistFields(caller);
        _isFinished[caller] = true;
    }

    private void HoistFields(MethodDefinition method)
    {
        if (_hot.RunsOncePerPeriod(method) && !_hot.MayAllocate(method))
        {
            FieldHoister.Rewrite(method.Body);
        }
    }

    private bool IsWorthIt(Instruction call, MethodDefinition callee)
    {
        int size = callee.Body.Instructions.Count;

        // The original stays too if anything but a hot call needs it.
        int hotCalls = _hot.CountOfCallsTo(callee);
        int extraCopies = _usesOf[callee].Count() > hotCalls ? hotCalls : hotCalls - 1;
        bool pays = size <= (_hot.IsInALoop(call) ? Middling : Small) || (size <= Largest && size * extraCopies <= MostCopied);
        return size <= Tiny || (pays && _hot.Calls.Contains(call));
    }

    private bool IsPossible(Instruction call, MethodDefinition caller, MethodDefinition callee)
    {
        string? obstacle = _isFinished[callee] ? Splicer.ObstacleIn(callee) : "it is recursive";
        if (obstacle is not null && _hot.Calls.Contains(call))
        {
            _remarks.Notes.Add($"{callee.DeclaringType.Name}.{callee.Name} is not inlined, because {obstacle}.");
        }

        return obstacle is null && HasRoom(caller, callee);
    }

    private bool HasRoom(MethodDefinition caller, MethodDefinition callee)
    {
        if (Growth(caller, callee) > Math.Max(0, _room[caller.Module]))
        {
            _remarks.Warnings.Add($"some calls are not inlined, because {caller.Module.Name} is full.");
            return false;
        }

        return caller.Body.Variables.Count + callee.Body.Variables.Count <= MostLocals
            && BytesOf(caller) + BytesOf(callee) <= MostMethodBytes;
    }

    // A method that has lost its only call is dropped afterwards.
    private int Growth(MethodDefinition caller, MethodDefinition callee) =>
        callee.Body.Instructions.Count <= Tiny || (_usesOf[callee].Count() == 1 && callee.Module == caller.Module) ? 0 : BytesOf(callee);
}
