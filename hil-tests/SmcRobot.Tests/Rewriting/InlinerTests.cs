using Mono.Cecil;
using Mono.Cecil.Cil;
using SmcRobot.Rewriter;

namespace SmcRobot.Tests.Rewriting;

public class InlinerTests
{
    private static readonly RewrittenSpecimen Awkward = new(typeof(AwkwardCalls));
    private static readonly RewrittenSpecimen Mixed = new(typeof(HotAndCold));

    [Fact]
    public void AwkwardCallsAreAllInlinedAndGiveWhatTheyGave()
    {
        int[] inputs = [.. Enumerable.Range(-20, 41), 255, 256, int.MaxValue, int.MinValue];

        Assert.Equal([".cctor", "Period"], Awkward.Kept);
        Assert.Equal(inputs.Select(AwkwardCalls.Period), inputs.Select(input => (int)Awkward.Run(input)));
    }

    // The most that one copy needs is two numbers, or a reference, a byte or an object.
    [Fact]
    public void CopiesShareTheirLocals()
    {
        int own = typeof(AwkwardCalls).GetMethod("Period").GetMethodBody().LocalVariables.Count;

        Assert.InRange(Awkward.Method("Period").Body.Variables.Count - own, 1, 5);
    }

    [Fact]
    public void CodeThatNeverRunsShowsTheMetadataProcessorHowDeepTheStackGets()
    {
        int pushes = Awkward.CodeOf("Period").SkipLast(1).Reverse().TakeWhile(each => each.OpCode == OpCodes.Ldnull).Count();

        Assert.InRange(pushes, 3, 12);
        Assert.Equal(new EvaluationStack(Awkward.Method("Period").Body).MostValues, pushes);
    }

    [Fact]
    public void OnlyWhatAPeriodDoesWithoutAllocatingIsInlined()
    {
        Assert.DoesNotContain("Hot", Mixed.Kept);
        Assert.Contains("OnlyBeforeAllocating", Mixed.Kept);
        Assert.Contains("OnlyAfterAllocating", Mixed.Kept);
        Assert.Equal([.. Enumerable.Range(0, 9).Select(HotAndCold.Period)], Enumerable.Range(0, 9).Select(input => (int)Mixed.Run(input)));
    }

    [Fact]
    public void ItSaysWhichHotCallsItLeftAlone()
    {
        Assert.Equal(
            [
                "HotAndCold.Guarded is not inlined, because it has a try block or a lock.",
                "HotAndCold.Recursive is not inlined, because it is recursive.",
                "HotAndCold.WithStruct is not inlined, because it holds a struct.",
            ],
            Mixed.Remarks.Notes);
        Assert.Empty(Mixed.Remarks.Warnings);
    }

    [Fact]
    public void ACopyLetsGoOfItsObjectsWhereTheCallerMayAllocate()
    {
        static int Clearings(RewrittenSpecimen specimen) => specimen.CodeOf("Period")
            .Count(each => each.OpCode == OpCodes.Ldnull && each.Next.OpCode.Name.StartsWith("stloc", StringComparison.Ordinal));

        Assert.Equal(1, Clearings(Mixed));
        Assert.Equal(0, Clearings(Awkward));
    }

    [Fact]
    public void WhatCannotBeReachedIsDroppedAndWhatIsCalledVirtuallyIsKept()
    {
        Assert.DoesNotContain("NeverCalled", Mixed.Kept);
        Assert.DoesNotContain(Mixed.Types, type => type.Name == nameof(AwkwardCalls));
        Assert.Contains(Mixed.Types.Single(type => type.Name == "Square").Methods, method => method.Name == "Of");
    }

    [Fact]
    public void AFieldThatIsNeverReadIsDroppedUnlessItHoldsAnObject() => Assert.Equal(
        ["<KeptAlive>k__BackingField", "<Value>k__BackingField"],
        Awkward.Types.Single(type => type.Name == "Counter").Fields.Select(field => field.Name));

    [Fact]
    public void ALoopReadsItsObjectsReadOnlyFieldsFromLocals()
    {
        var specimen = new RewrittenSpecimen(typeof(LoopOverFields));
        IEnumerable<Instruction> readsInTheLoop = specimen.CodeOf("Period").Where(each => each.OpCode == OpCodes.Ldfld && each.IsInALoop());

        Assert.Equal(["_sum"], readsInTheLoop.Select(read => ((FieldReference)read.Operand).Name).Distinct());
        Assert.Equal([LoopOverFields.Period(), LoopOverFields.Period()], new[] { (int)specimen.Run(), (int)specimen.Run() });
    }

    [Fact]
    public void WithoutThePeriodsMethodItWarnsAndInlinesNothing()
    {
        var remarks = new Remarks();

        Assert.Equal(0, Inliner.Rewrite(new OurCode([new TypeDefinition("", "Empty", default)]), "Renamed.Period", remarks));
        Assert.Equal(["nothing is inlined, because there is no method Renamed.Period."], remarks.Warnings);
    }
}
