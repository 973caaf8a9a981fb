using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SmcRobot.Rewriter;

/// <summary>
/// Finds the calls that a running robot makes in every period. Such a period allocates nothing and throws nothing, whereas starting
/// a run, saving a file and falling back all allocate. So a call is hot if the loop can make it, and return, without doing either.
/// </summary>
internal sealed class HotPaths
{
    private readonly OurCode _code;
    private readonly Dictionary<MethodDefinition, HashSet<Instruction>?> _steady = [];
    private readonly HashSet<MethodDefinition> _allocating;
    private readonly HashSet<Instruction> _repeated;
    private readonly ILookup<MethodDefinition?, Instruction> _calls;

    public HotPaths(OurCode code, MethodDefinition period)
    {
        _code = code;
        IEnumerable<Instruction> SteadyCalls(MethodDefinition method) => SteadyCodeOf(method)!.Where(Il.IsCall);
        Calls = [.. Il.Reach([period], method => SteadyCalls(method).SelectMany(code.TargetsOf)).SelectMany(SteadyCalls)];
        _calls = Calls.ToLookup(code.NamedBy);
        _repeated = Il.Reach(Calls.Where(Il.IsInALoop), call => code.TargetsOf(call).SelectMany(SteadyCalls));

        ILookup<MethodDefinition, MethodDefinition> callers = code.Methods
            .SelectMany(caller => caller.Body.Instructions.SelectMany(code.TargetsOf), (caller, callee) => (caller, callee))
            .ToLookup(call => call.callee, call => call.caller);
        _allocating = Il.Reach(code.Methods.Where(method => method.Body.Instructions.Any(Allocates)), method => callers[method]);
    }

    public HashSet<Instruction> Calls { get; }

    public int CountOfCallsTo(MethodDefinition method) => _calls[method].Count();

    /// <summary>Whether a hot call is in a loop, or in a method that is called from one.</summary>
    public bool IsInALoop(Instruction call) => _repeated.Contains(call);

    /// <summary>Whether a period calls the method, and never from a loop.</summary>
    public bool RunsOncePerPeriod(MethodDefinition method) => _calls[method].Any() && !_calls[method].Any(IsInALoop);

    /// <summary>Whether the method, or anything that it calls, may allocate on some path.</summary>
    public bool MayAllocate(MethodDefinition method) => _allocating.Contains(method);

    private static bool Allocates(Instruction instruction) => instruction.OpCode.Code is Code.Newobj or Code.Newarr;

    /// <summary>The instructions on the ways through a method that allocate nothing. Null while they are being worked out.</summary>
    private HashSet<Instruction>? SteadyCodeOf(MethodDefinition method)
    {
        if (_steady.TryAdd(method, null))
        {
            HashSet<Instruction> reached = Il.Reach([method.Body.Instructions[0]], each => IsSteady(each) ? each.Successors() : []);
            ILookup<Instruction, Instruction> before = reached.Where(IsSteady)
                .SelectMany(Il.Successors, (first, then) => (first, then))
                .ToLookup(step => step.then, step => step.first);
            _steady[method] = Il.Reach(reached.Where(each => each.OpCode == OpCodes.Ret), each => before[each]);
        }

        return _steady[method];
    }

    private bool IsSteady(Instruction instruction)
    {
        MethodDefinition[] targets = [.. _code.TargetsOf(instruction)];
        return !Allocates(instruction) && (targets.Length == 0 || targets.Any(target => SteadyCodeOf(target) is not { Count: 0 }));
    }
}
