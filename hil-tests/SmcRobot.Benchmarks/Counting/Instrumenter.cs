using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using SmcRobot.Rewriter;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>Rewrites compiled code so that each basic block adds its own length to the <see cref="Meter"/>.</summary>
internal static class Instrumenter
{
    public static void Instrument(OurCode code)
    {
        int blocks = 0;
        foreach (MethodBody body in code.Methods.Select(method => method.Body))
        {
            Instruction CallOf(string name) => Il.Make(OpCodes.Call, body.Method.Module.ImportReference(typeof(Meter).GetMethod(name)));

            // Short branches would overflow once the counting is added.
            body.SimplifyMacros();
            foreach (List<Instruction> block in BasicBlocks(body))
            {
                Instruction[] calls = [.. block.Where(each => each.IsCall() || each.OpCode == OpCodes.Newobj)];
                Instruction[] libraryCalls = [.. calls.Where(call => code.NamedBy(call) is null)];

                // The simulated robot uses the core too, and runs inside the stand-ins.
                foreach (Instruction call in libraryCalls.Where(IsOfAStandIn))
                {
                    body.Replace(call, [CallOf(nameof(Meter.Pause)), Il.Make(call.OpCode, call.Operand), CallOf(nameof(Meter.Resume))]);
                }

                int[] counts = [blocks++, block.Count, calls.Length, libraryCalls.Length];
                Instruction first = Il.Make(block[0].OpCode, block[0].Operand);
                body.Replace(block[0], [.. counts.Select(count => Il.Make(OpCodes.Ldc_I4, count)), CallOf(nameof(Meter.Add)), first]);
            }

            EvaluationStack.ShowDepth(body);
        }
    }

    private static bool IsOfAStandIn(Instruction call) => call.Operand is MethodDefinition;

    private static List<List<Instruction>> BasicBlocks(MethodBody body)
    {
        HashSet<Instruction> leaders = [body.Instructions[0], .. body.Instructions.SelectMany(Il.JumpTargets)];
        leaders.UnionWith(body.Instructions.Where(each => !each.Successors().SequenceEqual([each.Next])).Select(each => each.Next));

        List<List<Instruction>> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (leaders.Contains(instruction))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(instruction);
        }

        return blocks;
    }
}
