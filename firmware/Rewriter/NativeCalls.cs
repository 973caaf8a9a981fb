using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace SmcRobot.Rewriter;

/// <summary>
/// Calls a library's native method in place of its managed wrapper, which takes a lock or copies a struct. The natives are private,
/// but the interpreter does not check that. Doing without the locks is safe only while the firmware stays on one thread.
/// </summary>
internal static class NativeCalls
{
    private static readonly Shortcut[] Shortcuts =
    [
        new("GpioPulseCounter.Read", "GpioPulseCounter", "GpioPulseCount NativeRead(Boolean)") { AddsFalse = true },
        new("GpioController.Read", "GpioController", "Byte NativeRead(Int32)") { TakesCast = true },
        new("HighResTimer.GetCurrent", "HighResTimer", "UInt64 NativeGetCurrent()"),
        new("PwmChannel.set_DutyCycle", "PwmChannel", "Void NativeSetActiveDutyCyclePercentage(Double)"),
        new("I2cDevice.WriteRead", "I2cDevice", "I2cTransferResult NativeTransmit(SpanByte, SpanByte)"),
        new("AdcChannelBase.ReadValue", "AdcChannel", "Int32 NativeReadValue()"),
    ];

    /// <returns>How many calls it changed.</returns>
    public static int Rewrite(OurCode code, Remarks remarks) => code.Methods.Sum(method => Rewrite(method.Body, remarks));

    private static int Rewrite(MethodBody body, Remarks remarks)
    {
        int changed = 0;
        body.SimplifyMacros();
        foreach (Instruction call in body.Instructions.ToList().Where(Il.IsCall))
        {
            var wrapper = (MethodReference)call.Operand;
            if (Array.Find(Shortcuts, known => known.Wrapper == NameOf(wrapper)) is not { } shortcut)
            {
                continue;
            }

            MethodDefinition? native = NativeBehind(wrapper, shortcut);
            if (native is null || (shortcut.TakesCast && !IsFollowedByCastToInt(body, call)))
            {
                string reason = native is null ? $"its library has no `{shortcut.Native}`" : "its result is not cast to int at once";
                remarks.Warnings.Add($"{NameOf(body.Method)} still calls {shortcut.Wrapper}, which is slower, because {reason}.");
                continue;
            }

            if (shortcut.TakesCast)
            {
                call.Next.Become(OpCodes.Nop);
            }

            Instruction direct = Il.Make(call.OpCode, body.Method.Module.ImportReference(native));
            body.Replace(call, shortcut.AddsFalse ? [Il.Make(OpCodes.Ldc_I4, 0), direct] : [direct]);
            changed++;
        }

        body.Tidy();
        body.OptimizeMacros();
        return changed;
    }

    private static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    private static string SignatureOf(MethodReference method) =>
        $"{method.ReturnType.Name} {method.Name}({string.Join(", ", method.Parameters.Select(each => each.ParameterType.Name))})";

    private static MethodDefinition? NativeBehind(MethodReference wrapper, Shortcut shortcut) =>
        wrapper.Resolve().Module.GetType(wrapper.DeclaringType.Namespace, shortcut.Owner)?.Methods.FirstOrDefault(method =>
            SignatureOf(method) == shortcut.Native
            && method.HasThis == wrapper.HasThis
            && method.Parameters.Count == wrapper.Parameters.Count + (shortcut.AddsFalse ? 1 : 0));

    private static bool IsFollowedByCastToInt(MethodBody body, Instruction call) =>
        call.Next.Operand is MethodReference cast
        && SignatureOf(cast) == "Int32 op_Explicit(PinValue)"
        && !body.Instructions.SelectMany(Il.JumpTargets).Contains(call.Next);

    /// <param name="Owner">The class of the native, which is in the wrapper's namespace.</param>
    private sealed record Shortcut(string Wrapper, string Owner, string Native)
    {
        /// <summary>The native has a last argument that the wrapper lacks.</summary>
        public bool AddsFalse { get; init; }

        /// <summary>The native gives the number that a cast takes from the wrapper's struct.</summary>
        public bool TakesCast { get; init; }
    }
}
