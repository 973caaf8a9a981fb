using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace SmcRobot.Benchmarks.Mutants;

/// <summary>One change to the compiled code of a type that runs on the board. It throws if what it would change is not there.</summary>
internal sealed record Mutation(Type Target, Action<TypeDefinition> Change)
{
    /// <summary>The method does nothing, or only returns this.</summary>
    public static Mutation Returns(Type target, string method, int? value = null) => new(target, type =>
    {
        MethodDefinition changed = type.Methods.Single(each => each.Name == method);
        changed.DebugInformation.Scope = null;
        changed.Body = new MethodBody(changed);
        ILProcessor code = changed.Body.GetILProcessor();
        if (value is { } constant)
        {
            code.Emit(OpCodes.Ldc_I4, constant);
        }

        code.Emit(OpCodes.Ret);
    });

    /// <summary>The field always reads as this.</summary>
    public static Mutation Reads(Type target, string field, float value) => new(target, type =>
    {
        FieldDefinition changed = type.Fields.Single(each => each.Name == field);
        foreach (MethodBody body in type.Methods.Where(method => method.HasBody).Select(method => method.Body))
        {
            body.SimplifyMacros();
            foreach (Instruction read in body.Instructions.Where(each => each.OpCode == OpCodes.Ldfld && each.Operand == changed).ToArray())
            {
                (read.OpCode, read.Operand) = (OpCodes.Pop, null);
                body.GetILProcessor().InsertAfter(read, Instruction.Create(OpCodes.Ldc_R4, value));
            }
        }
    });

    /// <summary>A constant of the method has another value.</summary>
    public static Mutation Swaps<T>(Type target, string method, T constant, T other) => new(target, type =>
    {
        MethodBody body = type.Methods.Single(each => each.Name == method).Body;
        body.SimplifyMacros();
        body.Instructions.First(each => Equals(each.Operand, constant)).Operand = other;
    });

    /// <summary>A method of the firmware first wastes this much of the board's time.</summary>
    public static Mutation Wastes(Type target, string method, long microseconds) => new(target, type =>
    {
        TypeDefinition clock = type.Module.GetType(typeof(Firmware.Drivers.Clock).FullName);
        MethodDefinition OfClock(string name) => clock.Methods.Single(each => each.Name == name);
        Instruction[] spin =
        [
            Instruction.Create(OpCodes.Call, OfClock(nameof(Firmware.Drivers.Clock.Microseconds))),
            Instruction.Create(OpCodes.Ldc_I8, microseconds),
            Instruction.Create(OpCodes.Add),
            Instruction.Create(OpCodes.Call, OfClock(nameof(Firmware.Drivers.Clock.SpinUntil))),
            Instruction.Create(OpCodes.Pop),
        ];
        MethodBody body = type.Methods.Single(each => each.Name == method).Body;
        Instruction first = body.Instructions[0];
        Array.ForEach(spin, instruction => body.GetILProcessor().InsertBefore(first, instruction));
    });
}
